package play

import "time"

// These trade the CPU time that spinning wastes against the delay of waking from sleep.
// BenchmarkOneGame shows the delay, and BenchmarkPaper the waste.
const (
	// sliceTime is how long a worker plays before it chooses again how to wait.
	sliceTime = 20 * time.Millisecond
	// quickQuestion is the most time for a question at which it matters how the sides wait.
	quickQuestion = 100 * time.Microsecond
	// mostSleeps is how often a spinning worker may have to sleep in a slice. More mean that
	// other programs want the cores.
	mostSleeps = 2
	// longestPause is the most slices that go by before a worker tries to spin again.
	longestPause = 50
)

// pace decides, slice by slice, how a worker and its plugin wait for each other's frames in
// shared memory. With cores to spare they spin, each on its own. With a worker for every
// CPU they share one, so that neither waits for another CPU to wake. Otherwise, and for a
// slow plugin, they sleep wherever the system puts them.
type pace struct {
	// These describe the current slice.
	spin              bool
	began             time.Duration
	questions, sleeps int

	// pause counts the slices to go without spinning, since the machine was found to be busy,
	// and nextPause those after the next such finding.
	pause, nextPause int
}

func (p *pace) sliceIsOver(now time.Duration) bool { return now-p.began > sliceTime }

// nextSlice sets p.spin, and reports whether questions are quick. sleeps counts all that the
// worker has had.
func (p *pace) nextSlice(now time.Duration, sleeps int, spareCores bool) (quick bool) {
	quick = now-p.began < time.Duration(p.questions)*quickQuestion
	switch {
	case !p.spin:
		p.pause = max(0, p.pause-1)
	case sleeps-p.sleeps > mostSleeps:
		p.pause, p.nextPause = p.nextPause, min(2*p.nextPause+1, longestPause)
	default:
		p.nextPause = max(0, p.nextPause-1)
	}
	p.spin = quick && spareCores && p.pause == 0
	p.began, p.questions, p.sleeps = now, 0, sleeps
	return quick
}
