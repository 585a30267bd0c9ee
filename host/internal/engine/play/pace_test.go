package play

import (
	"testing"
	"time"
)

func TestAWorkerSpinsOnlyWhereThatWastesNoCore(t *testing.T) {
	const slices = 1000
	for _, c := range []struct {
		name             string
		question         time.Duration
		sleepsIfSpinning int
		spare            bool
		atLeast, atMost  int // slices with spinning
	}{
		{"idle machine", time.Microsecond, 0, true, slices, slices},
		{"a worker on every core", time.Microsecond, 0, false, 0, 0},
		{"slow plugin", time.Millisecond, 0, true, 0, 0},
		{"busy machine", time.Microsecond, 10, true, 10, slices / 30},
	} {
		var p pace
		var now time.Duration
		spun, sleeps := 0, 0
		for range slices {
			for !p.sliceIsOver(now) {
				p.questions += 100
				now += 100 * c.question
			}
			if p.spin {
				sleeps += c.sleepsIfSpinning
			}
			p.nextSlice(now, sleeps, c.spare)
			if p.spin {
				spun++
			}
		}
		if spun < c.atLeast || spun > c.atMost {
			t.Errorf("%s: spun in %d slices, want %d to %d", c.name, spun, c.atLeast, c.atMost)
		}
	}
}
