package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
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

// console is standard error. All that is written to it is made safe for a terminal,
// and keeps clear of the status line.
type console struct {
	out              io.Writer
	terminal, colour bool
	columns          func() int // the terminal's width at this moment

	mu   sync.Mutex
	line *statusLine
	// midLine is set while the last text written has not ended its line.
	midLine bool
}

func newConsole(file *os.File) *console {
	terminal := term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	columns := func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
		return 80
	}
	return &console{out: file, terminal: terminal, colour: terminal && os.Getenv("NO_COLOR") == "", columns: columns}
}

func (c *console) Write(text []byte) (int, error) {
	return len(text), c.put(display.Lines(string(text)))
}

func (c *console) put(safe string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseStatus() // the next tick draws it again
	if safe != "" {
		c.midLine = !strings.HasSuffix(safe, "\n")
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
	word += ":"
	if c.colour {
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

// progress shows a run's games and the time left on the status line.
func (c *console) progress(p schedule.Progress) {
	const leastShare = 0.03 // An earlier estimate would rest on too few games.
	if !c.terminal {
		return
	}
	left := "estimating the time left"
	if p.Share >= leastShare {
		left = fmt.Sprintf("about %v left", time.Duration(float64(p.Elapsed)*(1-p.Share)/p.Share).Round(time.Second))
	}
	c.status("%d of %d games, %d%% of the work, %s", p.Games, p.TotalGames, int(100*p.Share), left)
}

// endProgress removes the status line.
func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.line != nil {
		c.eraseStatus()
		c.line.timer.Stop()
		c.line = nil
	}
}

// statusTick is the time between two drawings of the status line. Work that ends
// within one tick shows no line.
const statusTick = 200 * time.Millisecond

// statusLine describes the work in hand.
type statusLine struct {
	text  string
	began time.Time
	timer *time.Timer
	width int // the columns that it takes on the screen, or 0 if it is erased
}

// status sets the text of the status line, which a terminal shows after the time
// since the first call, until endProgress. It is cheap, and any goroutine may call it.
func (c *console) status(format string, args ...any) {
	if !c.terminal {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.line == nil {
		line := &statusLine{began: time.Now()}
		line.timer = time.AfterFunc(statusTick, func() { c.drawStatus(line) })
		c.line = line
	}
	c.line.text = fmt.Sprintf(format, args...)
}

func (c *console) drawStatus(line *statusLine) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.line != line { // endProgress came first
		return
	}
	line.timer.Reset(statusTick)
	if c.midLine {
		return
	}
	// Some terminals wrap a line that fills the last column.
	usable := c.columns() - 1
	text := fmt.Sprintf("[%v] %s", time.Since(line.began).Truncate(time.Second), display.Line(line.text))
	text = display.Elide(text, func(s string) bool { return twwidth.Width(s) <= usable })
	width := twwidth.Width(text)
	_, _ = io.WriteString(c.out, "\r"+text+strings.Repeat(" ", max(0, min(line.width, usable)-width)))
	line.width = width
}

// eraseStatus uses spaces, which need no support for escape codes. c.mu must be held.
func (c *console) eraseStatus() {
	if c.line != nil && c.line.width > 0 {
		_, _ = io.WriteString(c.out, "\r"+strings.Repeat(" ", min(c.line.width, c.columns()-1))+"\r")
		c.line.width = 0
	}
}
