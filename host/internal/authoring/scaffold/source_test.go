package scaffold

import (
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func filesBelow(t *testing.T, source fs.FS, dir string) (names []string) {
	t.Helper()
	err := fs.WalkDir(source, dir, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.Name() == "__pycache__":
			return fs.SkipDir
		case !entry.IsDir():
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func TestTheEmbeddedSourceIsJustWhatTheSDKsNeed(t *testing.T) {
	root := testenv.Root(t)
	const format = `{{if and .Module .Module.Main}}` +
		`{{range .GoFiles}}{{$.ImportPath}}/{{.}} {{end}}{{range .IgnoredGoFiles}}{{$.ImportPath}}/{{.}} {{end}}` +
		`{{range .SFiles}}{{$.ImportPath}}/{{.}} {{end}}{{range .IgnoredOtherFiles}}{{$.ImportPath}}/{{.}} {{end}}{{end}}`
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", format, "./sdk", "./sdk/sdktest")
	list.Dir = root
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Concat(
		[]string{"LICENSE", "go.mod", "go.sum", "sdk/proto/v1/plugin.proto"},
		strings.Fields(strings.ReplaceAll(string(output), sdkModule+"/", "")),
		filesBelow(t, os.DirFS(root), "sdk/python/src/tournament_sdk"),
	)
	want = slices.DeleteFunc(want, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
	got := filesBelow(t, tournament.SDKSource(), ".")
	slices.Sort(want)
	slices.Sort(got)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("mend the go:embed lines of source.go (-needed +embedded):\n%s", diff)
	}
}

// The floors of grpcio and protobuf stand in three places.
func TestPythonRequirementsAgree(t *testing.T) {
	requirements, err := templates.ReadFile("templates/python/requirements.txt.tmpl")
	if err != nil {
		t.Fatal(err)
	}
	want := `"` + strings.Join(strings.Fields(string(requirements)), `", "`) + `"`
	for _, name := range []string{"sdk/python/pyproject.toml", "sdk/python/src/tournament_sdk/_serve.py"} {
		text, err := fs.ReadFile(os.DirFS(testenv.Root(t)), name)
		if err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s does not require %s (%v)", name, want, err)
		}
	}
}
