package mail

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"io"
	"mime/quotedprintable"
	"regexp"

	"github.com/htmlfast/htmlfast/internal/ascii"
)

const cutShort = "the mail or MHTML file is cut short in its HTML part"

// decodeBody undoes the transfer encoding, in which a mail carries any bytes as lines of ASCII.
func decodeBody(body []byte, h header) (data []byte, warnings []string, err error) {
	switch encoding := h.keyword("content-transfer-encoding"); encoding {
	case "", "7bit", "8bit", "7-bit", "8-bit", "binary":
		return body, nil, nil
	case "quoted-printable":
		return fromQuotedPrintable(bytes.TrimRight(body, endPadding)), nil, nil
	case "base64":
		return fromBase64(body)
	default:
		return body, []string{fmt.Sprintf("the HTML part has the unknown transfer encoding %.40q, and is read as it is", encoding)}, nil
	}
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

// fromBase64 skips bytes outside the alphabet, as RFC 2045 says, but stops at plain words after
// the data, such as a mailing list's footer. Some programs encode and pad each line by itself.
func fromBase64(encoded []byte) (data []byte, warnings []string, err error) {
	var digits []byte
	mayHaveEnded := false // After padding or a line without digits, plain words are more likely than further data.
	for line := range bytes.Lines(encoded) {
		if len(digits) == 0 && markup.Match(line) {
			return nil, nil, damaged("a part is not in base64, as its header says")
		}
		before := len(digits)
		for _, c := range line {
			if ascii.IsLetter(c) || ascii.IsDigit(c) || c == '+' || c == '/' || c == '=' {
				digits = append(digits, c)
			}
		}
		added, words := len(digits)-before, bytes.Count(bytes.TrimSpace(line), []byte(" "))+1
		isBetweenGroups := before > 0 && before%4 == 0
		isSignature := bytes.HasPrefix(line, []byte("-- ")) && (mayHaveEnded || isBetweenGroups)
		if isSignature || added > 0 && (mayHaveEnded && (words > 1 || added%4 != 0) || isBetweenGroups && words > 1 && added%4 != 0 && added < 10*words) {
			warnings = append(warnings, "text after the base64 data of the HTML part is ignored")
			digits = digits[:before]
			break
		}
		mayHaveEnded = bytes.HasSuffix(digits, []byte("=")) && len(digits)%4 != 3 || added == 0 && isBetweenGroups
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
