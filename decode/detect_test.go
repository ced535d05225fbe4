package decode_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/decode"
)

// sentences were written for this test, each with the encodings that are detected for its language.
var sentences = []struct{ encodings, text string }{
	{"windows-1251 koi8-r ibm866 iso-8859-5 x-mac-cyrillic", "Вчера мы долго гуляли по набережной, а потом пили чай у старых друзей. Я вернулся домой поздно."},
	{"windows-1251 koi8-u", "Її брат щодня їздить до міста, бо там є велика бібліотека і тихий парк."},
	{"windows-1251", "Утре ще отидем на пазара, за да купим пресни зеленчуци и хляб."},
	{"shift_jis euc-jp iso-2022-jp", "駅の近くに新しい本屋ができたので、週末に行ってみようと思います。"},
	{"gbk", "图书馆明天不开门，我们可以在家里看书，也可以去公园走一走。"},
	{"big5", "圖書館明天不開門，我們可以在家裡看書，也可以去公園走一走。"},
	{"euc-kr", "내일은 도서관이 문을 닫아서 집에서 책을 읽으려고 합니다."},
	{"windows-1253 iso-8859-7", "Άνοιξε το παράθυρο, γιατί σήμερα ο καιρός είναι πολύ καλός."},
	{"windows-1255", "מחר בבוקר נלך לשוק ונקנה ירקות טריים ולחם לכל המשפחה."},
	{"windows-1256 iso-8859-6", "ذهبنا إلى السوق في الصباح واشترينا الخبز والفاكهة للعائلة."},
	{"windows-874", "พรุ่งนี้เราจะไปตลาดเพื่อซื้อผักและผลไม้ให้ครอบครัว"},
	{"windows-1254", "Yarın sabah çarşıya gidip taze balık alacağız, akşam da dışarıda yemek yiyeceğiz."},
	{"windows-1250 iso-8859-2", "Jutro pójdę z siostrą na targ, żeby kupić świeże jabłka i mąkę na ciasto."},
	{"windows-1250 iso-8859-2", "Zítra ráno půjdeme na trh, protože potřebujeme čerstvé ovoce a ještě něco k večeři."},
	{"windows-1257", "Rytoj ryte važiuosime į turgų, nes močiutė prašė šviežių daržovių ir sūrio."},
	{"windows-1257", "Rīt no rīta mēs brauksim uz tirgu, jo vecmāmiņa lūdza svaigus dārzeņus un ķiršus."},

	{"windows-1252", "Ça va être l’été, où les œufs coûtent 5 € à Noël."},
	{"windows-1252", "Er sagte „Fuß“ und ging über die Straße."},
	{"windows-1252", "¿Cuándo llegará el niño? ¡Mañana!"},
	{"windows-1252", "AÇÃO E INFORMAÇÕES: não há opções."},
	{"windows-1252", "Það er gott veður í dag og þú ættir að fara út."},
	{"windows-1252", "Blåbærsyltetøy på brødskiva."},
	{"windows-1252", "Hyvää päivää, älä häiritse."},
	{"windows-1252", `<script>s.replace(/[àáâãäå]/g,"a").replace(/[èéêë]/g,"e").replace(/[ÌÍÎ]/g,"I")</script>Bienvenue au café`},
	{"windows-1252", "Bitte keine Umlaute (äöü, ÄÖÜ oder äöüÄÖÜß) im Dateinamen verwenden."},
	{"windows-1252", "Brug ikke æøå eller ÆØÅ i filnavnet."},
	{"windows-1252", "Caractères acceptés : àâçéèêëîïôûù"},
	{"windows-1252", "¯¯¯¯¯¯¯¯¯¯¯¯ title"},
	{"windows-1252", "Prints: 4×6, 5×7, 8×10, 9×12, 10×13, 11×14, A3×4"},
	{"windows-1252", "it’s “fine” — ½ cup at 350°F © ® ™ £5"},
	{"windows-1252", "a\u00a0\u00a0\u00a0\u00a0b • c • d » e"},
}

func TestUndeclaredText(t *testing.T) {
	script := "<script>" + strings.Repeat("var a = 1;\n", 2000) + "</script>"
	for _, test := range sentences {
		for encoding := range strings.FieldsSeq(test.encodings + " utf-8") {
			for _, page := range []string{test.text, script + "<p>" + test.text + "</p>"} {
				if text, got, err := decode.Bytes(encode(t, page, encoding), ""); text != page || err != nil {
					t.Errorf("%q in %s: read as %s, %v", test.text, encoding, got, err)
				}
			}
		}
	}
}

func TestARareLetterPastTheSampleCounts(t *testing.T) {
	var page strings.Builder
	for _, first := range "καλοπερτ" {
		for _, second := range "αεηιουω" {
			for _, third := range "μνρστλκπδγθχ" {
				page.WriteString(string([]rune{first, second, third}) + "ότητα ")
			}
		}
	}
	page.WriteString("Άνοιξη")
	for _, encoding := range []string{"windows-1253", "iso-8859-7"} {
		if _, got, _ := decode.Bytes(encode(t, page.String(), encoding), ""); got != encoding {
			t.Errorf("%s: read as %s", encoding, got)
		}
	}
}

func TestDamagedUTF8IsUTF8(t *testing.T) {
	for _, test := range sentences {
		cut := "<p>" + test.text + "€"
		for _, page := range []string{cut[:len(cut)-1], cut[:len(cut)-2], cut + "a\xa0b", "caf\xe9 " + cut} {
			text, got, err := decode.Bytes([]byte(page), "")
			if got != "utf-8" || !strings.Contains(text, test.text) || strings.Count(text, string(utf8.RuneError)) != 1 || err != nil {
				t.Errorf("%q: got %q, %s, %v", page, text, got, err)
			}
		}
	}
}

func TestAnEscapeAloneIsNotJapanese(t *testing.T) {
	for _, page := range []string{"\x1b[1mbold\x1b(B\x1b[m", "<a title=\"\x1b$B\">text</a>"} {
		if text, got, _ := decode.Bytes([]byte(page), ""); text != page {
			t.Errorf("%q: read as %s", page, got)
		}
	}
}
