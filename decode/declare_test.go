package decode_test

import (
	"testing"

	"github.com/htmlfast/htmlfast/decode"
)

func TestDeclareUTF8(t *testing.T) {
	for text, want := range map[string]string{
		`<meta charset="gbk">é`:                        `<meta charset="utf-8">é`,
		`<META CHARSET=latin1 /><meta charset='big5'>`: `<meta charset="utf-8"/><meta charset="utf-8">`,
		`<noscript><meta charset=gbk></noscript>`:      `<noscript><meta charset="utf-8"></noscript>`,
		`<?xml version="1.0" encoding='koi8-r'?>é`:     `<?xml version="1.0" encoding='utf-8'?>é`,
		`<html><head><title>é`:                         `<html><head><meta charset="utf-8"><title>é`,
		`<!DOCTYPE html><p>é<head>`:                    `<!DOCTYPE html><meta charset="utf-8"><p>é<head>`,
		`<html lang=fr><body>é`:                        `<html lang=fr><meta charset="utf-8"><body>é`,
		"\ufeffa":                                      "\ufeff\ufeffa",
		"\x1b$B$\"$$\x1b(B":                            "\ufeff\x1b$B$\"$$\x1b(B",

		`<meta content='text/html; charset="gbk"; a=&amp;' http-equiv=content-type charset=gbk>`: `<meta content="text/html; charset=&quot;utf-8&quot;; a=&amp;" http-equiv="content-type" charset="utf-8">`,
	} {
		got := decode.DeclareUTF8(text)
		if got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
		if _, encoding, err := decode.Bytes([]byte(got), ""); encoding != "utf-8" || err != nil {
			t.Errorf("%q is read as %s, %v", got, encoding, err)
		}
	}
}

func TestDeclareUTF8LeavesTheRestAlone(t *testing.T) {
	for _, text := range []string{
		"", "<html><head><title>ASCII", "<p>é", `<html><head><meta charset=UTF8>é`, `<meta charset=unknown>`, `<meta content="charset=gbk">`,
		`<!--<meta charset=gbk>--><script>"<meta charset=gbk>"</script>`, "<meta charset=gbk",
	} {
		if got := decode.DeclareUTF8(text); got != text {
			t.Errorf("%q becomes %q", text, got)
		}
	}
}
