package proctree

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"
)

// init turns the test binary into a wrapper, and into the process that the wrapper starts.
func init() {
	switch os.Args[len(os.Args)-1] {
	case "wrapper":
		cmd := exec.Command(os.Args[0], "wrapped") //nolint:noctx // The test kills it.
		cmd.Stdout = os.Stdout
		_ = cmd.Run()
		os.Exit(0)
	case "wrapped":
		fmt.Println("started")
		time.Sleep(30 * time.Second)
		fmt.Println("survived")
		os.Exit(0)
	}
}

func TestKillingAGroupEndsWhatThePluginStarted(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), os.Args[0], "wrapper")
	cmd.SysProcAttr = isolation()
	pipe, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	kill, err := startGroup(cmd)
	if err != nil {
		t.Fatal(err)
	}
	output := bufio.NewReader(pipe)
	first, _ := output.ReadString('\n')
	kill()
	// The pipe ends only when both processes have.
	if rest, err := io.ReadAll(output); first != "started\n" || len(rest) > 0 || err != nil {
		t.Errorf("the wrapped process printed %q and %q (%v)", first, rest, err)
	}
	_ = cmd.Wait()
}
