package detect

import (
	"unicode/utf8"

	"github.com/htmlfast/htmlfast/internal/codec"
)

// These languages have too many characters to list. But each national standard
// puts the few thousand of everyday use in one range of codes, so only the most
// frequent are named here.

const (
	frequentSimplified = "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里" +
		"用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实日者意无力它与" +
		"长把机十民第公此已工使情明性知全三又关点正业外将两高间由问很最重并物手应向头文体新见被利二等产或月名信网内加电话数"
	frequentTraditional = "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡" +
		"用道行所然家種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心她本前開但因只從想實日者意無力它與" +
		"長把機十民第公此已工使情明性知全三又關點正業外將兩高間由問很最重並物手應向頭文體新見被利二等產或月名信網內加電話數"
	frequentKanji = "日一人年大本中会国出上時月行見事生分者自間合前後今地業方新場手学気入的子作定内用思言理体下発高何私" +
		"家物部社東京長同電話書来文名情報使表示動実関開最全当明"
	frequentHangul = "이다는의에을고하가지한로기서은사를도리자있어대시나인수아일그정해으적들게라스부것보니만상전제주과면구" +
		"요장소여성우없되내원마었했신동문할습합용화위국거비미오경까연생세된음말무공개모야러계안와터때유실회중학치방않입던저네"
)

func simplifiedChinese() *language {
	l := newEastAsian()
	l.addCodes("gbk", 0xd8a1, 0xf7fe, 18*bit) // GB 2312, level 2
	l.addCodes("gbk", 0xb0a1, 0xd7fe, 13*bit) // level 1
	l.addWide(frequentSimplified, 8*bit)
	return l
}

func traditionalChinese() *language {
	l := newEastAsian()
	l.addCodes("big5", 0xa440, 0xc67e, 27*bit/2) // "frequently used"
	l.addWide(frequentTraditional, 8*bit)
	return l
}

func japanese() *language {
	l := newEastAsian()
	l.addCodes("euc-jp", 0xd0a1, 0xf4fe, 18*bit) // JIS X 0208, level 2
	l.addCodes("euc-jp", 0xb0a1, 0xcffe, 13*bit) // level 1
	l.addCodes("euc-jp", 0x8ea1, 0x8edf, 9*bit)  // half-width katakana
	l.addCodes("euc-jp", 0xa5a1, 0xa5f6, 8*bit)  // katakana
	l.addCodes("euc-jp", 0xa4a1, 0xa4f3, 7*bit)  // hiragana
	l.addWide("ー", 7*bit)
	l.addWide(frequentKanji, 19*bit/2)
	return l
}

func korean() *language {
	l := newEastAsian()
	l.addCodes("euc-kr", 0xcaa1, 0xfdfe, 18*bit)   // KS X 1001, hanja
	l.addCodes("euc-kr", 0xb0a1, 0xc8fe, 25*bit/2) // hangul
	l.addWide(frequentHangul, 15*bit/2)
	return l
}

// newEastAsian returns a language that knows full-width letters and punctuation.
func newEastAsian() *language {
	l := newLanguage(wide)
	for r := '！'; r <= '～'; r++ {
		l.set(r, symbol{12 * bit, 0})
	}
	for _, r := range "「」『』《》〈〉【】（）！？：；・〜～※○●■□◆◇★☆→─―" {
		l.set(r, symbol{10 * bit, 0})
	}
	for _, r := range "，。、\u3000" {
		l.set(r, symbol{6 * bit, 0})
	}
	return l
}

// addCodes gives the cost c to the characters that an encoding has in a range of two-byte
// codes. The second byte of first is the lowest that any of them has.
func (l *language) addCodes(encoding string, first, last uint16, c cost) {
	var codes []byte
	for code := first; code <= last; code++ {
		if byte(code) >= byte(first) {
			codes = append(codes, byte(code>>8), byte(code), ' ')
		}
	}
	l.addWide(codec.Decode(codes, encoding), c)
}

func (l *language) addWide(characters string, c cost) {
	for _, r := range characters {
		if r >= utf8.RuneSelf && r != utf8.RuneError {
			l.set(r, symbol{c, wide})
		}
	}
}
