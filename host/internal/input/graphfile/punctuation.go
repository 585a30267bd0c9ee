package graphfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// punctuationRules finds punctuation that wraps or joins the names on every row, and so is syntax.
// Each rule is one way to write a row. Of those that fit a table, the one whose two ends overlap
// most is taken, and the first of equals.
var punctuationRules = []punctuation{
	// Brackets hold both ends, and a value may follow: (0, 1) 1.0, [0 1] or edge(a, b).
	{name: "brackets around the ends", mayBeName: true, wraps: true, row: rowPattern(
		rowLabel+`[\w.]*"?[(\[{<]+`, ` *(`+wrappedName+`)`, ` *[,;] *| : | +`, `(`+wrappedName+`)`, `(?:,.*)? *[)\]}>].*`)},
	// A joiner stands between the ends, and a value may follow: 0-1, a->b 2.5 or Edge 1 => 2.
	{name: "joiner between the ends", mayBeName: true, row: rowPattern(
		rowLabel, joinedName, `(?:`+joiner+`|:)|[ \t]+(?:`+joiner+`)[ \t]+`, joinedName, `(?:[\s,;:(\[].*)?`)},
	// A joiner between spaces parts names that have spaces, and a number follows: Bus 1 -> Bus 2 0.5.
	{name: "joiner between phrases with a value", row: rowPattern(
		``, `(`+phrase+`)`, ` +(?:`+joiner+`) +`, `(`+phrase+`)`, `[\s,;:(\[]+[-+.\deE]+[)\]]?`)},
	// A joiner between spaces parts names that have spaces: New York -> Boston.
	{name: "joiner between phrases", row: rowPattern(``, `(`+phrase+`)`, ` +(?:`+joiner+`) +`, `(`+phrase+`)`, `;?`)},
	// Punctuation sets a value apart from the ends: 0,1: 2.5 or 0 1 (2.5).
	{name: "value set apart", row: rowPattern(
		``, `(`+plainName+`)`, `, *|[ \t]+`, `(`+plainName+`)`, ` *[:=] +\S+| +[(\[][^,]*[)\]]`)},
	// A joiner or a bracket parts a vertex from a list of its neighbours: 0 -> 1,3 or 0 [1, 3].
	{name: "list after a joiner", isList: true, row: rowPattern(
		``, `(`+plainName+`)`, `\s*(?:`+arrow+`)\s*|[ \t]+-[ \t]*|[\s,;]+"?\[`, `([\[({]?`+listed+`)`, `[\])}]?"?;?`)},
	// Another delimiter parts the neighbours than parts them from their vertex: 0;1,3 or 0,"1 3".
	{name: "list in a cell", isList: true, mayBeName: true, row: rowPattern(
		``, `(`+plainName+`)`, ` *[\t,;|:] *| +|$`, `("?[({]?`+listed+`)`, `[)}]?"?`)},
}

// The parts of the patterns of rows.
const (
	plainName   = `"[^"\t]*"|'[^'\t]*'|[\pL\pN_.]+`
	wrappedName = `"[^"\t]*"|'[^'\t]*'|-?[\pL\pN_.]+(?:[-:/]\w+| \pL+)*`
	joinedName  = `[(\[]?(` + plainName + `)[)\]]?`
	phrase      = `[\pL\pN][\pL\pN_.' -]*?`
	listed      = `[\pL\pN_.,;' ]*`
	// Mathematica's two signs for edges are private characters, which it also spells out.
	arrow  = `-\[[^\]]*\]->?|<?[-=–—]+>|<[-=]+|--+|[→←↔⟶⟷\x{f3d4}\x{f3d5}]|\\\[(?:Und|D)irectedEdge\]`
	joiner = arrow + `|[-–—~/&=>]`
	// rowLabel matches a bullet, a row's number or a keyword: "- ", "3. ", "e3 = " or "Edge ".
	rowLabel = `(?:[-*] +|\pL* ?\d+ ?[.:=)] +|\pL+:? +)??`
)

