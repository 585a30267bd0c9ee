package page

import (
	"context"
	"encoding/json"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/host/internal/present/figures"
	"github.com/cyclebasis/tournament/host/internal/present/figures/runtest"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// browse opens a page in headless Chromium and returns its DOM once loaded.
func browse(t *testing.T, page string) string {
	t.Helper()
	browser, dir := testenv.Command(t, "chromium", "chromium-browser", "google-chrome"), t.TempDir()
	file := filepath.Join(dir, "page.html")
	if err := os.WriteFile(file, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--user-data-dir=" + filepath.Join(dir, "profile"), "--window-size=700,900", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root with it
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var log strings.Builder
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(file)}
	cmd := exec.CommandContext(ctx, browser, append(args, address.String())...)
	cmd.Stderr, cmd.WaitDelay = &log, 10*time.Second
	dom, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", browser, err, &log)
	}
	return string(dom)
}

// view is what testdata/probe.js sees.
type view struct {
	Title    string
	Entrants []string // in the overall table
	Pictures int      // with an area
	Active   []string // elements that could run or load something
	Clipped  []string // texts that leave their picture
	Overlaps []string // upright texts that cover one another
	TooWide  bool     // the page scrolls sideways
}

// inspect views a run's page without its security policy, so that the probe can
// run, and so that escaping has to hold by itself.
func inspect(t *testing.T, run runtest.Run) view {
	t.Helper()
	probe, err := os.ReadFile("testdata/probe.js")
	if err != nil {
		t.Fatal(err)
	}
	page := regexp.MustCompile(`<meta http-equiv[^>]*>`).ReplaceAllString(write(t, run), "")
	dom := browse(t, page+`<script id="probe">`+string(probe)+"</script>")
	found := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(dom)
	if found == nil {
		t.Fatal("the probe did not run")
	}
	var v view
	if err := json.Unmarshal([]byte(html.UnescapeString(found[1])), &v); err != nil {
		t.Fatal(err)
	}
	return v
}

func TestPagesRenderCleanlyInChromium(t *testing.T) {
	runs := runtest.All()
	for _, name := range []string{"mixed", "crowd", "many sets", "hostile"} {
		t.Run(name, func(t *testing.T) {
			run := runs[name]
			v := inspect(t, run)
			if v.Pictures != len(figures.ForRun(run.Board)) || len(v.Entrants) != len(run.Board.Entrants) {
				t.Errorf("shows %d pictures and %d entrants", v.Pictures, len(v.Entrants))
			}
			if !slices.Contains(v.Entrants, run.Board.Entrants[0]) || v.Title != "Tournament: "+run.Board.Name {
				t.Errorf("names changed: title %q, entrants %q", v.Title, v.Entrants)
			}
			if len(v.Active)+len(v.Clipped)+len(v.Overlaps) > 0 || v.TooWide {
				t.Errorf("active: %q\nclipped: %q\noverlapping: %q\ntoo wide: %v", v.Active, v.Clipped, v.Overlaps, v.TooWide)
			}
		})
	}
}

func TestThePolicyStopsAScriptThatGotIn(t *testing.T) {
	dom := browse(t, write(t, runtest.All()["one game"])+"<script>document.title = 'ran'</script>")
	if !strings.Contains(dom, "<title>Tournament: only</title>") {
		t.Errorf("the script ran:\n%.500s", dom)
	}
}
