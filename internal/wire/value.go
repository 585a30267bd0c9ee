package wire

import protov1 "github.com/cyclebasis/tournament/sdk/proto/v1"

// ToValue wraps an int, int64, float64, bool or string. It returns nil for
// anything else.
func ToValue(x any) *protov1.Value {
	switch x := x.(type) {
	case int:
		return ToValue(int64(x))
	case int64:
		return &protov1.Value{Kind: &protov1.Value_IntValue{IntValue: x}}
	case float64:
		return &protov1.Value{Kind: &protov1.Value_FloatValue{FloatValue: x}}
	case bool:
		return &protov1.Value{Kind: &protov1.Value_BoolValue{BoolValue: x}}
	case string:
		return &protov1.Value{Kind: &protov1.Value_TextValue{TextValue: x}}
	}
	return nil
}

// FromValue returns the int64, float64, bool or string in v, or nil.
func FromValue(v *protov1.Value) any {
	switch kind := v.GetKind().(type) {
	case *protov1.Value_IntValue:
		return kind.IntValue
	case *protov1.Value_FloatValue:
		return kind.FloatValue
	case *protov1.Value_BoolValue:
		return kind.BoolValue
	case *protov1.Value_TextValue:
		return kind.TextValue
	}
	return nil
}
