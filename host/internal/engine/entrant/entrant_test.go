package entrant_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/cyclebasis/tournament/host/internal/engine/entrant"
	"github.com/cyclebasis/tournament/host/internal/engine/play"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/internal/generate"
	v3 "github.com/cyclebasis/tournament/plugins/v3"
	"github.com/cyclebasis/tournament/sdk"
)

func resolve(t *testing.T, text string) (*entrant.Entrant, error) {
	plugin := v3.Plugin()
	plugin.Params = []sdk.Param{
		{Name: "n", Default: 2, Min: 1, Max: 9}, {Name: "x", Default: 0.5}, {Name: "on", Default: false},
		{Name: "rule", Default: "a", Choices: []string{"a", "b"}},
	}
	written, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	registry := &entrant.Registry{
		Bundled: []sdk.Plugin{plugin}, InProcess: true, Unstored: true, Log: hclog.NewNullLogger(),
	}
	return registry.Resolve(t.Context(), written)
}

func TestParametersAreTypedAndChecked(t *testing.T) {
	for text, want := range map[string]string{
		"v3":                        "map[n:2 on:false rule:a x:0.5]",
		"v3:n=9,x=3,on=true,rule=b": "map[n:9 on:true rule:b x:3]",
		"v3:n=10":                   "outside its range (1 to 9)",
		"v3:n=1.5":                  "must be of type int",
		"v3:x=NaN":                  "outside its range (any finite)",
		"v3:rule=c":                 "outside its range (a, b)",
		"v3:rul=a":                  `did you mean "rule"`,
		"v33":                       `did you mean "v3"`,
	} {
		e, err := resolve(t, text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(e.Info.Params)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestTheFingerprintFollowsValuesAndNotSpelling(t *testing.T) {
	fingerprint := func(text string) string {
		e, err := resolve(t, text)
		if err != nil {
			t.Fatal(err)
		}
		return e.Info.Fingerprint
	}
	if plain := fingerprint("v3"); plain != fingerprint("v3:x=0.50,n=2") || plain == fingerprint("v3:n=3") {
		t.Error("the fingerprint does not follow the parameters' values")
	}
}

func TestPlayAllKeepsTheOrderOfItsGames(t *testing.T) {
	e, err := resolve(t, "v3")
	if err != nil {
		t.Fatal(err)
	}
	outcomes, err := e.PlayAll(t.Context(), 3,
		play.Game{Graph: generate.Petersen()}, play.Game{Graph: generate.Ring(5)}, play.Game{Graph: generate.Complete(4)})
	if err != nil || len(outcomes[0].Basis) != 6 || len(outcomes[1].Basis) != 1 || len(outcomes[2].Basis) != 3 {
		t.Errorf("got %v, %v", outcomes, err)
	}
}
