package solve

import (
	"sync"

	"github.com/cyclebasis/tournament/internal/graph"
)

// Progress is the state of a session.
type Progress struct {
	Stage string
	// Best is the lowest participation so far and Bound the highest bound, or 0.
	Best, Bound int
}

// unchecked is a basis that a game has offered before its end, or a rival's.
type unchecked struct {
	entrant string
	basis   func() graph.Basis
}

// A tracker keeps a session's progress and its best basis, and tells the user of them.
// Any goroutine may use it. Once it is closed, it changes and tells nothing.
type tracker struct {
	show  func(Progress)
	note  func(string)
	found chan struct{} // closed at the first basis

	mu       sync.Mutex
	closed   bool
	progress Progress
	entrant  string // that is playing
	best     unchecked
}

func (t *tracker) close() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.closed = true
}

// update makes a change under the lock, and shows the result.
func (t *tracker) update(change func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.closed {
		change()
		t.show(t.progress)
	}
}

func (t *tracker) setStage(text string) { t.update(func() { t.progress.Stage = text }) }

func (t *tracker) setBound(bound int) { t.update(func() { t.progress.Bound = bound }) }

func (t *tracker) setBest(participation int) { t.update(func() { t.progress.Best = participation }) }

func (t *tracker) tell(text string) { t.update(func() { t.note(text) }) }

// setEntrant records which entrant begins to play.
func (t *tracker) setEntrant(name string) {
	t.update(func() { t.entrant, t.progress.Stage = name, name+": playing" })
}

// offer keeps a basis if it is the best so far. No name means the entrant in play.
func (t *tracker) offer(name string, participation int, basis func() graph.Basis) {
	t.update(func() {
		if t.best.basis == nil {
			close(t.found)
		} else if participation >= t.progress.Best {
			return
		}
		if name == "" {
			name = t.entrant
		}
		t.best, t.progress.Best = unchecked{name, basis}, participation
	})
}

func (t *tracker) offerSolution(solution Solution) {
	t.offer(solution.Entrant, solution.Score.MaxParticipation, func() graph.Basis { return solution.Basis })
}

// isWithinOneOfBound reports whether there is a basis that no other can beat by more than 1.
func (t *tracker) isWithinOneOfBound() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.best.basis != nil && t.progress.Best <= t.progress.Bound+1
}

// bestBasis returns the best basis that has been offered, if there is one.
func (t *tracker) bestBasis() (best unchecked, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.best, t.best.basis != nil
}
