package surgery

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// Selection names the operator to measure.
type Selection struct {
	// Codes holds one code or more, and Copies is how often that list is taken. Each code
	// of each copy is a block. Zero copies means 1.
	Codes  []*Code
	Copies int
	Type   css.Pauli
	// Indices names the operators to multiply, numbered block by block. If it is
	// empty, they are the first operator of each block.
	Indices []int
	// Lighten asks for a lighter product of the operator with stabilisers.
	Lighten bool
}

// Target is an operator to measure, in a code of one or more blocks.
type Target struct {
	Type    css.Pauli
	Blocks  int
	Indices []int
	// Given is the product of the selected operators, and Operator the one that is
	// measured. They differ only if lightening found a lighter one.
	Given, Operator []int32
	// Qubits and LogicalQubits are n and k of all the blocks together.
	Qubits, LogicalQubits int

	code   *css.Code // all the blocks
	blocks []block
	// distinct is how many blocks come before the first copy.
	distinct  int
	lightened bool
}

// block is one code among those side by side.
type block struct {
	*Code
	// firstQubit and firstIndex are the numbers of its first qubit and first operator.
	firstQubit, firstIndex int
	// part is the measured operator's qubits in this block, numbered within it.
	part []int32
}

// Select returns the operator that a selection names. An error is the selection's fault.
func Select(ctx context.Context, s Selection, o Options) (*Target, error) {
	t, err := sideBySide(s)
	if err != nil {
		return nil, err
	}
	if o.Circuit != nil {
		if err := o.Circuit.CheckSize(t.code); err != nil {
			return nil, err
		}
	}
	if len(t.Indices) == 0 {
		for _, b := range t.blocks {
			t.Indices = append(t.Indices, b.firstIndex)
		}
	}
	if err := t.multiply(o); err != nil {
		return nil, err
	}
	t.Given = t.wholeOperator()
	t.Operator = t.Given
	if !s.Lighten {
		return t, nil
	}
	t, err = t.lighten(ctx, o)
	if err == nil && len(t.Operator) == len(t.Given) {
		o.note("--lighten found no lighter operator")
	}
	return t, err
}

// sideBySide returns a target with its blocks, and no operator yet.
func sideBySide(s Selection) (*Target, error) {
	if s.Copies > css.MaxQubits {
		return nil, css.TooManyBlocks(s.Copies)
	}
	t := &Target{Type: s.Type, Indices: s.Indices, distinct: len(s.Codes)}
	var matrices []*css.Code
	operators := 0
	for _, code := range slices.Repeat(s.Codes, max(s.Copies, 1)) {
		t.blocks = append(t.blocks, block{Code: code, firstQubit: t.Qubits, firstIndex: operators})
		matrices = append(matrices, code.Code)
		operators += len(code.Numbered[s.Type])
		t.Qubits += code.Qubits()
		t.LogicalQubits += code.finder.LogicalQubits()
	}
	all, err := css.SideBySide(matrices)
	t.code, t.Blocks = all, len(t.blocks)
	return t, err
}

// multiply gives each block the product of the operators that the indices name in it.
func (t *Target) multiply(o Options) error {
	factors, err := t.factorsByBlock()
	if err != nil {
		return err
	}
	var idle []block
	for i, b := range t.blocks {
		if len(factors[i]) == 0 {
			idle = append(idle, b)
			continue
		}
		t.blocks[i].part = b.Product(factors[i]...)
		if !b.finder.IsLogical(t.Type, t.blocks[i].part) {
			return fmt.Errorf("the operators chosen in block %d multiply to a stabiliser, not to a logical operator: "+
				"they are not independent", i)
		}
	}
	if len(idle) > 0 {
		o.note(fmt.Sprintf("--index names no operator in %s; operators are numbered block by block, "+
			"and those of the first such block are %d to %d",
			display.Count(len(idle), "block"), idle[0].firstIndex, idle[0].lastIndex(t.Type)))
	}
	return nil
}

func (b block) lastIndex(pauli css.Pauli) int { return b.firstIndex + len(b.Numbered[pauli]) - 1 }

// factorsByBlock returns the operators that the indices name in each block.
func (t *Target) factorsByBlock() ([][][]int32, error) {
	factors, seen := make([][][]int32, len(t.blocks)), map[int]bool{}
	last := t.blocks[len(t.blocks)-1].lastIndex(t.Type)
	for _, index := range t.Indices {
		switch {
		case index < 0 || index > last:
			return nil, fmt.Errorf("--index is %d, but the operators are numbered 0 to %d", index, last)
		case seen[index]:
			return nil, fmt.Errorf("--index names operator %d twice, which cancels it; "+
				"the operators of a second block are numbered from %d", index, t.blocks[0].lastIndex(t.Type)+1)
		}
		seen[index] = true
		i, _ := slices.BinarySearchFunc(t.blocks, index, func(b block, index int) int {
			return cmp.Compare(b.lastIndex(t.Type), index)
		})
		factors[i] = append(factors[i], t.blocks[i].Numbered[t.Type][index-t.blocks[i].firstIndex])
	}
	return factors, nil
}

// blockOf returns the block that holds a qubit.
func (t *Target) blockOf(qubit int32) block {
	i, _ := slices.BinarySearchFunc(t.blocks, int(qubit), func(b block, qubit int) int {
		return cmp.Compare(b.firstQubit+b.Qubits()-1, qubit)
	})
	return t.blocks[i]
}

// wholeOperator returns the product of the blocks' parts.
func (t *Target) wholeOperator() (operator []int32) {
	for _, b := range t.blocks {
		operator = append(operator, css.Shift(b.part, b.firstQubit)...)
	}
	return operator
}

// lighten returns a copy of the target whose operator is multiplied by stabilisers to make it
// light. A stabiliser lies within one block, so each block's part is lightened by itself.
func (t *Target) lighten(ctx context.Context, o Options) (*Target, error) {
	light := *t
	light.blocks, light.lightened = slices.Clone(t.blocks), true
	search := distance.Search{Type: t.Type, Effort: o.Effort, Rand: o.rand(lightenStream)}
	// Copies of a code with the same part share the result.
	type key struct {
		code *Code
		part string
	}
	results := map[key][]int32{}
	for i, b := range t.blocks {
		if b.part == nil {
			continue
		}
		k := key{b.Code, fmt.Sprint(b.part)}
		if results[k] == nil {
			o.progress("looking for an operator lighter than %d", len(b.part))
			results[k] = distance.Lighten(ctx, b.Code.Code, b.part, search)
		}
		if !b.finder.IsStabiliser(t.Type, b.Product(b.part, results[k])) {
			return nil, fmt.Errorf("lightening changed the logical operator in block %d", i)
		}
		light.blocks[i].part = results[k]
	}
	light.Operator = light.wholeOperator()
	return &light, nil
}
