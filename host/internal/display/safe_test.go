package display_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/internal/testenv"
)

func TestEscapes(t *testing.T) {
	for _, test := range []struct{ got, want string }{
		{display.Line("μ \x1b[2J\n\u009b\u202e\xff"), `μ \x1b[2J\n\u009b\u202e\xff`},
		{display.Lines("a\n\tb\r"), "a\n\tb\\r"},
		{display.Cell(" =1+1"), "' =1+1"},
		{display.Cell("@x"), "'@x"},
		{display.Cell("a=b"), "a=b"},
		{display.Shell("a=b", "c=d", "e f"), "'a=b' c=d 'e f'"},
	} {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}

func TestShellWordsSurviveAShell(t *testing.T) {
	words := []string{"", "it's", `"$HOME"`, "`id`", "a b\nc", "*", "~", "#x", `\`, "é;"}
	script := display.Shell(append([]string{"printf", "%s|"}, words...)...)
	got, err := exec.CommandContext(t.Context(), testenv.Command(t, "sh"), "-c", script).Output()
	if want := strings.Join(words, "|") + "|"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
