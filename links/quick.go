package links

import (
	"net/netip"
	"strconv"
	"strings"

	"github.com/htmlfast/htmlfast/internal/ascii"
	"github.com/htmlfast/htmlfast/internal/urlattr"
)

// The quick path takes http and https URLs whose host is plain ASCII, URLs that are relative to
// one of http or https, and those with an opaque path, such as mailto: and data:. It is linear.
// https://url.spec.whatwg.org/#concept-basic-url-parser

// resolveQuickly reports false for a URL that it declines, which may still be valid.
func (b *Base) resolveQuickly(url string) (string, bool) {
	// Most URLs have no byte that needs a second look, and one scan shows that.
	isPlain := unusualBytes.Index(url) < 0
	if !isPlain {
		url = urlattr.Clean(url)
	}
	switch {
	case strings.HasPrefix(url, "https://"):
		return resolveWithHost("https:", url[len("https:"):], url, isPlain)
	case strings.HasPrefix(url, "http://"):
		return resolveWithHost("http:", url[len("http:"):], url, isPlain)
	}
	rest, isRelative := b.relativePart(url)
	if !isRelative {
		return resolveWithScheme(urlattr.Scheme(url), url, isPlain)
	}
	url = rest
	switch {
	case b.origin == "":
		return "", false
	case url == "" || url[0] == '#':
		return join(b.withQuery, url, isPlain), len(b.withQuery) <= longestUnusual
	case url[0] == '?':
		return join(b.withPath, url, isPlain), true
	case !isSlash(url[0]):
		return joinPath(b.directory, len(b.origin), url, isPlain), true
	case !startsWithHost(url):
		return joinPath(b.directory[:len(b.origin)+1], len(b.origin), url[1:], isPlain), true
	}
	return resolveWithHost(b.scheme, url, "", isPlain)
}

// relativePart returns a URL that has no scheme, or what follows the scheme if that is the
// base's own http or https. It reports false for any other.
func (b *Base) relativePart(url string) (rest string, ok bool) {
	length := urlattr.SchemeLength(url)
	if length > 0 && ascii.EqualFold(url[:length+1], b.scheme) {
		return url[length+1:], true
	}
	return url, length == 0
}

func startsWithHost(s string) bool { return len(s) > 1 && isSlash(s[0]) && isSlash(s[1]) }

func isSlash(c byte) bool { return c == '/' || c == '\\' }

// resolveWithScheme takes the scheme of url in lower case.
func resolveWithScheme(scheme, url string, isPlain bool) (string, bool) {
	rest := url[len(scheme)+1:]
	switch scheme {
	case "http", "https":
		return resolveWithHost(scheme+":", rest, "", isPlain)
	case "file", "ftp", "ws", "wss": // These are special too: their path is never opaque.
		return "", false
	}
	if strings.HasPrefix(rest, "/") {
		return "", false
	}
	path, tail := cutPath(rest)
	if url[:len(scheme)] == scheme && (isPlain || unprintableBytes.Index(path) < 0 && isNormalTail(tail, inQuery)) {
		return url, true
	}
	dst := appendEncoded(append([]byte(scheme), ':'), path, inOpaquePath)
	return string(appendTail(dst, tail, inQuery)), true
}

// resolveWithHost takes "http:" or "https:", and what follows that. whole is the two in one
// string, if the caller has that.
func resolveWithHost(scheme, rest, whole string, isPlain bool) (string, bool) {
	if !strings.HasPrefix(rest, "//") {
		return "", false
	}
	end, hasCapital := plainHostEnd(rest, len("//"))
	if end > 0 && end < len(rest) && rest[end] == ':' {
		end = plainPortEnd(rest, end+1, scheme)
	}
	if end == 0 || end < len(rest) && !isSlash(rest[end]) && rest[end] != '?' && rest[end] != '#' {
		return "", false
	}
	path, hasPath := rest[end:], end < len(rest) && isSlash(rest[end])
	if hasPath && !hasCapital && (isPlain && !mayHaveDotSegment(path[1:]) || isNormalPath(path)) {
		if whole == "" {
			whole = scheme + rest
		}
		return whole, true
	}
	if hasPath {
		path = path[1:]
	}
	root := scheme + ascii.ToLower(rest[:end]) + "/"
	return joinPath(root, len(root)-1, path, isPlain), true
}

// The kinds of byte in a plain host.
const (
	inHost = 1 << iota
	capital
	hyphen
)

var hostBytes = func() (table [256]uint8) {
	for _, c := range []byte("abcdefghijklmnopqrstuvwxyz0123456789._") {
		table[c] = inHost
	}
	for c := 'A'; c <= 'Z'; c++ {
		table[c] = inHost | capital
	}
	table['-'] = inHost | hyphen
	return table
}()

// plainHostEnd returns the end of the host at s[start], or 0 if that may be an international
// name, or an IP address in an unusual form.
func plainHostEnd(s string, start int) (end int, hasCapital bool) {
	var seen uint8
	for end = start; end < len(s) && hostBytes[s[end]] != 0; end++ {
		seen |= hostBytes[s[end]]
	}
	host := s[start:end]
	// An address ends in a number, which may be hexadecimal and have a dot after it.
	last := len(host) - 1
	for last > 0 && host[last-1] != '.' {
		last--
	}
	switch {
	case host == "", seen&hyphen != 0 && strings.Contains(host, "--") && strings.Contains(ascii.ToLower(host), "xn--"):
		return 0, false
	case !ascii.IsLetter(host[last]):
		if _, err := netip.ParseAddr(host); err != nil { // It takes only the form that the standard writes.
			return 0, false
		}
	}
	return end, seen&capital != 0
}

// plainPortEnd returns the end of the port at s[start], or 0 unless the standard writes it the same.
func plainPortEnd(s string, start int, scheme string) int {
	end := len(s) - len(strings.TrimLeft(s[start:], "0123456789"))
	digits := s[start:end]
	if _, err := strconv.ParseUint(digits, 10, 16); err != nil || digits[0] == '0' || scheme == "http:" && digits == "80" || scheme == "https:" && digits == "443" {
		return 0
	}
	return end
}
