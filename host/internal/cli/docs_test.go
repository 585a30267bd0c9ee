package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileHeading = regexp.MustCompile(`^# ([\w-]+\.\w+)\n`)
	link        = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	duration    = regexp.MustCompile(`[\d.]+ ?(?:ns|µs|ms|s)\b`)
)

// TestDocs follows each page in an empty folder. A block that starts with a comment
// such as "# mine.toml" is saved under that name. In a console block, each line after
// "$ " is run, and the lines below it must be in its output, times and spacing apart.
func TestDocs(t *testing.T) {
	t.Parallel()
	root, shell := testenv.Root(t), testenv.Command(t, "sh")
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatal("no pages", err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			for _, target := range link.FindAllStringSubmatch(fencedBlock.ReplaceAllString(string(text), ""), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
					t.Errorf("a broken link: %v", err)
				}
			}
			dir := t.TempDir()
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				if name := fileHeading.FindStringSubmatch(block[2]); name != nil {
					write(t, dir, name[1], block[2])
				} else if block[1] == "console" {
					followSession(t, shell, dir, block[2])
				}
			}
		})
	}
}

func followSession(t *testing.T, shell, dir, session string) {
	plain := func(text string) string {
		return strings.Join(strings.Fields(duration.ReplaceAllString(text, "TIME")), " ")
	}
	var output []byte
	for line := range strings.Lines(strings.ReplaceAll(session, "\\\n", "")) {
		if script, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			cmd := exec.CommandContext(t.Context(), shell, "-c", script)
			cmd.Dir = dir
			var err error
			if output, err = cmd.CombinedOutput(); err != nil {
				t.Fatalf("%s%v\n%s", line, err, output)
			}
		} else if plain(line) != "..." && !strings.Contains(plain(string(output)), plain(line)) {
			t.Errorf("the page shows\n%swhich is not in\n%s", line, output)
		}
	}
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	t.Parallel()
	listed := regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	seen := 0
	for pending := []string{""}; len(pending) > 0; pending = pending[1:] {
		help := must(t, ".", append(strings.Fields(pending[0]), "--help")...).stdout
		if seen++; !strings.Contains(help, "Examples:\n  tournament"+pending[0]) {
			t.Errorf("tournament%s has no example", pending[0])
		}
		for _, match := range listed.FindAllStringSubmatch(help, -1) {
			if match[1] != "help" && match[1] != "completion" {
				pending = append(pending, pending[0]+" "+match[1])
			}
		}
	}
	if seen < 17 {
		t.Errorf("found only %d commands", seen)
	}
}
