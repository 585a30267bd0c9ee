package sdk

import (
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// printStackOnQuit makes SIGQUIT print the stack of the plugin's own code, which the host
// shows with a time-out. It reports whether the system has that signal.
func printStackOnQuit(out io.Writer) bool {
	quit := make(chan os.Signal, 1)
	signal.Notify(quit, syscall.SIGQUIT)
	go func() {
		for range quit {
			all := make([]byte, 1<<20)
			_, _ = io.WriteString(out, answeringStack(string(all[:runtime.Stack(all, true)])))
		}
	}()
	return runtime.GOOS != "windows"
}

// answeringStack picks, from the stacks of all goroutines, the innermost calls of the one
// that is answering a question.
func answeringStack(all string) string {
	const mostLines = 24 // The host shows the last 30 lines of output.
	for stack := range strings.SplitSeq(all, "\n\n") {
		if own, _, found := strings.Cut(stack, "github.com/cyclebasis/tournament/sdk.(*session)."); found {
			lines := slices.Collect(strings.Lines(own))
			return "The plugin is here, in " + strings.Join(lines[:min(len(lines), mostLines)], "")
		}
	}
	return "The plugin is not inside any of its methods.\n"
}
