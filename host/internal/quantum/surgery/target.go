package surgery

import (
	"context"
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/quantum/distance"
)

// Selection names the operator to measure.
type Selection struct {
	// Code is one block, and Operators are logical operators of it.
	Code      *css.Code
	Type      css.Pauli
	Operators [][]int32
	// Blocks is the number of copies of the code, 1 or more.
	Blocks int
	// Indices names the operators to multiply, numbered block by block. If it is
	// empty, they are operator 0 of each block.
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
	// IdleBlocks counts the blocks in which no operator was selected.
	IdleBlocks int
	// Qubits and LogicalQubits are n and k of all the blocks together.
	Qubits, LogicalQubits int

	code, block *css.Code
	finder      *distance.Finder // of the block
	operators   [][]int32        // of the block
	parts       [][]int32        // the operator's qubits in each block that it acts on
}

// Select returns the operator that a selection names. An error is the selection's fault.
func Select(ctx context.Context, s Selection, o Options) (*Target, error) {
	code, err := s.Code.Copies(s.Blocks)
	if err != nil {
		return nil, err
	}
	t := &Target{Type: s.Type, Blocks: s.Blocks, Indices: s.Indices, Qubits: code.Qubits(), code: code, block: s.Code, operators: s.Operators}
	if len(s.Indices) == 0 {
		for block := range s.Blocks {
			t.Indices = append(t.Indices, block*len(s.Operators))
		}
	}
	factors, err := s.byBlock(t.Indices)
	if err != nil {
		return nil, err
	}
	o.progress("finding the ranks of the checks")
	t.finder = distance.New(s.Code)
	t.LogicalQubits = s.Blocks * t.finder.LogicalQubits()

	// A stabiliser lies within one block, so each block's part is lightened by itself.
	// Blocks with the same part share the result.
	search, lightened := distance.Search{Type: s.Type, Effort: o.Effort, Rand: o.rand(lightenStream)}, map[string][]int32{}
	for block, operators := range factors {
		if len(operators) == 0 {
			t.IdleBlocks++
			continue
		}
		part := s.Code.Product(operators...)
		if !t.finder.IsLogical(s.Type, part) {
			return nil, fmt.Errorf("the operators chosen in block %d multiply to a stabiliser, not to a logical operator: they are not independent", block)
		}
		t.Given = append(t.Given, s.Code.InBlock(block, part)...)
		if key := fmt.Sprint(part); s.Lighten {
			if lightened[key] == nil {
				o.progress("looking for an operator lighter than %d", len(part))
				lightened[key] = distance.Lighten(ctx, s.Code, part, search)
			}
			if stabiliser := s.Code.Product(part, lightened[key]); !t.finder.IsStabiliser(s.Type, stabiliser) {
				return nil, fmt.Errorf("lightening changed the logical operator in block %d", block)
			}
			part = lightened[key]
		}
		t.parts = append(t.parts, s.Code.InBlock(block, part))
	}
	t.Operator = slices.Concat(t.parts...)
	return t, nil
}

// byBlock returns the operators that the indices name in each block.
func (s Selection) byBlock(indices []int) ([][][]int32, error) {
	factors, k, seen := make([][][]int32, s.Blocks), len(s.Operators), map[int]bool{}
	for _, index := range indices {
		switch {
		case index < 0 || index >= s.Blocks*k:
			return nil, fmt.Errorf("--index is %d, but the operators are numbered 0 to %d", index, s.Blocks*k-1)
		case seen[index]:
			return nil, fmt.Errorf("--index names operator %d twice, which cancels it; in a second block, that operator is number %d", index, index%k+k)
		}
		seen[index] = true
		factors[index/k] = append(factors[index/k], s.Operators[index%k])
	}
	return factors, nil
}
