package surgery

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// Source names the codes to read.
type Source struct {
	// Codes holds names or files, as css.Open takes them. If it is empty, the one code is
	// in the files Hx and Hz.
	Codes  []string
	Hx, Hz string
	// Logicals is empty, or has a file of operators of type Type for each code.
	Logicals []string
	Type     css.Pauli
	// Paired numbers each code's X and Z operators as conjugate pairs.
	Paired bool
}

// Files returns the paths that may be read.
func (s Source) Files() []string { return slices.Concat(s.Codes, s.Logicals, []string{s.Hx, s.Hz}) }

// Code is a code with its logical operators, as a user numbers them.
type Code struct {
	*css.Code
	// Numbered holds the operators by type. They need not be independent, nor a whole basis.
	Numbered [2][][]int32

	finder *distance.Finder
}

// NewCode returns a code with the operators that came with it, or else computed ones. A
// note for each type says if they were computed.
func NewCode(code *css.Code) (c *Code, notes [2]string, err error) {
	c = &Code{Code: code}
	for _, pauli := range css.Paulis() {
		c.Numbered[pauli], notes[pauli], err = code.Operators(pauli)
		if err != nil {
			return nil, notes, err
		}
	}
	c.finder = distance.New(code)
	return c, notes, nil
}

// pair replaces the operators of one type by the partners of those of type keep.
func (c *Code) pair(keep css.Pauli) error {
	count := len(c.Numbered[keep])
	if rank := len(c.Independent(keep, c.Numbered[keep])); rank < count {
		return fmt.Errorf("--paired needs independent operators, but the %d %v operators given span only %s",
			count, keep, display.Count(rank, "logical qubit"))
	}
	c.Numbered[keep.Opposite()] = c.Pairs(c.Numbered, keep)[keep.Opposite()][:count]
	return nil
}

// Read returns the codes. An error is the input's fault.
func (s Source) Read(o Options) (codes []*Code, err error) {
	count := max(len(s.Codes), 1)
	if len(s.Logicals) > 0 && len(s.Logicals) != count {
		return nil, errors.New("with several codes, give --logical once for each, in the same order, or not at all")
	}
	for i := range count {
		o.progress("reading the code")
		matrices, err := s.readMatrices(i, o)
		if err != nil {
			return nil, err
		}
		o.progress("finding logical operators")
		code, note, err := s.number(matrices)
		prefix := ""
		if count > 1 {
			prefix = s.Codes[i] + ": "
		}
		if err != nil {
			return nil, fmt.Errorf("%s%w", prefix, err)
		}
		if note != "" {
			o.note(prefix + note)
		}
		codes = append(codes, code)
	}
	return codes, nil
}

// readMatrices reads code i, and its file of operators if there is one.
func (s Source) readMatrices(i int, o Options) (code *css.Code, err error) {
	logical := ""
	if len(s.Logicals) > 0 {
		logical = s.Logicals[i]
	}
	var notes []string
	if len(s.Codes) == 0 {
		code, notes, err = css.Load(css.Files{Hx: s.Hx, Hz: s.Hz, Logical: logical, Type: s.Type})
	} else {
		code, notes, err = css.Open(s.Codes[i])
		if err == nil && logical != "" {
			code, err = code.WithOperators(logical, s.Type)
		}
	}
	if err != nil {
		return nil, err
	}
	o.note(notes...)
	return code, nil
}

// number gives a code its numbered operators. The note says if those in use were computed.
func (s Source) number(matrices *css.Code) (code *Code, note string, err error) {
	code, notes, err := NewCode(matrices)
	if err != nil || !s.Paired {
		return code, notes[s.Type], err
	}
	// Only a file of operators makes the numbering depend on the measured type.
	keep := css.X
	switch {
	case len(s.Logicals) > 0:
		keep = s.Type
	case len(matrices.Lx.Rows) == 0 && len(matrices.Lz.Rows) > 0:
		keep = css.Z
	}
	return code, notes[keep], code.pair(keep)
}
