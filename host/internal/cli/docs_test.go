package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/internal/testenv"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^ *```([^\n`]*)\n(.*?)^ *```$")
	fileHeading = regexp.MustCompile(`^(?:#|//) ([\w/-]+\.\w+)\n`)
	link        = regexp.MustCompile(`(?m)\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	duration    = regexp.MustCompile(`[\d.]+ ?(?:ns|µs|ms|s)\b\+?`)
)

// pages returns the text of each page of the manual, by its path.
func pages(t *testing.T) map[string]string {
	texts := map[string]string{}
	for _, pattern := range []string{"*.md", "docs/*.md", "sdk/python/README.md"} {
		paths, err := filepath.Glob(filepath.Join(testenv.Root(t), pattern))
		if err != nil || len(paths) == 0 {
			t.Fatal("no page matches", pattern, err)
		}
		for _, path := range paths {
			texts[path] = contentsOf(t, path, "")
		}
	}
	return texts
}

// TestDocs follows each page in an empty folder. A block that starts with a comment
// such as "# mine.toml" is saved under that name. In a console block, each line after
// "$ " is run, and the lines below it must be in its output, times and spacing apart.
// TestDocsCommandsParse covers the commands that are not run.
func TestDocs(t *testing.T) {
	t.Parallel()
	shell := testenv.Command(t, "sh")
	for path, page := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
				if name := fileHeading.FindStringSubmatch(block[2]); name != nil {
					write(t, dir, name[1], block[2])
				} else if block[1] == "console" {
					runConsoleBlock(t, shell, dir, block[2])
				}
			}
		})
	}
}

func runConsoleBlock(t *testing.T, shell, dir, block string) {
	plain := func(text string) string {
		return strings.Join(strings.Fields(duration.ReplaceAllString(text, "TIME")), " ")
	}
	var output []byte
	for line := range strings.Lines(strings.ReplaceAll(block, "\\\n", "")) {
		if script, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			script = strings.Replace(script, "go run ./cmd/tournament", "tournament", 1) // The folder is no clone.
			cmd := exec.CommandContext(t.Context(), shell, "-c", script)
			cmd.Dir = dir
			var err error
			output, err = cmd.CombinedOutput()
			if err != nil {
				t.Fatalf("%s%v\n%s", line, err, output)
			}
		} else if plain(line) != "..." && !strings.Contains(plain(string(output)), plain(line)) {
			t.Errorf("the page shows\n%swhich is not in\n%s", line, output)
		}
	}
}

func TestDocsLinksResolve(t *testing.T) {
	t.Parallel()
	for path, page := range pages(t) {
		prose := inlineCode.ReplaceAllString(fencedBlock.ReplaceAllString(page, ""), "code")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			file, anchor, _ := strings.Cut(match[1]+match[2], "#")
			if strings.Contains(file, ":") { // It is a web address.
				continue
			}
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s has a broken link: %v", filepath.Base(path), err)
			} else if anchor != "" && !slices.Contains(anchors(contentsOf(t, target, "")), anchor) {
				t.Errorf("%s links to #%s, but %s has no such heading", filepath.Base(path), anchor, filepath.Base(target))
			}
		}
	}
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}
