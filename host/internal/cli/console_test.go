package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// screen returns the lines that a terminal shows after it has been sent output.
func screen(output string) string {
	var lines []string
	for sent := range strings.SplitSeq(output, "\n") {
		var shown []rune
		for part := range strings.SplitSeq(sent, "\r") {
			over := []rune(part)
			shown = append(over, shown[min(len(over), len(shown)):]...)
		}
		lines = append(lines, strings.TrimRight(string(shown), " "))
	}
	return strings.Join(lines, "\n")
}

func TestStatusLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := &console{out: &out, terminal: true, columns: func() int { return 24 }}
		expect := func(after time.Duration, want string) {
			t.Helper()
			time.Sleep(after)
			synctest.Wait()
			c.mu.Lock()
			defer c.mu.Unlock()
			if got := screen(out.String()); got != want {
				t.Errorf("the screen shows %q, want %q", got, want)
			}
		}
		c.status("stage %d", 1)
		expect(statusTick/2, "")
		expect(2*time.Second, "[2s] stage 1")
		c.notes("x")
		expect(0, "note: x\n")
		expect(time.Minute, "note: x\n[1m2s] stage 1")
		c.status("a text that is too long to fit")
		expect(statusTick, "note: x\n[1m2s] a te…long to fit")
		c.status("\x1b[2J")
		expect(statusTick, "note: x\n[1m2s] \\x1b[2J")
		_, _ = c.Write([]byte("half"))
		expect(time.Second, "note: x\nhalf")
		c.printf("")
		expect(statusTick, "note: x\nhalf\n[1m3s] \\x1b[2J")
		c.endProgress()
		expect(time.Second, "note: x\nhalf\n")
	})
}

func TestStatusLineNeedsATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		c := &console{out: &out}
		c.status("working")
		time.Sleep(time.Second)
		c.endProgress()
		if out.Len() > 0 {
			t.Errorf("it wrote %q", out.String())
		}
	})
}
