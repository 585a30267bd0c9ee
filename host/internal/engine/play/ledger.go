package play

import "time"

// ledger divides CPU time among the games of one process. The totals are the operating system's.
// What the plugin says of each answer decides only which games get which part of its total.
type ledger struct {
	// plugin is the plugin's time that has been given to games.
	plugin time.Duration
	// host holds the host's time that has not.
	host hostClock
}

// shares are the weights by which an attempt gets its parts at the next settlement.
type shares struct{ ofPlugin, ofHost float64 }

// noteClaims takes the plugin's time for each answer of a frame. Without those, all answers weigh the same.
func (l *ledger) noteClaims(attempts []*attempt, nanos []int64) {
	for i, t := range attempts {
		t.shares.ofPlugin++
		if len(nanos) > 0 {
			t.shares.ofPlugin += float64(max(0, nanos[i]))
		}
	}
}

// timeHost calls work for each attempt's index. The ordinary clock divides the host's time among them.
func (l *ledger) timeHost(attempts []*attempt, work func(i int)) {
	l.host.count(func() time.Duration {
		began, before := time.Now(), time.Duration(0)
		for i, t := range attempts {
			work(i)
			after := time.Since(began)
			t.shares.ofHost += float64(after - before)
			before = after
		}
		return before
	})
}

// settle gives the games in play all the time that has been used since the last settlement.
// pluginTotal is the plugin's time since its first frame.
func (l *ledger) settle(attempts []*attempt, pluginTotal time.Duration) {
	divide(attempts, pluginTotal-l.plugin, func(t *attempt) float64 { return t.shares.ofPlugin })
	divide(attempts, l.host.take(), func(t *attempt) float64 { return t.shares.ofHost })
	l.plugin = pluginTotal
	for _, t := range attempts {
		t.shares = shares{}
	}
}

// divide adds 1 to each weight, so that the time has a taker even if all weights are 0.
func divide(attempts []*attempt, used time.Duration, weight func(*attempt) float64) {
	total := 0.0
	for _, t := range attempts {
		total += weight(t) + 1
	}
	for _, t := range attempts {
		t.spent += time.Duration(float64(used) * (weight(t) + 1) / total)
	}
}
