package sdk

import "fmt"

// Param declares a parameter.
type Param struct {
	Name        string
	Description string
	// Default is an int, float64, bool or string, and sets the parameter's type.
	Default any
	// Min and Max bound a number, inclusively. If both are 0, any is allowed. A 0 that
	// would exclude Default counts as left out, so Min: 1 alone means 1 or more. Use
	// math.Inf for any other range that is open on one side.
	Min, Max float64
	// Choices lists the values allowed for a string. If empty, any is allowed.
	Choices []string
}

// bounds returns Min and Max, or nil for one that was left out.
func (p Param) bounds(byDefault float64) (low, high *float64) {
	if p.Min != 0 || p.Max > 0 && byDefault >= 0 {
		low = &p.Min
	}
	if p.Max != 0 || p.Min < 0 && byDefault <= 0 {
		high = &p.Max
	}
	return low, high
}

// Params holds an entrant's value for every declared parameter. Asking for one
// that was not declared, or as another type, is a bug and panics.
type Params struct{ values map[string]any }

// Int returns a parameter whose default is an int.
func (p Params) Int(name string) int { return int(lookup[int64](p, name)) }

// Float returns a parameter whose default is a float64.
func (p Params) Float(name string) float64 { return lookup[float64](p, name) }

// Bool returns a parameter whose default is a bool.
func (p Params) Bool(name string) bool { return lookup[bool](p, name) }

// Text returns a parameter whose default is a string.
func (p Params) Text(name string) string { return lookup[string](p, name) }

func lookup[T any](p Params, name string) T {
	value, ok := p.values[name].(T)
	if !ok {
		panic(fmt.Sprintf("sdk: Plugin.Params declares no parameter %q of type %T", name, value))
	}
	return value
}
