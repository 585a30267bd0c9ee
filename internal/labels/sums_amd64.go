package labels

import "golang.org/x/sys/cpu"

// addTo is addPortably, with two instructions for each tile where the processor
// has AVX2 and BMI2. BenchmarkAddTo compares the two.
func (s *sums) addTo(rows []tile, due []uint64) {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI2 {
		addAVX2(s, rows[:len(due)], due)
	} else {
		s.addPortably(rows, due)
	}
}

//go:noescape
func addAVX2(s *sums, rows []tile, due []uint64)
