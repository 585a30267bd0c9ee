package figures

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/bins"
	"github.com/cyclebasis/tournament/host/internal/present/figures/runtest"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func render(t *testing.T, f Figure, format string) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := f.Write(&b, format); err != nil {
		t.Fatalf("%s.%s: %v", f.Name, format, err)
	}
	return b.Bytes()
}

func find(t *testing.T, run, name string) Figure {
	t.Helper()
	for _, f := range ForRun(runtest.All()[run].Board) {
		if f.Name == name {
			return f
		}
	}
	t.Fatalf("run %q has no figure %s", run, name)
	return Figure{}
}

// texts returns the texts of a figure's SVG, which must be well formed, and hold
// only shapes with finite coordinates and text that the font can show.
func texts(t *testing.T, f Figure) []string {
	t.Helper()
	var all []string
	decoder := xml.NewDecoder(bytes.NewReader(render(t, f, "svg")))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatalf("%s: %v", f.Name, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			checkElement(t, f, token)
		case xml.CharData:
			if s := strings.TrimSpace(string(token)); s != "" {
				all = append(all, s)
				if label(s, textSize, width) != s {
					t.Errorf("%s cannot show %q", f.Name, s)
				}
			}
		}
	}
}

func TestARunGetsTheFiguresThatApply(t *testing.T) {
	const all = "boxes-cubic growth-cubic fits-cubic boxes medians-code loads-code cases time"
	runs := runtest.All()
	for run, want := range map[string]string{
		"mixed":       all,
		"partial":     all,
		"forfeits":    all,
		"one game":    "boxes cases time",
		"many sets":   "boxes cases time time-2",
		"crowd":       "boxes-cubic growth-cubic fits-cubic boxes medians-code loads-code cases cases-2 time",
		"forests":     "boxes-cubic growth-cubic boxes medians-code loads-code cases",
		"all forfeit": "boxes-cubic boxes",
		"unplayed":    "",
	} {
		var got []string
		for _, f := range ForRun(runs[run].Board) {
			got = append(got, f.Name)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", run, got, want)
		}
	}
}

func TestEveryRunDrawsSoundSVG(t *testing.T) {
	for name, run := range runtest.All() {
		t.Run(name, func(t *testing.T) {
			for _, f := range ForRun(run.Board) {
				if len(texts(t, f)) == 0 {
					t.Errorf("%s has no text", f.Name)
				}
			}
		})
	}
}

func TestEveryStudyDrawsSoundSVG(t *testing.T) {
	for _, c := range []struct {
		sizes, coupled []int
		figures        int
	}{{[]int{32, 1024}, []int{12, 24}, 3}, {[]int{4}, []int{6}, 3}, {[]int{8}, nil, 2}, {nil, []int{12}, 1}} {
		study, err := bins.Run(t.Context(), bins.Config{
			Sizes: c.sizes, Trials: 2, MinBins: 3, C: 0.1, CoupledSizes: c.coupled, CoupledTrials: 5,
		})
		if err != nil {
			t.Fatal(err)
		}
		figures := ForBins(study)
		if len(figures) != c.figures {
			t.Errorf("%v: got %d figures", c, len(figures))
		}
		for _, f := range figures {
			texts(t, f)
		}
	}
}

func TestOnlyAPartialRunIsMarkedAsOne(t *testing.T) {
	for run, want := range map[string]bool{"partial": true, "mixed": false} {
		if got := slices.Contains(texts(t, find(t, run, "cases")), "(partial run)"); got != want {
			t.Errorf("%s: marked is %v", run, got)
		}
	}
}

func TestAnEntrantHasOneColourThroughout(t *testing.T) {
	for _, name := range []string{"boxes-cubic", "growth-cubic", "fits-cubic", "medians-code", "cases", "time"} {
		f := find(t, "mixed", name)
		f.legend = nil // the data must have it, and not just the key
		if svg := render(t, f, "svg"); !bytes.Contains(bytes.ToLower(svg), []byte(Colour(1))) {
			t.Errorf("%s does not use %s", name, Colour(1))
		}
	}
	owner := map[string]int{}
	for i := range 56 {
		if j, taken := owner[Colour(i)]; taken {
			t.Errorf("entrants %d and %d share a colour", j, i)
		}
		owner[Colour(i)] = i
	}
}

func TestSavedFilesStayInTheirFolderAndApart(t *testing.T) {
	run, dir := runtest.All()["hostile"], filepath.Join(t.TempDir(), "new", "plots")
	paths, err := Save(dir, "svg", ForRun(run.Board))
	if err != nil {
		t.Fatal(err)
	}
	safe := regexp.MustCompile(`^[a-z][a-z0-9_-]{0,90}\.svg$`)
	for _, path := range paths {
		if filepath.Dir(path) != dir || !safe.MatchString(filepath.Base(path)) {
			t.Errorf("saved %q", path)
		}
	}
	if files, err := os.ReadDir(dir); err != nil || len(files) != len(ForRun(run.Board)) {
		t.Errorf("found %d files for %d figures: %v", len(files), len(ForRun(run.Board)), err)
	}
}

func TestAnUnknownFormatWritesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "plots")
	if _, err := Save(dir, "gif", nil); err == nil || !strings.Contains(err.Error(), "use svg, pdf or png") {
		t.Errorf("got error %v", err)
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("the folder was made")
	}
}

func TestTheSameResultsGiveTheSameBytes(t *testing.T) {
	for _, format := range []string{"svg", "pdf", "png"} {
		first := render(t, find(t, "mixed", "loads-code"), format)
		if !bytes.Equal(first, render(t, find(t, "mixed", "loads-code"), format)) {
			t.Errorf("two %s files differ", format)
		}
	}
}

func TestPNGIsSevenInchesWide(t *testing.T) {
	size, err := png.DecodeConfig(bytes.NewReader(render(t, find(t, "mixed", "cases"), "png")))
	if err != nil || size.Width != 7*pngDPI {
		t.Errorf("got width %d, error %v", size.Width, err)
	}
}

func TestNamesStayTextInSVGAndPDF(t *testing.T) {
	f := find(t, "hostile", "boxes")
	want := []string{
		"</text></svg>", `) Tj \`, "<b>&amp;(", `a\x00\x1b\n\u202e\xff`, `Ωж\u540d`, "maximum participation μ",
	}
	check := func(format, got string) {
		for _, text := range want {
			if !strings.Contains(got, text) {
				t.Errorf("the %s lacks %q in:\n%s", format, text, got)
			}
		}
	}
	check("SVG", strings.Join(texts(t, f), "\n"))

	reader := exec.CommandContext(t.Context(), testenv.Command(t, "pdftotext"), "-enc", "UTF-8", "-", "-")
	reader.Stdin = bytes.NewReader(render(t, f, "pdf"))
	out, err := reader.CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("Syntax")) {
		t.Fatalf("pdftotext: %v\n%s", err, out)
	}
	check("PDF", string(out))
}

// checkElement allows only the elements of a drawing, with finite numbers.
func checkElement(t *testing.T, f Figure, element xml.StartElement) {
	t.Helper()
	if !slices.Contains([]string{"svg", "g", "path", "text"}, element.Name.Local) {
		t.Errorf("%s holds a <%s>", f.Name, element.Name.Local)
	}
	for _, a := range element.Attr {
		if strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf") {
			t.Errorf("%s has %s=%q", f.Name, a.Name.Local, a.Value)
		}
	}
}
