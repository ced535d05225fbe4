package detect

import (
	"math"
	"strings"
	"unicode"
)

// An alphabet describes a language by its letters.
type alphabet struct {
	// letters is groups that spaces separate. A letter is about half as frequent
	// as one in the group before; "-" is an empty group.
	letters string

	final, medial, dependent string // the letters with those traits
}

const english = "e taoinsrh ldcu mfpgwyb vk - xj qz"

var (
	westernLetters = []alphabet{
		// English with names and dishes from anywhere.
		{letters: "e taoinsrh ldcu mfpgwybé vkáèíóñüö xjzçäàãøåúêâô qëïîûßæìòùõœšž"},
		{letters: "e saitnrulo dcmpé v qfbghà jxèêy zçôîâùûk ïëœw"},                          // French
		{letters: "e nisratdh ulcgmo bwfkz pvüä ößj yx qé"},                                  // German
		{letters: "ea osrnidl ctump b gvyqóhfíá jzéñ xú kwü"},                                // Spanish
		{letters: "aeo srindmt uclp vg hqbfãçáé zjíóêx õúâàô kwyü"},                          // Portuguese
		{letters: "eaio nlrts cdupm vg hfbz qàè ùòìé kwxyj", final: "àùòì"},                  // Italian
		{letters: "ea sirlnto udcm pv qbgfó hxéèàíjò çúïyz ükw"},                             // Catalan
		{letters: "e natirod slgh vkmubpc wjzf - éëyx ïèóöüq"},                               // Dutch
		{letters: "e antrsil domkg vhfupäåö bc jy x wzéq"},                                   // Swedish
		{letters: "e rntaisdlo gkm vfupbhå æøjy c wéxz òôq"},                                 // Danish and Norwegian
		{letters: "ai tneslokuä m vrjhyp dö g bfc wåšžzx"},                                   // Finnish
		{letters: "ae istlunk dmor vgjhpäõ üb öf c šžzwxy"},                                  // Estonian
		{letters: "a rnieus tlðgmkf vohíáóþj dæöbyúp éý x cwz", dependent: "ð", medial: "þ"}, // Icelandic and Faroese
		{letters: "a ihnrest coldg mubíáéf óúp - vy"},                                        // Irish
		{letters: "e itraëns hmuokd jplgb vfqzcy xç"},                                        // Albanian
	}
	centralLetters = []alphabet{
		{letters: "oeantis lvrdkmupíc zhjyáběřé čžýšů fgú ňxťó ďw", dependent: "ěů"}, // Czech
		{letters: "ao eintrsv lkdmup cjzhbáyí ýčéžšúť ľfgô ňxóďä ĺŕw"},               // Slovak
		{letters: "aioeznrw scytkdpmuj lłbgęhą óżśćf ń ź vx", dependent: "ń"},        // Polish
		{letters: "ea tlnskoi rzmágéy dbvhj öfupóőc íüú ű xw"},                       // Hungarian
		{letters: "aioe njrst ukvdlmp zgb cčšh žćf đ"},                               // Croatian and Slovene
		{letters: "eia rtnul cosdpăm fvîşţb gzâ hjx - kwy"},                          // Romanian
	}
	turkishLetters = []alphabet{{letters: "a einrlı kdmytsu obüşzg çhğvcöp f - jâw îûx"}}
	balticLetters  = []alphabet{
		{letters: "ia soetrnu kmlpvdj gėbyšų žcąįū čfzę h"},  // Lithuanian
		{letters: "a istern ukāomlpdvj zīēbgšc ņūfļ žķhģ č"}, // Latvian
	}
	vietnameseLetters = []alphabet{{letters: "n hticga\u0301\u0323ôê ou\u0300\u0309ưđmrlvơà yâbkpsáăde \u0303íóxqúùé èf"}}

	cyrillicLetters = []alphabet{
		{letters: "о еаинтср влкмдпу яыьгзбчй хжшюц щэф ёъ"},  // Russian
		{letters: "оаниівтер склудмпяз ьбгчйх цжюїшє щф - ґ"}, // Ukrainian
		{letters: "аоеи тнрсв лкдпмз ъяугбч цжйщхш фю - ь"},   // Bulgarian
		{letters: "аиое нрст јувдкмпл згб чшц ћњжхљф ђќ џѓѕ"}, // Serbian and Macedonian
		{letters: "а нірыес лктвудмояпзў цбьгчйхшэ жюё ф"},    // Belarusian
	}
	greekLetters  = []alphabet{{letters: "α οτιενρσ κπμυηλςίόάέ ωγδήύχθ φώβξ ζψ ϊ ϋΐ", final: "ς", medial: "σ"}}
	hebrewLetters = []alphabet{
		{letters: hebrew, final: "ךםןףץ", medial: "כמנצ"},
		{letters: hebrew, medial: "ךםןףץ"}, // Old pages store each line from left to right.
	}
	arabicLetters = []alphabet{
		{letters: "ال يمونرت بةعدسفهكقأح جشطصىخإ ذضزثغءئ، ظآؤـ؟\u064b \u064e\u064f\u0650\u0651\u0652؛", final: "ةى"},
		{letters: "ا يردنهومت بسلکش زفگخعقجك حپآصطچ، ضظغذثئ\u200c ژ؟"}, // Persian
	}
	thaiLetters = []alphabet{{
		letters: "านรอกเ่งม้ัยวีลดทิต สะปบคหแพขจไใชุู็ื์ำโึ ผถณซษญธศภฟๆ ฐฉฝฮฤฎฏ๊ ๋ฑฒฬฆฯ",
		medial:  "เแโใไั",
	}}
)

const hebrew = "יו הלארתמ בשנעםד חקפכס גטןצז ךף ץ"

func alphabets(list []alphabet) []*language {
	languages := make([]*language, len(list))
	for i, a := range list {
		first := []rune(a.letters)[0]
		l := newLanguage(traitsOf(first) & letter)
		if l.script == latin {
			l.addStrayLetters()
		}
		l.addLetters(a.letters)
		l.mark(a.final, final)
		l.mark(a.medial, medial)
		l.mark(a.dependent, dependent)
		languages[i] = l
	}
	return languages
}

// addStrayLetters gives a cost to the ASCII letters that an alphabet leaves out.
func (l *language) addStrayLetters() {
	for r := 'a'; r <= 'z'; r++ {
		l.addLetter(r, 11*bit)
	}
}

// addLetters gives each letter a cost by its frequency. letters has the form of
// alphabet.letters.
func (l *language) addLetters(letters string) {
	groups := strings.Fields(letters)
	var total float64
	for i, group := range groups {
		total += math.Ldexp(float64(len([]rune(strings.Trim(group, "-")))), -i)
	}
	for i, group := range groups {
		for _, r := range strings.Trim(group, "-") {
			l.addLetter(r, oneIn(total)+cost(i)*bit)
		}
	}
}

func (l *language) addLetter(small rune, c cost) {
	capital := unicode.ToUpper(small)
	if small == 'ı' { // Turkish gives I to this letter, and İ to i.
		l.set('İ', symbol{c, traitsOf('İ')})
	}
	l.set(capital, symbol{c, traitsOf(capital)})
	l.set(small, symbol{c, traitsOf(small)})
}

func (l *language) mark(letters string, t traits) {
	for _, r := range letters {
		s := l.symbol(r)
		l.set(r, symbol{s.cost, s.traits | t})
	}
}

// oneIn returns the cost of one among n equally likely things.
func oneIn(n float64) cost { return cost(math.Round(math.Log2(n) * float64(bit))) }
