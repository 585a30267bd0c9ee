package record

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
