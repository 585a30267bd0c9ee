package scaffold

import (
	"fmt"
	"regexp"
)

const maxName = 64

// checkName accepts a name that can stand unquoted as a folder, a Go module, a
// program and an entrant, on any system.
func checkName(name string) error {
	for _, rule := range []struct {
		broken bool
		why    string
	}{
		{!matches(`^[A-Za-z][\w-]*$`, name), "start with a letter, and go on with letters, digits, - and _"},
		{len(name) > maxName, fmt.Sprintf("use at most %d characters", maxName)},
		{matches(`^v\d+$`, name), "it reads as a version, of the paper's or of a Go module"},
		{matches(`^(?i:con|prn|aux|nul|com\d|lpt\d)$`, name), "Windows reserves it, so Go does too"},
		{matches(`^(?i:results|vendor)$`, name), "a folder of that name has a meaning beside a plugin"},
	} {
		if rule.broken {
			return fmt.Errorf("%q cannot name a plugin: %s", name, rule.why)
		}
	}
	return nil
}

func matches(pattern, name string) bool { return regexp.MustCompile(pattern).MatchString(name) }
