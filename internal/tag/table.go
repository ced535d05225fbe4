package tag

// The tags that rules mention by name. Every other name in the table has an ID
// too, and a name outside it is Unknown.
const (
	Unknown ID = iota
	A
	Address
	AnnotationXML
	Base
	Body
	Br
	Button
	Caption
	Col
	Colgroup
	Desc
	Div
	Font
	Foreignobject
	ForeignObject
	Form
	Frameset
	Head
	Hr
	HTML
	Image
	Img
	Input
	Li
	Link
	Malignmark
	Math
	Meta
	Mglyph
	Mi
	Mn
	Mo
	Ms
	Mtext
	Nobr
	Noscript
	Object
	Optgroup
	Option
	P
	Plaintext
	Rp
	Rt
	Rtc
	Ruby
	Script
	Select
	Style
	SVG
	Table
	Tbody
	Template
	Th
	Title
	Tr
	Xmp

	unnamed
)

var table = [256]row{
	A:             {"a", AsFormatting, 0},
	Address:       {"address", AsBlock, Special},
	AnnotationXML: {"annotation-xml", AsInline, 0},
	Base:          {"base", AsMetadata, Special | Void},
	Body:          {"body", AsItself, Special | Breakout},
	Br:            {"br", AsVoid, Special | Void | Breakout | Content},
	Button:        {"button", AsItself, Special | ButtonScope | Content},
	Caption:       {"caption", AsMisplaced, Special | Scope | TablePart | HTMLOnly},
	Col:           {"col", AsMisplaced, Special | TablePart | Void},
	Colgroup:      {"colgroup", AsMisplaced, Special | TablePart | HTMLOnly},
	Desc:          {"desc", AsInline, 0},
	Div:           {"div", AsBlock, Special | Breakout},
	Font:          {"font", AsFormatting, 0},
	Foreignobject: {"foreignobject", AsInline, 0},
	ForeignObject: {"foreignObject", AsInline, 0},
	Form:          {"form", AsItself, Special},
	Frameset:      {"frameset", AsItself, Special | HTMLOnly},
	Head:          {"head", AsMisplaced, Special | Breakout},
	Hr:            {"hr", AsItself, Special | Void | Breakout | Content},
	HTML:          {"html", AsItself, Special | Scope | TableScope | HTMLOnly},
	Image:         {"image", AsItself, 0},
	Img:           {"img", AsVoid, Special | Void | Breakout | Content},
	Input:         {"input", AsItself, Special | Void | Content},
	Li:            {"li", AsItem, Special | ImpliedEnd | Breakout | Content},
	Link:          {"link", AsMetadata, Special | Void},
	Malignmark:    {"malignmark", AsInline, 0},
	Math:          {"math", AsForeign, 0},
	Meta:          {"meta", AsMetadata, Special | Void | Breakout},
	Mglyph:        {"mglyph", AsInline, 0},
	Mi:            {"mi", AsInline, 0},
	Mn:            {"mn", AsInline, 0},
	Mo:            {"mo", AsInline, 0},
	Ms:            {"ms", AsInline, 0},
	Mtext:         {"mtext", AsInline, 0},
	Nobr:          {"nobr", AsFormatting, Breakout},
	Noscript:      {"noscript", AsItself, Special | Literal},
	Object:        {"object", AsEmbedder, Special | Scope | Content},
	Optgroup:      {"optgroup", AsOption, ImpliedEnd | HTMLOnly},
	Option:        {"option", AsOption, ImpliedEnd | HTMLOnly},
	P:             {"p", AsBlock, Special | ImpliedEnd | Breakout},
	Plaintext:     {"plaintext", AsItself, Special | Literal},
	Rp:            {"rp", AsRubyPart, ImpliedEnd | HTMLOnly},
	Rt:            {"rt", AsRubyPart, ImpliedEnd | HTMLOnly},
	Rtc:           {"rtc", AsRubyPart, ImpliedEnd | HTMLOnly},
	Ruby:          {"ruby", AsInline, Breakout},
	Script:        {"script", AsMetadata, Special | Literal},
	Select:        {"select", AsItself, Special | Scope | Content},
	Style:         {"style", AsMetadata, Special | Literal},
	SVG:           {"svg", AsForeign, 0},
	Table:         {"table", AsItself, Special | Scope | TableScope | Fosters | Breakout | Content},
	Tbody:         {"tbody", AsMisplaced, Special | Section | TablePart | Fosters | HTMLOnly},
	Template:      {"template", AsMetadata, Special | Scope | TableScope | HTMLOnly | Content},
	Th:            {"th", AsMisplaced, Special | Scope | Cell | TablePart | HTMLOnly},
	Title:         {"title", AsMetadata, Special | Escapable},
	Tr:            {"tr", AsMisplaced, Special | Row | TablePart | Fosters | HTMLOnly},
	Xmp:           {"xmp", AsItself, Special | Literal | Content},

	unnamed: {"article", AsBlock, Special},
	{"aside", AsBlock, Special},
	{"details", AsBlock, Special},
	{"dir", AsBlock, Special},
	{"fieldset", AsBlock, Special},
	{"figcaption", AsBlock, Special},
	{"figure", AsBlock, Special},
	{"footer", AsBlock, Special},
	{"header", AsBlock, Special},
	{"hgroup", AsBlock, Special},
	{"main", AsBlock, Special},
	{"nav", AsBlock, Special},
	{"section", AsBlock, Special},
	{"summary", AsBlock, Special},
	{"blockquote", AsBlock, Special | Breakout},
	{"center", AsBlock, Special | Breakout},
	{"dl", AsBlock, Special | Breakout},
	{"menu", AsBlock, Special | Breakout},
	{"dialog", AsBlock, 0},
	{"search", AsBlock, 0},
	{"ol", AsBlock, Special | ListScope | Breakout},
	{"ul", AsBlock, Special | ListScope | Breakout},
	{"listing", AsBlock, Special | DropsNewline | Breakout | Content},
	{"pre", AsBlock, Special | DropsNewline | Breakout | Content},
	{"h1", AsHeading, Special | Heading | Breakout},
	{"h2", AsHeading, Special | Heading | Breakout},
	{"h3", AsHeading, Special | Heading | Breakout},
	{"h4", AsHeading, Special | Heading | Breakout},
	{"h5", AsHeading, Special | Heading | Breakout},
	{"h6", AsHeading, Special | Heading | Breakout},
	{"dd", AsItem, Special | Definition | ImpliedEnd | Breakout | Content},
	{"dt", AsItem, Special | Definition | ImpliedEnd | Breakout | Content},
	{"b", AsFormatting, Breakout},
	{"big", AsFormatting, Breakout},
	{"code", AsFormatting, Breakout},
	{"em", AsFormatting, Breakout},
	{"i", AsFormatting, Breakout},
	{"s", AsFormatting, Breakout},
	{"small", AsFormatting, Breakout},
	{"strike", AsFormatting, Breakout},
	{"strong", AsFormatting, Breakout},
	{"tt", AsFormatting, Breakout},
	{"u", AsFormatting, Breakout},
	{"area", AsVoid, Special | Void | Content},
	{"keygen", AsVoid, Special | Void | Content},
	{"wbr", AsVoid, Special | Void | Content},
	{"embed", AsVoid, Special | Void | Breakout | Content},
	{"param", AsParameter, Special | Void},
	{"source", AsParameter, Special | Void},
	{"track", AsParameter, Special | Void},
	{"iframe", AsRawText, Special | Literal | Content},
	{"noembed", AsRawText, Special | Literal},
	{"textarea", AsRawText, Special | Escapable | DropsNewline | Content},
	{"basefont", AsMetadata, Special | Void},
	{"bgsound", AsMetadata, Special | Void},
	{"noframes", AsMetadata, Special | Literal},
	{"applet", AsEmbedder, Special | Scope | Content},
	{"marquee", AsEmbedder, Special | Scope | Content},
	{"rb", AsRubyPart, ImpliedEnd | HTMLOnly},
	{"frame", AsMisplaced, Special | Void},
	{"td", AsMisplaced, Special | Scope | Cell | TablePart | HTMLOnly},
	{"tfoot", AsMisplaced, Special | Section | TablePart | Fosters | HTMLOnly},
	{"thead", AsMisplaced, Special | Section | TablePart | Fosters | HTMLOnly},
	{"span", AsInline, Breakout},
	{"sub", AsInline, Breakout},
	{"sup", AsInline, Breakout},
	{"var", AsInline, Breakout},

	// These behave as Unknown does. A row only makes them quicker to find.
	{name: "abbr"}, {name: "acronym"}, {name: "audio"}, {name: "bdi"}, {name: "bdo"},
	{name: "canvas"}, {name: "cite"}, {name: "data"}, {name: "datalist"}, {name: "del"},
	{name: "dfn"}, {name: "ins"}, {name: "kbd"}, {name: "label"}, {name: "legend"},
	{name: "map"}, {name: "mark"}, {name: "meter"}, {name: "output"}, {name: "picture"},
	{name: "progress"}, {name: "q"}, {name: "samp"}, {name: "slot"}, {name: "time"},
	{name: "video"}, {name: "circle"}, {name: "defs"}, {name: "ellipse"}, {name: "g"},
	{name: "line"}, {name: "mask"}, {name: "path"}, {name: "polygon"}, {name: "polyline"},
	{name: "rect"}, {name: "stop"}, {name: "symbol"}, {name: "text"}, {name: "tspan"},
	{name: "use"}, {name: "mfrac"}, {name: "mrow"}, {name: "msqrt"}, {name: "msub"},
	{name: "msup"},
}
