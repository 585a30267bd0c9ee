package launch

import (
	"context"
	"fmt"
	"io"
	"net/netip"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/cyclebasis/tournament/internal/region"
	"github.com/cyclebasis/tournament/internal/wire"
)

// child is the operating-system process, as a go-plugin runner. The stock runner
// takes the first line of output for the handshake, and leaves
// the process behind when the host is killed.
type child struct {
	config Config
	env    []string
	output *output
	// regionFile, if set, becomes the process's descriptor 3.
	regionFile *os.File
	// stop ends the process for a cause.
	stop context.CancelCauseFunc

	// go-plugin reads the handshake line from here, and nothing else.
	handshake     *io.PipeReader
	handshakeSink *io.PipeWriter
	greeted       bool
	exited        chan struct{}

	mu    sync.Mutex // guards cmd and stdin against an early kill
	cmd   *exec.Cmd
	stdin io.Closer
	// killGroup ends the process and all that it has started.
	killGroup func()
}

func newChild(config Config) *child {
	c := &child{config: config, exited: make(chan struct{})}
	c.handshake, c.handshakeSink = io.Pipe()
	c.output = &output{log: config.Log, limit: config.Limits.Output, stop: func(err error) { c.stop(err) }}
	return c
}

func (c *child) Start(context.Context) error {
	started := make(chan error)
	go func() {
		// The parent-death signal fires when the starting thread ends, so that thread
		// is kept for as long as the process lives. It ends with this goroutine.
		runtime.LockOSThread()
		stdout, stderr := c.output.writer(), c.output.writer()
		stdout.intercept = c.greet
		err := c.spawn(stdout, stderr)
		started <- err
		if err != nil {
			return
		}
		_ = c.cmd.Wait() // exit reports it
		c.killGroup()
		stdout.flush()
		stderr.flush()
		close(c.exited)
		_ = c.handshakeSink.Close()
	}()
	return <-started
}

func (c *child) spawn(stdout, stderr io.Writer) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	cmd := exec.Command(c.config.Command[0], c.config.Command[1:]...) //nolint:noctx // kill ends the whole group
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = c.config.Dir, stdout, stderr, isolation()
	cmd.Env = slices.Concat(c.env, []string{wire.LogLevelKey + "=" + c.config.Log.GetLevel().String(), "PYTHONUNBUFFERED=1"})
	descriptor := "" // This hides the variable if the host has inherited it.
	if c.regionFile != nil {
		cmd.ExtraFiles, descriptor = []*os.File{c.regionFile}, "3"
	}
	cmd.Env = append(cmd.Env, region.EnvKey+"="+descriptor)
	cmd.WaitDelay = exitGrace / 2 // a grandchild may hold the pipes open
	stdin, err := cmd.StdinPipe()
	if err == nil {
		c.killGroup, err = startGroup(cmd)
	}
	if err != nil {
		return err
	}
	c.cmd, c.stdin = cmd, stdin
	return nil
}

// A print without a line end may stand before the handshake.
var handshakeLine = regexp.MustCompile(`1\|(\d+)\|(?:unix|tcp)\|.*`)

// greet passes the handshake on to go-plugin, and returns the rest of the line.
func (c *child) greet(line string) string {
	if c.greeted {
		return line
	}
	match := handshakeLine.FindStringSubmatch(line)
	if match == nil {
		return line
	}
	c.greeted = true
	if match[1] == strconv.Itoa(wire.Version) {
		_, _ = fmt.Fprintln(c.handshakeSink, match[0])
	} else {
		c.stop(fmt.Errorf("it speaks version %s of the plugin protocol, and this host version %d; rebuild it with this host's SDK, or upgrade tournament",
			match[1], wire.Version))
	}
	return strings.TrimSuffix(line, match[0])
}

// closeInput closes the plugin's standard input, which tells it to exit.
func (c *child) closeInput() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stdin != nil {
		_ = c.stdin.Close()
	}
}

func (c *child) kill() {
	c.mu.Lock()
	defer c.mu.Unlock()
	select {
	case <-c.exited: // its number may be another process's by now
	default:
		if c.cmd != nil {
			c.killGroup()
		}
	}
}

func (c *child) exitsWithin(d time.Duration) bool {
	if c.cmd == nil {
		return false
	}
	select {
	case <-c.exited:
		return true
	case <-time.After(d):
		return false
	}
}

// exit says how the process ended, once it has.
func (c *child) exit() string { return c.cmd.ProcessState.String() }

func (c *child) Wait(context.Context) error {
	<-c.exited
	return nil
}

func (c *child) Kill(context.Context) error {
	c.kill()
	return nil
}

func (c *child) ID() string {
	if c.cmd == nil {
		return ""
	}
	return strconv.Itoa(c.cmd.Process.Pid)
}

func (c *child) PluginToHost(network, address string) (string, string, error) {
	if network == "tcp" {
		if at, err := netip.ParseAddrPort(address); err != nil || !at.Addr().IsLoopback() {
			err := fmt.Errorf("it offers the address %q; a plugin listens on 127.0.0.1 or a Unix socket", address)
			c.stop(err)
			return "", "", err
		}
	}
	return network, address, nil
}

func (c *child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

func (c *child) Name() string                    { return c.config.Command[0] }
func (c *child) Diagnose(context.Context) string { return "" }
func (c *child) Stdout() io.ReadCloser           { return c.handshake }
func (c *child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
