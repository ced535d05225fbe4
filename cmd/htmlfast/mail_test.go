package main_test

import (
	"fmt"
	"strings"
	"testing"
)

// multipart returns a part of a mail that holds other parts.
func multipart(kind, boundary string, parts ...string) string {
	return fmt.Sprintf("Content-Type: multipart/%s; boundary=%s\n\n--%[2]s\n%s\n--%[2]s--\n", kind, boundary, strings.Join(parts, "\n--"+boundary+"\n"))
}

func TestMail(t *testing.T) {
	const (
		head     = "From: a@example.com\nSubject: b\n"
		plain    = "Content-Type: text/plain\n\nplain"
		page     = "Content-Type: text/html; charset=latin2\nContent-Transfer-Encoding: Quoted-Printable\n\n<p>=A3=F3d=\n=BC"
		other    = "Content-Type: text/html\n\n<p>other"
		attached = "Content-Disposition: attachment\n" + other
		base64   = "Content-Type: text/html\nContent-Transfer-Encoding: base64\n\n"
		quoted   = "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
		mbox     = "From a@example.com Mon Jan 1 10:00:00 2024\n"
	)
	deep := page
	for i := range 40 {
		deep = multipart("mixed", fmt.Sprintf("b%d.", i), deep)
	}
	long := strings.Repeat("a", 10_000)
	for _, test := range []struct {
		mail, stdout, stderr string
		status               int
	}{
		{head + page, "^Łódź\n$", "", 0},
		{"\ufeff\r\nFrom a@example.com Mon Jan 1\n" + head + page, "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", attached, multipart("alternative", "b", plain, multipart("related", "c", page, other))), "^Łódź\n$", "", 0},
		{head + multipart(`related; start="<x>"`, "a", other, "Content-ID: <x>\n"+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", plain, "Content-Type: message/rfc822\n\n"+head+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", plain, attached), "^other\n$", "", 0},
		{head + multipart("mixed", "a", page, other), "^Łódź\n\nother\n$", "", 0},
		{head + multipart("mixed", "a", other+"<div hidden><i><!--", other+"<textarea>", page), "^other\n\nother\n\nŁódź\n$", "", 0},
		{head + multipart("mixed", "a", "", "Content-Type: multipart/related\n\n", "Na\xefve: a\nb\n"+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", base64+"<p>a", page), "^Łódź\n$", "a part is left out", 0},
		{head + multipart("mixed", "a", page, "Content-Type: message/rfc822\n\n"+head+other), "^Łódź\n$", "", 0},
		{head + multipart("alternative", "a", "Content-Type: text/html\n\n", page), "^Łódź\n$", "", 0},
		{head + "Content-Type: multipart/mixed boundary=a\n--a\n" + page + "\n--a--", "^Łódź\n$", "", 0},
		{head + "Content-Type: text/html\nDear Ann,\nNote: this\n\nand that", "^Dear Ann, Note: this and that\n$", "", 0},
		{head + "Content-Type: text/html\n  <p>a\nTo: b\n\nc", "^a To: b c\n$", "", 0},
		{head + "Content-Type: text/html\nX-Note: wrapped\nbadly\n\na", "^a\n$", "", 0},
		{head + "Content-Type: text/html\nReferences: <a@b>\n <c@d>\n\na", "^a\n$", "", 0},
		{head + "Content-Type: text/html\ncharset=koi8-r (Cyrillic)\n\n\xf1", "^Я\n$", "", 0},
		{head + "Content-Type: text/html\nContent-Transfer-Encoding: base64\nYQ==\n\n", "^a\n$", "", 0},
		{"List-Id: Tea <tea>\n" + head + "Content-Type: text/html\nThread-Topic: <div>\nTo: a,\n Bob <bob>\n\na", "^a\n$", "", 0},
		{head + "Content-Type:\ntext/html;\ncharset = koi8-r\nContent-Description: wrapped\nbadly\n\n\xf1", "^Я\n$", "", 0},
		{head + "Content-Type: text/html\na<br />\nDate: b\n\nc", "^a\nDate: b c\n$", "", 0},
		{head + "Content-Type: text/html\nNote: a\n<p>b\n\nc", "^Note: a\n\nb c\n$", "", 0},
		{head + strings.TrimSuffix(quoted, "\n") + "Dear=20Bob,\n\na", "^Dear Bob, a\n$", "", 0},
		{head + base64 + "YWJj\n\n-- \nList\n", "^abc\n$", "text after the base64 data", 0},
		{head + multipart("mixed", "a", other+"<p hidden>a<a href='", "Content-Type: text/html\n\nb"), "^other\n\nb\n$", "", 0},
		{head + multipart("mixed", "a", "Content-Type: text/html\n\n", "Content-Type: message/rfc822\n\nSaved\n\n"+head+page), "^Łódź\n$", "", 0},
		{head + multipart("related", "a", other+"<frame src=a>", plain), "^other\n$", "frames", 0},
		{"See below\n" + head + plain, "^See below From", "", 0},
		{head + "Content-Type: text/html\nHello\nDate: b\n\nc", "^Hello Date: b c\n$", "", 0},
		{head + "Content-Type: text/html\nX-Report: a\n---- b\n\nc", "^c\n$", "", 0},
		{head + multipart("mixed", "a", page, "Content-Type: text/html; name=b.html\n\nb"), "^Łódź\n$", "", 0},
		{"HTTP/1.1 200 OK\n" + other, "^other\n$", "", 0},
		{"Scanned for viruses\n\n" + head + page, "^Łódź\n$", "", 0},
		{"+OK\n" + head + other + "\n..a\n.\n", `^other \.a\n$`, "", 0},
		{"He wrote\n" + head + "Date: today\n\na", "^He wrote From", "", 0},
		{"\ufeff" + head + "Content-Type: text/html; charset=latin1\n\né", "^é\n$", "", 0},
		{head + base64 + "YW!\n Jj*ZA==", "^abcd\n$", "", 0},
		{head + "Content-Type: text/html; charset=x-windows-874\n\n\xa1", "^ก\n$", "", 0},
		{head + "Content-Type: text/html; charset=ISO_8859_2\n\n\xa3", "^Ł\n$", "", 0},
		{head + "Content-Type: text/html; charset=cp850\n\n\x82", "^é\n$", "", 0},
		{head + "Content-Type: text/html; charset=unicode-1-1-utf-7\n\n+ADw-p+AD4-1+-1+2D3eAA.", `^1\+1😀\.\n$`, "", 0},
		{strings.TrimSuffix(head+multipart("mixed", "a", page), "\n--a--\n"), "^Łódź\n$", "cut short", 0},
		{head + page + long, "^Łódź" + long + "\n$", "", 0},
		{head + "Content-Type: application/xhtml+xml\nContent-Transfer-Encoding: base64\n\nPHRpdGxl Lz5h\nYg==", "^ab\n$", "", 0},
		{head + base64 + "YQ==\nYg==\n", "^ab\n$", "", 0},
		{head + base64 + "YWJj\nZG", "^abcd\n$", "cut short", 0},
		{head + base64 + "YWJj\n____\nList footer\n", "^abc\n$", "text after the base64 data", 0},
		{head + base64 + "YWJj\n\nList footer\n", "^abc\n$", "text after the base64 data", 0},
		{head + base64 + "YQ==\nList footer\n", "^a\n$", "text after the base64 data", 0},
		{head + quoted + "a\f=C3=A9==\nb", "^a\fé=b\n$", "", 0},
		{head + strings.Replace(page, "Quoted-Printable", `"quoted-printable" (comment)`, 1), "^Łódź\n$", "", 0},
		{head + "Content-Transfer-Encoding: x-uuencode\n" + other, "^other\n$", `unknown transfer encoding "x-uuencode"`, 0},
		{head + "Content-Type: text/html\n<p>a: b", "^a: b\n$", "", 0},
		{head + "a subject, wrapped badly\n" + page, "^Łódź\n$", "", 0},
		{fmt.Sprint(len(head+page), "  \n", head, page, "<?xml?><plist>flags</plist>"), "^Łódź\n$", "", 0},
		{mbox + head + page + "\n\n" + mbox + head + other, "^Łódź\n$", "several mails", 0},
		{head + "Content-Type: multipart/related; type=text/html; boundary=--=_a\n\n----=_a\n" + page + "\n----=_a--\n", "^Łódź\n$", "", 0},
		{head + multipart("digest", "a", "\n"+head+page), "^Łódź\n$", "", 0},
		{head + multipart("mixed", "a", "Content-Disposition: attachment\nContent-Type: message/rfc822\n\n"+head+other, page), "^Łódź\n$", "", 0},
		{head + "Content-Type: message/rfc822\nContent-Transfer-Encoding: quoted-printable\n\nContent-Type: text/=\nhtml\n\na", "^a\n$", "", 0},
		{head + "Content-Type: text/html; charset=US-ASCII\n\n<meta charset=koi8-r>\xf1", "^Я\n$", "", 0},
		{head + "Content-Type: text/html; charset=other\n\na", "^a\n$", `charset "other"`, 0},
		{"Note: this is text\n\n<p>a", "^Note: this is text\n\na\n$", "", 0},

		{head + multipart("mixed", "a", plain), "", "has no HTML part", 1},
		{head + "Date: today\n\n<p>a", "", "has no HTML part", 1},
		{head + deep, "", "nest more than 32 deep", 1},
		{head + "Content-Type: multipart/mixed\n\n", "", "no valid boundary", 1},
		{head + base64 + "<p>a", "", "is damaged", 1},
		{head + "Content-Type: multipart/mixed; boundary=a\n\n--b\n" + page, "", "no part starts with the boundary", 1},
	} {
		run(t, test.mail, "parse", "-format", "readable").expect(t, test.status, test.stdout, test.stderr)
	}

	whole := "From a@example.com Mon Jan 1\n" + head + multipart("alternative", "a", plain, page)
	for _, mail := range []string{
		strings.ReplaceAll(whole, "\n", "\r"), strings.ReplaceAll(whole, "\n", "\r\n"), strings.ReplaceAll(whole, "--a\n", "--a\r\n"),
	} {
		run(t, mail, "parse", "-format", "readable").expect(t, 0, "^Łódź\n$", "")
	}
	run(t, head+"Date: today\n\n<p>a", "parse", "-fragment", "-format", "text").expect(t, 0, "^From: a@", "")
	// In UTF-16 the letter č has the byte of a CR.
	run(t, head+"Content-Type: text/html; charset=utf-16le\n\na\x00\r\x01", "parse", "-format", "readable").expect(t, 0, "^ač\n$", "")
}
