package graphs

import (
	"fmt"

	"github.com/cyclebasis/tournament/host/internal/quantum/cheeger"
	"github.com/cyclebasis/tournament/host/internal/quantum/css"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Operators returns the graph of each of a code's logical operators of one type,
// with its Cheeger constant. The note, if any, says that they were computed.
func Operators(code *css.Code, pauli css.Pauli) (members []Member, note string, err error) {
	operators, note, err := code.Operators(pauli)
	if err != nil {
		return nil, "", err
	}
	for i, operator := range operators {
		found, err := code.Graph(pauli, operator)
		if err != nil {
			return nil, "", err
		}
		member := Member{Name: fmt.Sprint(pauli, i), Graph: found.Graph}
		if found.Graph.N > 1 { // else there is no cut
			h := cheeger.Of(found.Graph)
			member.Cheeger = &record.Cheeger{Lower: h.Lower.Float(), Upper: h.Upper.Float(), Exact: h.Exact()}
		}
		members = append(members, member)
	}
	return members, note, nil
}
