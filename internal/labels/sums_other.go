//go:build !amd64

package labels

func (s *sums) addTo(rows []tile, due []uint64) { s.addPortably(rows, due) }
