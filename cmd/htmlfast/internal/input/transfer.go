package input

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"mime/quotedprintable"
	"net/textproto"
	"regexp"
	"slices"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

// The transfer encodings in which a mail carries any bytes as lines of ASCII.
const base64Encoding, quotedPrintable = "base64", "quoted-printable"

const cutShort = "the mail or MHTML file is cut short in its HTML part"

var encodingName = regexp.MustCompile(`[a-z0-9-]+`)

// transferEncoding returns that of a part, without any quotes or comment.
func transferEncoding(header textproto.MIMEHeader) string {
	return encodingName.FindString(ascii.ToLower(header.Get("Content-Transfer-Encoding")))
}

// readBody returns the bytes that the body of a part stands for.
func readBody(body io.Reader, encoding string) (data []byte, warnings []string, err error) {
	data, err = io.ReadAll(body)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		warnings = append(warnings, cutShort)
	} else if err != nil {
		return nil, nil, err
	}
	switch encoding {
	case "", "7bit", "8bit", "7-bit", "8-bit", "binary":
		return data, warnings, nil
	case quotedPrintable:
		return fromQuotedPrintable(bytes.TrimRight(data, endPadding)), warnings, nil
	case base64Encoding:
		data, more, err := fromBase64(bytes.TrimRight(data, endPadding))
		return data, slices.Compact(append(warnings, more...)), err
	}
	return data, append(warnings, fmt.Sprintf("the HTML part has the unknown transfer encoding %.40q, and is read as it is", encoding)), nil
}

var quotedEscape = regexp.MustCompile(`=(?:[0-9A-Fa-f]{2}|[ \t]*\r?\n)`)

func fromQuotedPrintable(encoded []byte) []byte {
	// The reader fails on a line that is longer than its buffer, and on a final '='.
	encoded = bytes.TrimSuffix(encoded, []byte("="))
	data, err := io.ReadAll(quotedprintable.NewReader(bufio.NewReaderSize(bytes.NewReader(encoded), len(encoded)+4096)))
	if err == nil {
		return data
	}
	// It also fails on a stray '=' or control character, which mail programs show as it is.
	return quotedEscape.ReplaceAllFunc(encoded, func(escape []byte) []byte {
		value, _ := hex.AppendDecode(nil, escape[1:]) // A soft line break gives nothing.
		return value
	})
}

var base64Line = regexp.MustCompile(`\A[A-Za-z0-9+/=\s]*\z`)

// fromBase64 decodes up to the first line that is something else, such as a mailing list's
// footer. Some programs encode and pad each line by itself.
func fromBase64(encoded []byte) (data []byte, warnings []string, err error) {
	var digits []byte
	mayHaveEnded := false // After padding or a blank line, plain words are more likely than further data.
	for line := range bytes.Lines(encoded) {
		words := bytes.Fields(line)
		if !base64Line.Match(line) || mayHaveEnded && (len(words) > 1 || len(bytes.TrimSpace(line))%4 != 0) {
			if len(digits) == 0 {
				return nil, nil, errors.New("a part is not in base64, as its header says")
			}
			warnings = append(warnings, "text after the base64 data of the HTML part is ignored")
			break
		}
		digits = append(digits, bytes.Join(words, nil)...)
		mayHaveEnded = bytes.HasSuffix(digits, []byte("=")) || len(words) == 0 && len(digits) > 0 && len(digits)%4 == 0
	}
	if len(digits)%4 != 0 && !bytes.HasSuffix(digits, []byte("=")) {
		warnings = append(warnings, cutShort)
	}
	for run := range bytes.SplitSeq(digits, []byte("=")) {
		if len(run)%4 == 1 {
			run = run[:len(run)-1] // One digit is less than a byte.
		}
		data, err = base64.RawStdEncoding.AppendDecode(data, run)
		if err != nil {
			return nil, nil, err
		}
	}
	return data, warnings, nil
}
