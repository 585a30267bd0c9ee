package css

import (
	"fmt"
	"slices"

	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
)

// Radial builds the quantum radial code of Scruby, Hillmann and Roffe from two
// r × r matrices of shifts modulo s, with its 2(r-1)² canonical logical
// operators of each type.
func Radial(r, s int, a, b [][]int) (*Code, error) {
	switch {
	case r < 2 || s < 1:
		return nil, fmt.Errorf("a radial code needs r ≥ 2 and s ≥ 1, not r = %d and s = %d", r, s)
	case 2*float64(r)*float64(r)*float64(s) > MaxQubits:
		return nil, fmt.Errorf("a radial code with r = %d and s = %d is past the limit of %d qubits", r, s, MaxQubits)
	}
	if err := checkShifts("A", a, r, s); err != nil {
		return nil, err
	}
	if err := checkShifts("B", b, r, s); err != nil {
		return nil, err
	}
	layout, n := radial{r, s}, 2*r*r*s
	hx, hz := layout.checks(a, b)
	lx, lz := layout.operators()
	code := &Code{
		Hx: matrixfile.Matrix{Columns: n, Rows: hx}, Hz: matrixfile.Matrix{Columns: n, Rows: hz},
		Lx: matrixfile.Matrix{Columns: n, Rows: lx}, Lz: matrixfile.Matrix{Columns: n, Rows: lz},
	}
	// With s odd, each operator meets one of the other type in a single block, so
	// they anticommute and neither is a stabiliser. With s even that must be tested.
	if s%2 == 0 {
		for _, p := range []Pauli{X, Z} {
			source := fmt.Sprintf("the canonical %v operators of this radial code", p)
			if err := code.checkOperators(p, code.Given(p).Rows, source, unnamed()); err != nil {
				return nil, err
			}
		}
	}
	return code, nil
}

func checkShifts(name string, shifts [][]int, r, s int) error {
	if len(shifts) != r {
		return fmt.Errorf("matrix %s needs r = %d rows, not %d", name, r, len(shifts))
	}
	for i, row := range shifts {
		if len(row) != r {
			return fmt.Errorf("row %s[%d] needs r = %d entries, not %d", name, i, r, len(row))
		}
		for j, shift := range row {
			if shift < 0 || shift >= s {
				return fmt.Errorf("shift %s[%d][%d] is %d, but must be from 0 to s-1 = %d", name, i, j, shift, s-1)
			}
		}
	}
	return nil
}

// radial lays the qubits out as a left and a right r × r array of blocks of s.
type radial struct{ r, s int }

func (c radial) left(i, j int) int  { return i*c.r + j }
func (c radial) right(i, j int) int { return c.r*c.r + i*c.r + j }

func (c radial) qubit(block, offset int) int32 { return int32(block*c.s + mod(offset, c.s)) }

func (c radial) checks(a, b [][]int) (hx, hz [][]int32) {
	for row := range c.r * c.r * c.s {
		i, j, t := row/c.s/c.r, row/c.s%c.r, row%c.s
		var x, z []int32
		for k := range c.r {
			x = append(x, c.qubit(c.left(k, j), t+a[i][k]), c.qubit(c.right(i, k), t+b[j][k]))
			z = append(z, c.qubit(c.left(i, k), t-b[k][j]), c.qubit(c.right(k, j), t-a[k][i]))
		}
		slices.Sort(x)
		slices.Sort(z)
		hx, hz = append(hx, x), append(hz, z)
	}
	return hx, hz
}

// operators returns the canonical operators, each two neighbouring blocks.
func (c radial) operators() (lx, lz [][]int32) {
	var rightX, rightZ [][]int32
	for i := range c.r - 1 {
		for j := range c.r - 1 {
			lx = append(lx, c.blocks(c.left(i, j), c.left(i, j+1)))
			lz = append(lz, c.blocks(c.left(j, i), c.left(j+1, i)))
			rightX = append(rightX, c.blocks(c.right(j, i), c.right(j+1, i)))
			rightZ = append(rightZ, c.blocks(c.right(i, j), c.right(i, j+1)))
		}
	}
	return append(lx, rightX...), append(lz, rightZ...)
}

func (c radial) blocks(blocks ...int) []int32 {
	var qubits []int32
	for _, block := range blocks {
		for offset := range c.s {
			qubits = append(qubits, c.qubit(block, offset))
		}
	}
	return qubits
}

// mod returns the remainder of a that lies from 0 to n-1.
func mod(a, n int) int { return (a%n + n) % n }
