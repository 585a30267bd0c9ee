package suite

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// table is a TOML table that knows where it stands in its file. Its getters keep
// the first fault in the whole file and return harmless values after that, so a
// reader can be written as a list of keys, with one check at the end.
type table struct {
	*document
	values map[string]any
	span   span
}

// failf records a fault at a key, or at the table's header if it lacks the key.
func (t table) failf(key, format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("%s: %w", t.place(key), fmt.Errorf(format, args...))
	}
}

// check records err, if any, and reports whether the file is still without fault.
func (t table) check(key string, err error) bool {
	if err != nil {
		t.failf(key, "%w", err)
	}
	return t.err == nil
}

func (t table) place(key string) string {
	return fmt.Sprintf("%s:%d", t.name, t.find(t.span, key))
}

func (t table) has(key string) bool {
	_, ok := t.values[key]
	return ok
}

// allow refuses any key but the given ones.
func (t table) allow(keys ...string) {
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		switch {
		case slices.Contains(keys, key):
		case slices.Contains(topKeys, key):
			t.failf(key, "the key %q belongs at the top of the file, above the first [[table]]", key)
		default:
			t.check(key, suggest.Unknown("key", key, keys))
		}
	}
}

func (t table) require(keys ...string) {
	for _, key := range keys {
		if !t.has(key) {
			t.failf(key, "this table needs the key %q", key)
		}
	}
}

// get returns a key's value, or fallback if it is absent.
func get[T any](t table, key, want string, fallback T) T {
	if !t.has(key) {
		return fallback
	}
	return as(t, key, t.values[key], want, fallback)
}

func as[T any](t table, key string, value any, want string, fallback T) T {
	typed, ok := value.(T)
	if !ok {
		t.failf(key, "%q must be %s, not %s", key, want, show(value))
		return fallback
	}
	return typed
}

func show(value any) string {
	switch value := value.(type) {
	case string:
		return fmt.Sprintf("the text %q", value)
	case float64:
		return fmt.Sprintf("the decimal %v", value)
	case map[string]any, []map[string]any:
		return "a table"
	case []any:
		return "a list"
	}
	return fmt.Sprint(value)
}

func (t table) text(key, fallback string) string {
	text := get(t, key, "text in quotes", fallback)
	if t.has(key) && text == "" {
		t.failf(key, "%q is empty", key)
	}
	return text
}

// choice returns a key's value, which must be one of valid, or "" if it is absent.
func (t table) choice(key string, valid ...string) string {
	word := t.text(key, "")
	if word != "" && !slices.Contains(valid, word) {
		t.check(key, suggest.Unknown(key, word, valid))
		return ""
	}
	return word
}

// number returns a whole number from low to high.
func (t table) number(key string, low, high, fallback int) int {
	if !t.has(key) {
		return fallback
	}
	return t.asNumber(key, t.values[key], low, high)
}

func (t table) asNumber(key string, value any, low, high int) int {
	n := as(t, key, value, "a whole number", int64(low))
	if n < int64(low) || n > int64(high) {
		t.failf(key, "%q must be from %d to %d, not %d", key, low, high, n)
		return low
	}
	return int(n)
}

// list returns a key's items. A single value is a list of one.
func (t table) list(key string) []any {
	if !t.has(key) {
		return nil
	}
	items, isList := t.values[key].([]any)
	if !isList {
		return []any{t.values[key]}
	}
	if len(items) == 0 {
		t.failf(key, "%q is an empty list", key)
	}
	return items
}

func (t table) numbers(key string, low, high int) []int {
	var numbers []int
	for _, item := range t.list(key) {
		numbers = append(numbers, t.asNumber(key, item, low, high))
	}
	return numbers
}

// numberEach returns a number for each of n sizes: one for all, or one for each.
func (t table) numberEach(key string, n, low, high, fallback int) []int {
	numbers := t.numbers(key, low, high)
	switch len(numbers) {
	case n:
		return numbers
	case 1:
		fallback = numbers[0]
	case 0:
	default:
		t.failf(key, "%q has %d numbers for %d sizes; give one, or one for each", key, len(numbers), n)
	}
	return slices.Repeat([]int{fallback}, n)
}

func (t table) texts(key string) []string {
	var texts []string
	for _, item := range t.list(key) {
		texts = append(texts, as(t, key, item, "text in quotes", ""))
	}
	return texts
}

// tables returns the [[key]] tables at the top of the file.
func (t table) tables(key string) []table {
	want := fmt.Sprintf("tables that each start with [[%s]]", key)
	var values []map[string]any
	if inline, ok := t.values[key].([]any); ok {
		for _, item := range inline {
			values = append(values, as[map[string]any](t, key, item, want, nil))
		}
	} else {
		values = get[[]map[string]any](t, key, want, nil)
	}
	tables := make([]table, len(values))
	for i := range values {
		tables[i] = table{t.document, values[i], t.section(key, i)}
	}
	return tables
}
