package tables

import (
	"slices"
	"strings"
)

// A Sweep is two or more entrants named as in lookahead:base=1.1,candidates=2,
// with the same text before the colon.
type Sweep struct {
	// Short gives each name with only the values that vary: "lookahead 1.1,2".
	Short map[string]string
	// Key says how to read those: "lookahead A,B is lookahead:base=A,candidates=B".
	Key string
}

// unset stands for a parameter that one name of a sweep does not give.
const unset = "-"

// Sweeps finds the sweeps among distinct names. No short name is the same as
// another, or as one of the names.
func Sweeps(names []string) []Sweep {
	var plugins []string
	members, taken := map[string][]setting{}, map[string]bool{}
	for _, name := range names {
		taken[name] = true
		if s, ok := parseSetting(name); ok {
			if members[s.plugin] == nil {
				plugins = append(plugins, s.plugin)
			}
			members[s.plugin] = append(members[s.plugin], s)
		}
	}
	var sweeps []Sweep
	for _, plugin := range plugins {
		sweep, ok := newSweep(members[plugin])
		for _, s := range members[plugin] {
			ok = ok && !taken[sweep.Short[s.name]]
			taken[sweep.Short[s.name]] = true
		}
		if ok {
			sweeps = append(sweeps, sweep)
		}
	}
	return sweeps
}

// A setting is a name, taken apart.
type setting struct {
	name, plugin string
	keys         []string
	values       map[string]string
}

func parseSetting(name string) (s setting, ok bool) {
	plugin, params, _ := strings.Cut(name, ":")
	s = setting{name: name, plugin: plugin, values: map[string]string{}}
	for param := range strings.SplitSeq(params, ",") {
		key, value, _ := strings.Cut(param, "=")
		if value == "" || value == unset || s.values[key] != "" {
			return s, false
		}
		s.keys, s.values[key] = append(s.keys, key), value
	}
	return s, true
}

// newSweep reports false if no value varies, or more do than there are letters.
func newSweep(members []setting) (Sweep, bool) {
	first := members[0]
	var keys, letters, pattern []string
	for _, s := range members {
		for _, key := range s.keys {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	values, note := make([][]string, len(members)), ""
	for _, key := range keys {
		if !slices.ContainsFunc(members, func(s setting) bool { return s.values[key] != first.values[key] }) {
			pattern = append(pattern, key+"="+first.values[key])
			continue
		}
		letter := string(rune('A' + len(letters)))
		letters, pattern = append(letters, letter), append(pattern, key+"="+letter)
		for i, s := range members {
			value := s.values[key]
			if value == "" {
				value, note = unset, " ("+unset+": not given)"
			}
			values[i] = append(values[i], value)
		}
	}
	sweep := Sweep{
		Short: map[string]string{},
		Key:   first.plugin + " " + strings.Join(letters, ",") + " is " + first.plugin + ":" + strings.Join(pattern, ",") + note,
	}
	for i, s := range members {
		sweep.Short[s.name] = s.plugin + " " + strings.Join(values[i], ",")
	}
	return sweep, len(letters) > 0 && len(letters) <= 'Z'-'A'+1
}
