// Htmlfast parses HTML, checks its trees against golang.org/x/net/html, and
// measures the parser and its scanner. Run "htmlfast help" for the commands.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/htmlfast/htmlfast/simd"
)

// The exit statuses.
const (
	exitOK      = 0
	exitFailure = 1 // an input failed, or trees differ
	exitUsage   = 2

	// exitClosedPipe is what a shell shows for a program that SIGPIPE has ended. Go ends this one
	// in that way where it can, and elsewhere it exits with the same number.
	exitClosedPipe = 128 + 13
)

// A command is one subcommand.
type command struct {
	name, operands, summary string
	help                    string // what it does, and examples

	// setUp declares the flags, and returns what to run once they are parsed. An
	// error from that is a mistake in the command line.
	setUp func(*flag.FlagSet) (run func(c *console, operands []string) error)
}

var commands = []command{parseCommand, checkCommand, benchCommand, scanCommand}

func main() {
	c := &console{out: bufio.NewWriterSize(os.Stdout, 64<<10)}
	status := dispatch(c, os.Args[1:])
	c.flush()
	if c.isPipeClosed {
		status = exitClosedPipe
	} else if status == exitOK && c.failed {
		status = exitFailure
	}
	os.Exit(status)
}

func dispatch(c *console, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(os.Stderr, overview())
		return exitUsage
	}
	switch name := strings.TrimLeft(args[0], "-"); {
	case name == "version":
		c.printf("%s\n", version())
		return exitOK
	case name == "help" && len(args) > 1:
		return dispatch(c, []string{args[1], "-h"})
	case name == "help", name == "h":
		c.printf("%s", overview())
		return exitOK
	}
	i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == args[0] })
	if i < 0 {
		fmt.Fprintf(os.Stderr, "htmlfast: unknown command %q\nRun 'htmlfast help' for usage.\n", args[0])
		return exitUsage
	}
	return commands[i].execute(c, args[1:])
}

func (cmd command) execute(c *console, args []string) int {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	run := cmd.setUp(flags)
	showVersion := flags.Bool("version", false, "print the version and exit")
	flags.Usage = func() {}
	flags.SetOutput(new(strings.Builder)) // Its errors are reported below.
	operands, err := parseFlags(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		c.printf("Usage: htmlfast %s [flags] %s\n\n%s\n\nFlags:\n", cmd.name, cmd.operands, cmd.help)
		flags.SetOutput(c.out)
		flags.PrintDefaults()
		return exitOK
	case err == nil && *showVersion:
		c.printf("%s\n", version())
	case err == nil:
		err = run(c, operands)
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "htmlfast %s: %v\nRun 'htmlfast help %[1]s' for usage.\n", cmd.name, err)
		return exitUsage
	}
	return exitOK
}

// parseFlags takes flags before, between and after the operands, up to a "--".
func parseFlags(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
	return operands, nil
}

func overview() string {
	text := "htmlfast is a fast HTML parser that gives the same trees as golang.org/x/net/html.\n\n" +
		"Usage: htmlfast COMMAND [flags] [FILE...]\n\nCommands:\n"
	for _, cmd := range commands {
		text += fmt.Sprintf("  %-8s %s\n", cmd.name, cmd.summary)
	}
	return text + `  version  print the version and the SIMD kernel in use
  help     print this, or with a command's name its flags and examples

Example:
  echo '<ul><li>a<li>b' | htmlfast parse

Exit status: 0 on success, 1 if an input fails or trees differ, 2 for a wrong command line,
141 if the output is a pipe that has been closed.
`
}

func version() string {
	own, xnet := "(unknown)", "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		own = info.Main.Version
		for _, dep := range info.Deps {
			if dep.Path == "golang.org/x/net" {
				xnet = dep.Version
			}
		}
	}
	return fmt.Sprintf("htmlfast %s (x/net %s, %s %s/%s, kernel %s)", own, xnet, runtime.Version(), runtime.GOOS, runtime.GOARCH, simd.Kernel())
}
