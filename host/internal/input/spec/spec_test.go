package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/spec"
)

func TestSources(t *testing.T) {
	for text, want := range map[string]string{
		"https://example.com/a/b.git":                "https://example.com/a/b.git@HEAD b",
		"https://me:token@example.com/a/b@feature/x": "https://example.com/a/b@feature/x b",
		"git@example.com:a/b.git@v1:k=2":             "git@example.com:a/b.git@v1 b",
		"ssh://git@example.com:22/b/":                "ssh://git@example.com:22/b/@HEAD b",
	} {
		e, err := spec.Parse(text)
		if err != nil || e.Source.Check() != nil || e.Source.String()+" "+e.Source.Name() != want {
			t.Errorf("%q gives %v and %v, want %s", text, e.Source, err, want)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"v3":                         `"v3" [] v3`,
		"lookahead:base=2,x=a":       `"lookahead" [] lookahead:base=2,x=a`,
		"./mine":                     `"" ["./mine"] declared`,
		"mine.py:k=1":                `"" ["mine.py"] declared:k=1`,
		"node 'my plugin.js' -q:k=1": `"" ["node" "my plugin.js" "-q"] declared:k=1`,
		"v3:k=1,k=2":                 "write each parameter once",
		"node 'open":                 "neither a file nor a command",
		" ":                          "names no plugin",
	} {
		e, err := spec.Parse(text)
		if got := fmt.Sprintf("%q %q %s %v", e.Plugin, e.Command, e.Label("declared"), err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
