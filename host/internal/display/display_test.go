package display_test

import (
	"testing"
	"unicode/utf8"

	"github.com/cyclebasis/tournament/host/internal/display"
)

func TestNumbersAndNames(t *testing.T) {
	fits := func(s string) bool { return utf8.RuneCountInString(s) <= 8 }
	for _, test := range [][2]string{
		{display.Count(1, "game"), "1 game"}, {display.Count(1200, "game"), "1,200 games"},
		{display.Duration(1e-7), "100ns"}, {display.Duration(0.9996e-3), "1.0ms"},
		{display.Duration(12.34), "12.3s"}, {display.Duration(7200), "2.0h"},
		{display.Elide("short", fits), "short"}, {display.Elide("regular-d3-n1024", fits), "reg…1024"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}
