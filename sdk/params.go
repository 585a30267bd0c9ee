package sdk

import "fmt"

// Param declares a parameter.
type Param struct {
	Name        string
	Description string
	// Default is an int, float64, bool or string, and sets the parameter's type.
	Default any
	// Min and Max bound a number, inclusively. If both are 0, any is allowed. Use
	// math.Inf for a range that is open on one side.
	Min, Max float64
	// Choices lists the values allowed for a string. If empty, any is allowed.
	Choices []string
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
