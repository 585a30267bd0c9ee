package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/engine/schedule"
)

// ANSI colours.
const (
	red    = "31"
	yellow = "33"
	cyan   = "36"
)

// barSteps is the resolution of the progress bar.
const barSteps = 10_000

// console is standard error. All that is written to it is made safe for a terminal,
// and keeps clear of the progress bar.
type console struct {
	out              io.Writer
	terminal, colour bool

	mu    sync.Mutex
	bar   *progressbar.ProgressBar
	drawn time.Time
}

func newConsole(file *os.File) *console {
	terminal := term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	return &console{out: file, terminal: terminal, colour: terminal && os.Getenv("NO_COLOR") == ""}
}

func (c *console) Write(text []byte) (int, error) {
	return len(text), c.put(display.Lines(string(text)))
}

func (c *console) put(safe string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		_ = c.bar.Clear()
	}
	_, err := io.WriteString(c.out, safe)
	return err
}

// printf writes a line. A failure has nowhere left to be reported.
func (c *console) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(c, format+"\n", args...)
}

// label writes a message after a word such as "error". Its later lines are indented,
// so that no plugin's text can pass for a message of the host's.
func (c *console) label(word, colour, format string, args ...any) {
	if word += ":"; c.colour {
		word = "\x1b[1;" + colour + "m" + word + "\x1b[0m"
	}
	_ = c.put(word + " " + indent(display.Lines(fmt.Sprintf(format, args...))) + "\n")
}

func indent(text string) string { return strings.ReplaceAll(text, "\n", "\n  ") }

// notes tells the user how their input was taken, or what was done about it.
func (c *console) notes(notes ...string) {
	for _, note := range notes {
		c.label("note", cyan, "%s", note)
	}
}

// progress shows a bar with the time left, on a terminal only.
func (c *console) progress(p schedule.Progress) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.terminal || c.bar != nil && time.Since(c.drawn) < 100*time.Millisecond {
		return
	}
	if c.bar == nil {
		c.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(c.out), progressbar.OptionSetWidth(16),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	c.drawn = time.Now()
	// The library's estimate follows the last few seconds, in which no long game may have ended.
	left := "estimating the time left"
	if p.Share >= 0.03 {
		left = fmt.Sprintf("about %v left", time.Duration(float64(p.Elapsed)*(1-p.Share)/p.Share).Round(time.Second))
	}
	c.bar.Describe(fmt.Sprintf("%d of %d games, %s; work done:", p.Games, p.TotalGames, left))
	_ = c.bar.Set(min(int(p.Share*barSteps), barSteps-1))
}

// endProgress takes the bar away.
func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		_ = c.bar.Clear()
		c.bar = nil
	}
}