// rowPattern matches a whole row, and captures its five parts. first and second have one group each.
func rowPattern(before, first, between, second, after string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(` + before + `)` + first + `(` + between + `)` + second + `(` + after + `)$`)
	})
}

// punctuation is one way to write a row.
type punctuation struct {
	name string
	row  func() *regexp.Regexp // compiled on demand, since most files need none
	// isList is set if the second part lists neighbours.
	isList bool
	// mayBeName is set if the punctuated part could be one name, as (0, 1) is for a point of a grid.
	mayBeName bool
	// wraps is set if brackets hold both ends, so that a word after them can only be a label.
	wraps bool
}

// punctuatedRow is a row that has been taken apart.
type punctuatedRow struct {
	label   string // what stands before the names, without its digits
	between string
	names   []string
	value   string
	// isList is set if the row has several neighbours or square brackets, and spaced if only spaces part them.
	isList, spaced bool
}

// mayBeWeighted reports whether a list such as "0->1 5" could as well be an edge and its weight.
func (r punctuatedRow) mayBeWeighted() bool {
	return r.spaced && len(r.names) == 3 && scan.IsNumber(r.names[2])
}

// split takes a line apart, and reports whether it has this punctuation.
func (p punctuation) split(line string) (punctuatedRow, bool) {
	line, _, _ = strings.Cut(line, " # ")
	parts := p.row().FindStringSubmatch(strings.TrimSpace(line))
	if parts == nil {
		return punctuatedRow{}, false
	}
	row := punctuatedRow{label: strings.Map(dropDigit, parts[1]), between: parts[3]}
	row.names = []string{unquote(parts[2])}
	if p.isList {
		neighbours := splitList(parts[4])
		row.names = append(row.names, neighbours...)
		row.isList = len(neighbours) > 1 || strings.Contains(parts[5], "]")
		row.spaced = !strings.ContainsAny(parts[4]+parts[5], ",;]})")
		return row, !p.mayBeName || len(neighbours) < 2 || isOneCell(parts[4], row.between, neighbours)
	}
	row.names, row.value = append(row.names, unquote(parts[4])), valueIn(parts[5])
	if row.between == "=" && parts[5] != "" { // These are attributes, as in "source=a target=b".
		return row, false
	}
	mayHaveLabel := p.wraps || arrowInside.MatchString(row.between) && strings.ContainsAny(parts[5], "\t:([")
	return row, isWeight(row.value) || mayHaveLabel && labelWord.MatchString(row.value)
}

// isOneCell reports whether a list stands apart from its vertex, and is not the rest of a table's row.
func isOneCell(list, between string, neighbours []string) bool {
	if delimiter := strings.TrimSpace(between); delimiter != "" {
		return list[0] == '"' || !strings.Contains(list, delimiter)
	}
	hasSpace := func(name string) bool { return strings.Contains(name, " ") }
	return between != "" && strings.ContainsAny(list, `,;"({`) && !slices.ContainsFunc(neighbours, hasSpace)
}

func dropDigit(c rune) rune {
	if unicode.IsDigit(c) {
		return -1
	}
	return c
}

func unquote(name string) string {
	if name[0] == '"' || name[0] == '\'' {
		return name[1 : len(name)-1]
	}
	return name
}

// splitList parts names at commas or semicolons, or else at spaces.
func splitList(list string) (names []string) {
	separators := ",;"
	if !strings.ContainsAny(list, separators) {
		separators = " "
	}
	for name := range strings.FieldsFuncSeq(list, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		if bare := strings.Trim(name, ` "'[({`); bare != "" {
			names = append(names, bare)
		}
	}
	return names
}

var (
	labelWord       = regexp.MustCompile(`^\pL+$`)
	dictionary      = regexp.MustCompile(`\{(['"].*:.*)?\}`)
	attributes      = regexp.MustCompile(`^\pL\w* *=`)
	weightAttribute = regexp.MustCompile(`\bweight *= *"?([^\s",;)\]]+)`)
)

// valueIn returns what follows the ends of an edge, without the punctuation around it.
func valueIn(rest string) string {
	const around = " \t,;:=()[]{}>\"\\&"
	value := strings.Trim(strings.TrimSuffix(strings.Replace(rest, "->", "", 1), "."), around)
	if value == "" || labelWord.MatchString(value) || scan.IsNumber(value) && !strings.Contains(value, ",") {
		return value
	}
	if at := dictionary.FindStringIndex(rest); at != nil && strings.Trim(rest[:at[0]]+rest[at[1]:], around) == "" {
		return strings.ReplaceAll(rest[at[0]:at[1]], "\t", " ")
	}
	if !attributes.MatchString(value) {
		return "(" + value // This is neither a weight nor a label, whatever it holds.
	}
	if weight := weightAttribute.FindStringSubmatch(value); weight != nil {
		return weight[1]
	}
	return ""
}
