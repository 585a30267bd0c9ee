package graphfile

import (
	"cmp"
	"fmt"
	"slices"
)

// offers tries each choice of options on the file, and describes those that give new graphs.
// A choice that leaves another question open is followed further.
func (s source) offers(given Options, choices []Options) (offers []string) {
	const maxTries = 12
	var seen []*reading
	for i := 0; i < min(len(choices), maxTries); i++ {
		r := s.read(choices[i])
		if r.err != nil {
			choices = append(choices, r.others...)
		} else if !slices.ContainsFunc(seen, r.agrees) {
			seen = append(seen, r)
			offers = append(offers, fmt.Sprintf("as %s: %d vertices, %d edges, with %s",
				r.Title, r.Graphs[0].N, len(r.Graphs[0].Edges), choices[i].spell(given)))
		}
	}
	return offers
}

// offer adds a change to the options that the user may have meant.
func (r *reading) offer(change Options) {
	o := r.given
	o.Format, o.Header = cmp.Or(change.Format, o.Format), cmp.Or(change.Header, o.Header)
	o.Columns = slices.Concat(o.Columns, change.Columns) // columns are offered only where none were given
	r.others = append(r.others, o)
}

// ask refuses a reading that leaves the user a choice between changes to the options.
func (r *reading) ask(cause error, changes ...Options) error {
	r.evidence, r.others, r.asked = likely, nil, true
	for _, change := range changes {
		r.offer(change)
	}
	return cause
}
