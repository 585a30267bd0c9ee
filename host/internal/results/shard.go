package results

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxShards is the most shards that a run may have.
const MaxShards = 100_000

// Shard names share Index, from 0, of a run that is split into Count. The zero
// value is the unsharded run.
type Shard struct{ Index, Count int }

// ParseShard reads a shard written as "I/N".
func ParseShard(s string) (Shard, error) {
	i, n, _ := strings.Cut(s, "/")
	index, indexErr := strconv.Atoi(i)
	count, countErr := strconv.Atoi(n)
	switch {
	case indexErr != nil || countErr != nil:
		return Shard{}, fmt.Errorf("shard %q is not of the form I/N, such as 0/4", s)
	case count < 1 || count > MaxShards:
		return Shard{}, fmt.Errorf("shard %q: N must be from 1 to %d", s, MaxShards)
	case index < 0 || index >= count:
		return Shard{}, fmt.Errorf("shard %q: I counts from 0, so it must be from 0 to %d", s, count-1)
	}
	return Shard{index, count}, nil
}

// String returns "I/N".
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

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
func (r role) of(s Shard) string {
	if s.Count == 0 {
		return string(r)
	}
	return fmt.Sprintf(r.pattern(), s.Index, s.Count)
}

// owner is the inverse of [role.of].
func (r role) owner(name string) (Shard, bool) {
	var s Shard
	if _, err := fmt.Sscanf(name, r.pattern(), &s.Index, &s.Count); err != nil {
		return Shard{}, name == string(r)
	}
	return s, 0 <= s.Index && s.Index < s.Count && s.Count <= MaxShards && name == r.of(s)
}
