package conformance

import (
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

// rootedBy plays as v3, but for its roots.
type rootedBy struct {
	sdk.Strategy
	root func(*sdk.Game) sdk.VertexID
}

func (s rootedBy) Root(g *sdk.Game) (sdk.VertexID, sdk.Search) { return s.root(g), sdk.Search{} }

func TestTheFirstFailedCheckIsTheLastReported(t *testing.T) {
	steps := 0
	for want, root := range map[string]func(*sdk.Game) sdk.VertexID{
		"legal answers on 17 awkward graphs": func(*sdk.Game) sdk.VertexID { return -1 },
		"same seed, same result": func(g *sdk.Game) sdk.VertexID {
			steps++
			return slices.Collect(g.Vertices())[steps%g.NumVertices()]
		},
	} {
		newStrategy := func(g *sdk.Game) sdk.Strategy { return rootedBy{v3.Plugin().NewStrategy(g), root} }
		plugin := sdk.Plugin{Name: "p", NewStrategy: newStrategy}
		registry := &entrant.Registry{
			Bundled: []sdk.Plugin{plugin}, InProcess: true, Unstored: true, Log: hclog.NewNullLogger(),
		}
		e, err := registry.Resolve(t.Context(), spec.Entrant{Plugin: "p"})
		var last Finding
		if err == nil {
			err = Check(t.Context(), e, func(f Finding) { last = f })
		}
		if err != nil || last.Check != want || last.Fault == "" || last.Fix == "" || last.Sample == nil {
			t.Errorf("got %+v and %v, want a failure of %q", last, err, want)
		}
	}
}

func TestARestartFailsACheck(t *testing.T) {
	got := withRestarts(Finding{Check: "c"}, []play.Outcome{{}, {Restarts: 1, RestartCause: "exit status 5"}})
	if !strings.HasSuffix(got.Fault, "exit status 5") {
		t.Errorf("got %+v", got)
	}
}
