// Command tournament races cycle-basis heuristics, and puts the best to use.
package main

import (
	"github.com/cyclebasis/tournament/host"
	"github.com/cyclebasis/tournament/plugins/descent"
	"github.com/cyclebasis/tournament/plugins/exchange"
	"github.com/cyclebasis/tournament/plugins/lookahead"
	"github.com/cyclebasis/tournament/plugins/minbasis"
	v0 "github.com/cyclebasis/tournament/plugins/v0"
	v1 "github.com/cyclebasis/tournament/plugins/v1"
	v2 "github.com/cyclebasis/tournament/plugins/v2"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	v4 "github.com/cyclebasis/tournament/plugins/v4"
)

func main() {
	host.Main(
		v0.Plugin(), v1.Plugin(), v2.Plugin(), v3.Plugin(), v4.Plugin(),
		minbasis.Plugin(), lookahead.Plugin(), exchange.Plugin(), descent.Plugin(),
	)
}
