package tune

import (
	"fmt"
	"math"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// A param is a parameter to search.
type param struct {
	name             string
	start, byDefault any
	min, max         float64 // of a number; either may be infinite
	choices          []any   // of a bool or string
}

// searchable returns a plugin's parameters, without those named in fixed, text that has
// no choices, and any with a single legal value.
func searchable(d *protov1.Description, start Values, fixed []string) (params []param, err error) {
	var names []string
	for _, declared := range d.Params {
		names = append(names, declared.Name)
		if p := newParam(declared, start[declared.Name]); p.varies() && !slices.Contains(fixed, p.name) {
			params = append(params, p)
		}
	}
	for _, name := range fixed {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("plugin %s: %w", d.Name, suggest.Unknown("parameter", name, names))
		}
	}
	if len(params) == 0 {
		return nil, fmt.Errorf(
			"plugin %s has no parameter to search: no number, bool or text with choices that is not held fixed", d.Name)
	}
	return params, nil
}

func newParam(declared *protov1.Param, start any) param {
	p := param{name: declared.Name, start: start, byDefault: wire.FromValue(declared.DefaultValue)}
	p.min, p.max = math.Inf(-1), math.Inf(1)
	if declared.Min != nil {
		p.min = *declared.Min
	}
	if declared.Max != nil {
		p.max = *declared.Max
	}
	switch start.(type) {
	case bool:
		p.choices = []any{false, true}
	case string:
		for _, choice := range declared.Choices {
			p.choices = append(p.choices, choice)
		}
	}
	return p
}

func (p param) varies() bool {
	switch p.start.(type) {
	case int64:
		return math.Ceil(p.min) < math.Floor(p.max)
	case float64:
		return p.min < p.max
	}
	return len(p.choices) > 1
}
