package search

const (
	// periods is the number of times that the pace is judged within an allowance of steps.
	// More would give up sooner, and more often by chance.
	periods = 8
	// fewOverloads is the excess up to which gains come by luck and show no pace.
	fewOverloads = 64
)

// A pace tells when the excess falls too slowly to reach 0. Gains get rarer as a search
// goes on, so a pace that would not be enough if it lasted is not enough.
type pace struct {
	period   int64 // in steps
	began    int64 // the step at which this period did
	from, to int   // the least excess at the start and the end of the last whole period
}

func newPace(allowance, step int64, excess int) pace {
	// Before a period has ended, the pace counts as enough.
	return pace{period: max(1, allowance/periods), began: step, from: 2 * excess, to: excess}
}

// record notes the least excess up to a step.
func (p *pace) record(step int64, excess int) {
	if step-p.began >= p.period {
		p.began, p.from, p.to = step, p.to, excess
	}
}

// isTooSlow reports whether a whole allowance at the last period's pace would leave some excess.
func (p *pace) isTooSlow() bool { return p.to > fewOverloads && (p.from-p.to)*periods < p.to }
