package store

import (
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// A role is one of the three files that a writer owns. Its value is the name
// that the file has in an unsharded run.
type role string

const (
	manifestFile   role = "run.json"
	resultsFile    role = "results.jsonl"
	supersededFile role = "superseded.jsonl"
)

// pattern is the name of a shard's file in this role, with verbs for I and N.
func (r role) pattern() string { return strings.Replace(string(r), ".", ".shard-%d-of-%d.", 1) }

// of returns the name of the shard's file in this role.
func (r role) of(s record.Shard) string {
	if s.Count == 0 {
		return string(r)
	}
	return fmt.Sprintf(r.pattern(), s.Index, s.Count)
}

// owner is the inverse of [role.of].
func (r role) owner(name string) (record.Shard, bool) {
	var s record.Shard
	if _, err := fmt.Sscanf(name, r.pattern(), &s.Index, &s.Count); err != nil {
		return record.Shard{}, name == string(r)
	}
	return s, 0 <= s.Index && s.Index < s.Count && s.Count <= record.MaxShards && name == r.of(s)
}
