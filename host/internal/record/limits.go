package record

import "time"

// Limits bound what a plugin may use. Zero means no limit, except for Start.
type Limits struct {
	Start  time.Duration // to come up and describe itself
	Time   time.Duration // for one game
	Memory int64         // resident bytes, of the process and its descendants
	Output int64         // bytes printed during one game
}

// DefaultLimits are generous to any honest plugin. Start is far below go-plugin's
// minute, which is how long a program that is no plugin would keep a user waiting.
func DefaultLimits() Limits {
	return Limits{Start: 10 * time.Second, Time: 10 * time.Minute, Memory: 4 << 30, Output: 64 << 20}
}
