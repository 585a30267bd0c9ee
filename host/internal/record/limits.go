package record

import "time"

// Limits bound what a plugin may use. Zero means no limit, except for Start.
type Limits struct {
	Start time.Duration // to come up and describe itself
	Time  time.Duration // that the host waits for it in one game
	// CPU is the budget of one game. The plugin is told it, and the game has a process of its own.
	CPU    time.Duration
	Memory int64 // resident bytes, of the process and its descendants
	Output int64 // bytes printed during one game
}

// DefaultLimits are generous to any honest plugin. Start is far below go-plugin's
// minute, which is how long a program that is no plugin would keep a user waiting.
func DefaultLimits() Limits {
	return Limits{Start: 10 * time.Second, Time: 10 * time.Minute, Memory: 4 << 30, Output: 64 << 20}
}

// Usage is what a game has used of its limits. Where games shared a process, each figure
// may be too high, and is never too low.
type Usage struct {
	// WaitSeconds is the clock time to which the time limit applies.
	WaitSeconds float64 `json:"wait_seconds,omitempty"`
	// PeakMemory is the most resident bytes that the host saw.
	PeakMemory int64 `json:"peak_memory,omitempty"`
	Printed    int64 `json:"printed,omitempty"`
}
