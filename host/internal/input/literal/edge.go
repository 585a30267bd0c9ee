package literal

import (
	"cmp"
	"regexp"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// Start matches the start of a dictionary, or of a list of groups.
var Start = regexp.MustCompile(`^(\{\s*("[^"]*"|'[^']*'|[\w.-]+|\([^()]*\))\s*:|\[\s*[\[({])`)

// EdgeFields returns the ends and weight of an object, or of a list as NetworkX's
// edges(data=True) gives it.
func EdgeFields(edge Value) (fields [3]Value, err error) {
	if edge.Bracket() == '{' {
		var named [5]Value
		err = edge.Lookup(named[:], "source", "target", "weight", "from", "to")
		fields = [3]Value{cmp.Or(named[0], named[3]), cmp.Or(named[1], named[4]), named[2]}
	} else if edge.IsList() {
		var items []Value
		if items, err = edge.Items(); len(items) <= len(fields) {
			copy(fields[:], items)
		}
		if data := fields[2]; data.Bracket() == '{' {
			fields[2] = Value{}
			err = data.Lookup(fields[2:], "weight")
		}
	}
	if err == nil && (IsNull(fields[0]) || IsNull(fields[1])) {
		err = edge.Errorf(`%s is not an edge: it needs a "source" and a "target", or to be a pair`, scan.Quote(edge.Text()))
	}
	return fields, err
}

// IsNull reports whether a value is absent, null or None.
func IsNull(l Value) bool { return !l.Present() || l.Text() == "null" || l.Text() == "None" }
