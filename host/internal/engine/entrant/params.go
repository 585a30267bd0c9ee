package entrant

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
	"github.com/cyclebasis/tournament/internal/wire"
	protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"
)

// checkDescription reports what makes a plugin's description unusable.
func checkDescription(d *protov1.Description) error {
	if d.Name == "" {
		return fmt.Errorf("it declares no name")
	}
	if d.Kind != protov1.Description_KIND_STRATEGY && d.Kind != protov1.Description_KIND_SOLVER {
		return fmt.Errorf("it declares the kind %v, and is neither a strategy nor a solver", d.Kind)
	}
	seen := map[string]bool{}
	for _, param := range d.Params {
		if seen[param.Name] || param.Name == "" {
			return fmt.Errorf("it declares the parameter %q twice, or without a name", param.Name)
		}
		seen[param.Name] = true
		if _, err := conform(wire.FromValue(param.DefaultValue), param); err != nil {
			return fmt.Errorf("the default of its parameter %q %w", param.Name, err)
		}
	}
	return nil
}

// fillParams checks the spec's parameters, and adds the defaults of the others.
func fillParams(written spec.Entrant, d *protov1.Description) (map[string]any, error) {
	values := map[string]any{}
	declared := map[string]*protov1.Param{}
	for _, param := range d.Params {
		values[param.Name], declared[param.Name] = wire.FromValue(param.DefaultValue), param
	}
	for _, name := range slices.Sorted(maps.Keys(written.Params)) {
		param, known := declared[name]
		if !known {
			unknown := suggest.Unknown("parameter", name, slices.Sorted(maps.Keys(declared)))
			return nil, written.Errorf(name, "plugin %s: %w", d.Name, unknown)
		}
		var err error
		values[name], err = conform(written.Params[name], param)
		if err != nil {
			return nil, written.Errorf(name, "plugin %s: the parameter %q %w", d.Name, name, err)
		}
	}
	return values, nil
}

// conform returns a value as the parameter's type, if it is in range.
func conform(value any, param *protov1.Param) (any, error) {
	typed, ok := convert(value, wire.FromValue(param.DefaultValue))
	if !ok {
		return nil, fmt.Errorf("must be of type %s, not %#v", TypeOf(param), value)
	}
	inRange := true
	if number, ok := convert(typed, 0.0); ok {
		x := number.(float64)
		isFinite := !math.IsNaN(x) && !math.IsInf(x, 0)
		inRange = isFinite && (param.Min == nil || x >= *param.Min) && (param.Max == nil || x <= *param.Max)
	} else if text, ok := typed.(string); ok && len(param.Choices) > 0 {
		inRange = slices.Contains(param.Choices, text)
	}
	if !inRange {
		return nil, fmt.Errorf("is %v, outside its range (%s)", typed, RangeOf(param))
	}
	return typed, nil
}

// convert gives value the type of model, where that loses nothing.
func convert(value, model any) (any, bool) {
	if n, ok := value.(int); ok {
		value = int64(n)
	}
	text, isUntyped := value.(spec.Untyped)
	var err error
	switch model.(type) {
	case int64:
		if isUntyped {
			value, err = strconv.ParseInt(string(text), 10, 64)
		}
	case float64:
		if n, whole := value.(int64); whole {
			value = float64(n)
		} else if isUntyped {
			value, err = strconv.ParseFloat(string(text), 64)
		}
	case bool:
		if isUntyped {
			value, err = strconv.ParseBool(string(text))
		}
	case string:
		if isUntyped {
			value = string(text)
		}
	default:
		return nil, false
	}
	return value, err == nil && typeName(value) == typeName(model)
}

// TypeOf names a parameter's type.
func TypeOf(param *protov1.Param) string { return typeName(wire.FromValue(param.DefaultValue)) }

func typeName(value any) string {
	switch value.(type) {
	case int64:
		return "int"
	case float64:
		return "float"
	case bool:
		return "bool"
	case string:
		return "text"
	}
	return "int, float, bool or text"
}

// RangeOf describes the values that a parameter allows.
func RangeOf(param *protov1.Param) string {
	bound := func(x *float64) (string, bool) {
		if x == nil || math.IsInf(*x, 0) {
			return "", false
		}
		return strconv.FormatFloat(*x, 'f', -1, 64), true
	}
	low, hasLow := bound(param.Min)
	high, hasHigh := bound(param.Max)
	switch {
	case len(param.Choices) > 0:
		return strings.Join(param.Choices, ", ")
	case hasLow && hasHigh:
		return low + " to " + high
	case hasLow:
		return low + " or more"
	case hasHigh:
		return high + " or less"
	case TypeOf(param) == "float":
		return "any finite"
	}
	return "any"
}
