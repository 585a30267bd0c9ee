package scaffold

import (
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func entries(t *testing.T, dir string) (names []string) {
	t.Helper()
	found, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range found {
		names = append(names, entry.Name())
	}
	return names
}

func TestEachLanguageGetsItsOwnFilesAndSDK(t *testing.T) {
	for language, folders := range map[string]map[string]string{
		"go": {
			".":    ".gitignore README.md _sdk go.mod go.sum main.go main_test.go suite.toml tournament-plugin.toml",
			"_sdk": "LICENSE go.mod go.sum internal sdk",
		},
		"python": {
			".": ".gitignore README.md plugin.py requirements.txt suite.toml test_plugin.py tournament-plugin.toml " +
				"tournament_sdk",
			"tournament_sdk/_proto": "__init__.py plugin.binpb plugin_pb2.py plugin_pb2.pyi",
		},
	} {
		parent := t.TempDir()
		if _, err := Write(parent, "My-plugin_2", language); err != nil {
			t.Fatal(err)
		}
		for folder, want := range folders {
			if diff := cmp.Diff(strings.Fields(want), entries(t, filepath.Join(parent, "My-plugin_2", folder))); diff != "" {
				t.Errorf("%s, folder %s (-want +got):\n%s", language, folder, diff)
			}
		}
	}
}

func TestTheTestOfCostSaysThatItIsToBeChanged(t *testing.T) {
	for language, name := range map[string]string{"go": "main_test.go", "python": "test_plugin.py"} {
		parent := t.TempDir()
		if _, err := Write(parent, "mine", language); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(filepath.Join(parent, "mine", name))
		for _, want := range []string{"TestStartingCostRule", "If you changed cost on purpose, change its cases in " + name} {
			if err != nil || !strings.Contains(string(text), want) {
				t.Errorf("%s lacks %q (%v)", name, want, err)
			}
		}
	}
}

func TestGoTemplatesAreFormatted(t *testing.T) {
	contents := files{}
	if err := goProject("mine").render(contents, "go"); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"main.go", "main_test.go"} {
		formatted, err := format.Source(contents[name])
		if diff := cmp.Diff(string(formatted), string(contents[name])); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestRefusalsWriteNothing(t *testing.T) {
	for _, c := range []struct{ name, language, want string }{
		{"", "go", "start with a letter"},
		{"../up", "go", "start with a letter"},
		{"a/b", "go", "start with a letter"},
		{"-flag", "go", "start with a letter"},
		{"two words", "python", "start with a letter"},
		{`quo"te`, "python", "start with a letter"},
		{"mine\n", "python", "start with a letter"},
		{"mine.py", "python", "start with a letter"},
		{strings.Repeat("a", 65), "go", "at most 64"},
		{"v5", "go", "reads as a version"},
		{"NUL", "go", "Windows reserves it"},
		{"vendor", "go", "has a meaning"},
		{"mine", "rust", "use go, python or c"},
	} {
		parent := t.TempDir()
		if _, err := Write(parent, c.name, c.language); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Write(%q, %q) = %v, want an error with %q", c.name, c.language, err, c.want)
		}
		if left := entries(t, parent); left != nil {
			t.Errorf("Write(%q, %q) left %v", c.name, c.language, left)
		}
	}
}

func TestAnExistingFolderIsLeftAlone(t *testing.T) {
	parent := t.TempDir()
	if err := os.MkdirAll(filepath.Join(parent, "mine", "notes"), 0o700); err != nil {
		t.Fatal(err)
	}
	if _, err := Write(parent, "mine", "go"); err == nil || !strings.Contains(err.Error(), "exists already") {
		t.Errorf("got %v, want a refusal", err)
	}
	if got := entries(t, filepath.Join(parent, "mine")); !cmp.Equal(got, []string{"notes"}) {
		t.Errorf("the folder now holds %v", got)
	}
}

func TestAFailedWriteLeavesNoFolder(t *testing.T) {
	parent := t.TempDir()
	clash := files{"a": nil, "a/b": nil}
	if err := clash.write(filepath.Join(parent, "mine")); err == nil {
		t.Error("a was written both as a file and as a folder")
	}
	if left := entries(t, parent); left != nil {
		t.Errorf("it left %v", left)
	}
}

func TestGoModRepeatsEveryRequirement(t *testing.T) {
	const sdkMod = `module m

go 1.26.0

require a.org/a v1.0.0

require (
	// a comment
	b.org/b v2.0.0 // indirect
)

exclude (
	c.org/c v3.0.0
)
`
	const want = `module example.com/mine

go 1.26.0

require github.com/cyclebasis/tournament v0.0.0

replace github.com/cyclebasis/tournament => ./_sdk

require (
	a.org/a v1.0.0 // indirect
	b.org/b v2.0.0 // indirect
)
`
	if diff := cmp.Diff(want, string(goMod(goProject("mine"), sdkMod))); diff != "" {
		t.Error(diff)
	}
}
