package suite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/graphs"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
)

// givesRecipe reports whether the table defines its code with the given keys, and
// does not name it.
func givesRecipe(t table, keys ...string) bool {
	if t.has("code") == slices.ContainsFunc(keys, t.has) {
		t.failf("code", `this table needs either "code" or all of %q`, keys)
	}
	if !t.has("code") {
		t.require(keys...)
	}
	return !t.has("code") && t.err == nil
}

func readRadial(t table) []*graphs.Set {
	if !givesRecipe(t, "r", "s", "a", "b") {
		return named(t)
	}
	r, s := t.number("r", 1, css.MaxQubits, 0), t.number("s", 1, css.MaxQubits, 0)
	code, err := css.Radial(r, s, t.matrix("a"), t.matrix("b"))
	if !t.check("a", err) {
		return nil
	}
	return operatorSet(t, fmt.Sprintf("radial-r%d-s%d", r, s), code)
}

func (t table) matrix(key string) (rows [][]int) {
	for _, item := range t.list(key) {
		var row []int
		for _, entry := range as[[]any](t, key, item, "a list of rows, such as [[0, 1], [2, 3]]", nil) {
			row = append(row, t.asNumber(key, entry, -css.MaxQubits, css.MaxQubits))
		}
		rows = append(rows, row)
	}
	return rows
}

func readBicycle(t table) []*graphs.Set {
	if !givesRecipe(t, "l", "m", "a", "b") {
		return named(t)
	}
	l, m := t.number("l", 1, css.MaxQubits, 0), t.number("m", 1, css.MaxQubits, 0)
	code, err := css.Bicycle(l, m, t.text("a", ""), t.text("b", ""))
	if !t.check("a", err) {
		return nil
	}
	return operatorSet(t, fmt.Sprintf("bicycle-l%d-m%d", l, m), code)
}

func readCSS(t table) []*graphs.Set {
	if !givesRecipe(t, "hx", "hz") {
		return named(t)
	}
	files := css.Files{Hx: t.path("hx"), Hz: t.path("hz"), Logical: t.path("logical"), Type: t.pauli()}
	if t.err != nil {
		return nil
	}
	code, notes, err := css.Load(files)
	if !t.check("hx", err) {
		return nil
	}
	t.notes = append(t.notes, notes...)
	return operatorSet(t, "css", code)
}

// named reads the key "code": a published code, or in a css table also a file.
func named(t table) []*graphs.Set {
	name := t.text("code", "")
	source := name
	if t.text("kind", "") != "css" {
		t.choice("code", css.Names()...)
	} else if !slices.Contains(css.Names(), name) {
		source, name = t.path("code"), strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
	}
	if t.err != nil {
		return nil
	}
	code, notes, err := css.Open(source)
	if !t.check("code", err) {
		return nil
	}
	t.notes = append(t.notes, notes...)
	return operatorSet(t, t.text("kind", "")+"-"+name, code)
}

// operatorSet returns the set of the graphs of a code's logical operators.
func operatorSet(t table, name string, code *css.Code) []*graphs.Set {
	pauli := t.pauli()
	if pauli == css.Z {
		name += "-z"
	}
	if t.has("logical") && !t.has("hx") && t.err == nil { // a code from files has them already
		var err error
		code, err = code.WithOperators(t.path("logical"), pauli)
		t.check("logical", err)
	}
	if t.err != nil {
		return nil
	}
	members, note, err := graphs.Operators(code, pauli)
	if !t.check("kind", err) {
		return nil
	}
	sets := whole(t, name, members...)
	if note != "" {
		t.notes = append(t.notes, sets[0].Name+": "+note)
	}
	return sets
}

func (t table) pauli() css.Pauli {
	pauli, err := css.ParsePauli(t.text("operators", "X"))
	t.check("operators", err)
	return pauli
}

// path returns the file that a key names, or "" if it is absent.
func (t table) path(key string) string {
	if !t.has(key) {
		return ""
	}
	return graphs.Resolve(t.dir, t.text(key, ""))
}
