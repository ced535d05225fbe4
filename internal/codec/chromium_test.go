package codec

import (
	"encoding/hex"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/htmlfast/htmlfast/internal/lab/chromium"
)

// A question is some inputs in one encoding, in hexadecimal with spaces between them.
type question struct{ Name, Inputs string }

// The answer has each text in the same form, with a '!' before it if a strict decoder fails.
// Each input gets decoders of its own, so that no state is left from the one before.
const textDecoder = `function answer(q) {
	return q.Inputs.split(" ").map((input) => {
		const bytes = Uint8Array.fromHex(input);
		const text = new TextDecoder(q.Name, {ignoreBOM: true}).decode(bytes);
		let fails = "";
		if (text.includes("\ufffd")) {
			try { new TextDecoder(q.Name, {fatal: true}).decode(bytes); } catch { fails = "!"; }
		}
		return fails + new TextEncoder().encode(text).toHex();
	}).join(" ");
}`

// interesting has the bytes at which the rules of an encoding change.
var interesting = []string{
	"\x00", "\x0e", "\n", " ", "!", "$", "(", "0", "9", "<", ">", "@", "A", "B", "J", "I", "\\", "~", "\x7f", "\x1b", "\x1b(B", "\x1b(J", "\x1b(I", "\x1b$B", "\x1b$@",
	"\x80", "\x81", "\x84", "\x8e", "\x8f", "\x90", "\xa0", "\xa1", "\xa4", "\xb0", "\xbf", "\xc2", "\xd8", "\xdc", "\xdf", "\xe0", "\xe3", "\xed", "\xf0", "\xf4", "\xfc", "\xfe", "\xff",
	"\x81\x30", "\xb0\xa1", "\xa4\xa2\xa4\xa4\xa4\xa6\xa4\xa8", "eight ch", "a\x00b\x00c\x00d\x00", "\x00a\x00b\x00c\x00d", "\xff\xfd", "\xfd\xff", "\xef\xbf\xbd", "\x84\x31\xa4\x37",
}

// inputsFor returns every byte, every pair that can be a sequence, and longer ones at random.
func inputsFor(name string) (inputs [][]byte) {
	for c := range 256 {
		inputs = append(inputs, []byte{byte(c)})
	}
	rounds, prefixes := 10_000, []string{""}
	switch {
	case IsSingleByte(name):
		rounds, prefixes = 200, nil
	case name == "euc-jp":
		prefixes = append(prefixes, "\x8f")
	case name == ISO2022JP:
		prefixes = append(prefixes, "\x1b$B")
	case name == "gb18030":
		for p := range 1_587_600 {
			if p < 40_000 || p%97 == 0 || p/10 == 18_899 || p/10 == 18_900 || p/10 == 123_757 {
				inputs = append(inputs, []byte{byte(0x81 + p/12600), byte('0' + p/1260%10), byte(0x81 + p/10%126), byte('0' + p%10)})
			}
		}
	}
	for _, prefix := range prefixes {
		for code := range 1 << 16 {
			inputs = append(inputs, append([]byte(prefix), byte(code>>8), byte(code)))
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range rounds {
		var input []byte
		for range 2 + random.IntN(12) {
			if random.IntN(4) == 0 {
				input = append(input, byte(random.IntN(256)))
			} else {
				input = append(input, interesting[random.IntN(len(interesting))]...)
			}
		}
		inputs = append(inputs, input)
	}
	return inputs
}

// chromiumIsWrong reports the inputs on which Chromium 156 departs from the standard.
// TestWhereChromiumIsWrong has the standard's answers.
func chromiumIsWrong(name string, input []byte) bool {
	for i := range input {
		rest := input[i:]
		switch {
		case name == "big5" && len(rest) > 1 && rest[0] == 0x88 && strings.IndexByte("\x62\x64\xa3\xa5", rest[1]) >= 0:
			return true // These four pairs are a letter and an accent.
		case name == "euc-jp" && len(rest) > 2 && rest[0] == jis0212Lead && isEUCByte(rest[1]) && !isEUCByte(rest[2]):
			return true // After this error it reads the next pair from JIS X 0212.
		case name == ISO2022JP && len(rest) > 1 && rest[0] == escape && (rest[1] == '(' || rest[1] == '$'):
			if _, ok := escapeAt(rest); !ok {
				return true // It misreads the bytes of an escape sequence that fails at its third.
			}
		}
	}
	return false
}

func TestChromiumDecodesAlike(t *testing.T) {
	var questions []question
	for _, name := range allNames() {
		var inputs []string
		for _, input := range inputsFor(name) {
			if !chromiumIsWrong(name, input) {
				inputs = append(inputs, hex.EncodeToString(input))
			}
		}
		questions = append(questions, question{name, strings.Join(inputs, " ")})
	}
	for i, answer := range chromium.Ask[string](t, textDecoder, questions) {
		name, inputs, wants, failures := questions[i].Name, strings.Split(questions[i].Inputs, " "), strings.Split(answer, " "), 0
		for j, input := range inputs {
			data, _ := hex.DecodeString(input)
			got := hex.EncodeToString([]byte(Decode(data, name)))
			if Replaces(data, name) {
				got = "!" + got
			}
			if got != wants[j] {
				failures++
				if failures <= 10 {
					t.Errorf("%s: %s gives %s, and in Chromium %s", name, input, got, wants[j])
				}
			}
		}
		if failures > 10 {
			t.Errorf("%s: %d of %d inputs differ", name, failures, len(inputs))
		}
	}
}
