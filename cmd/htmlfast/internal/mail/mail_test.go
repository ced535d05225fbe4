package mail

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/effort"
)

// The command's tests have the cases. This one mixes flawed lines into a part before the HTML.
func TestNoEarlierPartHidesTheHTML(t *testing.T) {
	pieces := []string{
		"\n", "\n", "\n", "\r\n", " ", "\t", ";", `"`, "(", ":", "=", "--", "--b", "--b--", "<p>", "\xff", "\x00", "+AP-", "YQ==", "From ", "Note: ",
		"Content-Type: ", "text/html", "multipart/related; boundary=b", "message/rfc822", "charset=utf-7", "Content-Transfer-Encoding: ", "base64", "quoted-printable",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range effort.Scale(50_000) {
		var flawed strings.Builder
		for range random.IntN(25) {
			flawed.WriteString(pieces[random.IntN(len(pieces))])
		}
		text := "Content-Type: multipart/mixed; boundary=a\n\n--a\n" + flawed.String() + "\n--a\nContent-Type: text/html\n\nlast\n--a--"
		parts, _, err := Read([]byte(text)).HTML()
		if err != nil || string(parts[len(parts)-1].Body) != "last" {
			t.Fatalf("%q gives %+v, %v", text, parts, err)
		}
	}
}
