package html_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/fixture"
)

// exported returns the exported names of the package in a folder, with the signature of each
// function and of each method of Tokenizer. The other types are aliases, and bring their methods.
func exported(t *testing.T, folder string) map[string]string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		t.Fatal(err)
	}
	names := map[string]string{}
	for _, path := range files {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			addNames(names, declaration)
		}
	}
	maps.DeleteFunc(names, func(name, _ string) bool { return !token.IsExported(name[strings.IndexByte(name, '.')+1:]) })
	return names
}

func addNames(names map[string]string, declaration ast.Decl) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			names[d.Name.Name] = signature(d.Type)
		} else if types.ExprString(d.Recv.List[0].Type) == "*Tokenizer" {
			names["Tokenizer."+d.Name.Name] = signature(d.Type)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				names[s.Name.Name] = "type"
			case *ast.ValueSpec:
				for _, name := range s.Names {
					names[name.Name] = d.Tok.String()
				}
			}
		}
	}
}

// signature lists the types of the parameters and the results.
func signature(f *ast.FuncType) (s string) {
	for _, list := range []*ast.FieldList{f.Params, f.Results} {
		s += "("
		for i := 0; list != nil && i < len(list.List); i++ {
			s += strings.Repeat(types.ExprString(list.List[i].Type)+" ", max(len(list.List[i].Names), 1))
		}
		s += ")"
	}
	return s
}

func TestTheAPIIsThatOfXNet(t *testing.T) {
	want, got := exported(t, filepath.Dir(fixture.XNetTestdata(t))), exported(t, ".")
	if want["Tokenizer.Next"] == "" || want["ErrorNode"] == "" {
		t.Fatalf("x/net/html seems to export only %v", want)
	}
	for _, name := range slices.Sorted(maps.Keys(want)) {
		if got[name] != want[name] {
			t.Errorf("%s is %q in x/net/html, and here %q", name, want[name], got[name])
		}
	}
	for name := range got {
		if want[name] == "" {
			t.Errorf("x/net/html has no %s", name)
		}
	}
}
