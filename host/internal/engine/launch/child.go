package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-plugin"

	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/internal/region"
	"github.com/cyclebasis/tournament/internal/wire"
)

// child is a plugin's tree of processes, as a go-plugin runner. The stock runner takes the
// first line of output for the handshake, and leaves the process behind when the host is killed.
type child struct {
	config Config
	// env holds the variables of the protocol.
	env    []string
	output *output
	// regionFile, if set, becomes the process's descriptor 3.
	regionFile *os.File
	// Ending ctx kills the process, and stop does that for a cause.
	ctx  context.Context
	stop context.CancelCauseFunc

	// go-plugin reads the handshake line from here, and nothing else.
	handshake     *io.PipeReader
	handshakeSink *io.PipeWriter
	greeted       bool

	tree *proctree.Tree // nil until it has started
	// exited is closed once the last of its output has been logged.
	exited chan struct{}
}

func newChild(ctx context.Context, stop context.CancelCauseFunc, config Config) *child {
	c := &child{config: config, ctx: ctx, stop: stop, exited: make(chan struct{})}
	c.handshake, c.handshakeSink = io.Pipe()
	c.output = &output{log: config.Log, limit: config.Limits.Output, stop: stop}
	return c
}

func (c *child) Start(context.Context) error {
	stdout, stderr := c.output.writer(), c.output.writer()
	stdout.intercept = c.greet
	descriptor := "" // This hides the variable if the host has inherited it.
	if c.regionFile != nil {
		descriptor = "3"
	}
	level := c.config.Log.GetLevel().String()
	command := c.config.command(append(c.env, wire.LogLevelKey+"="+level, region.EnvKey+"="+descriptor)...)
	command.Stdout, command.Stderr, command.Extra = stdout, stderr, c.regionFile
	command.ScratchVariables = []string{plugin.EnvUnixSocketDir}
	var err error
	c.tree, err = proctree.Start(command)
	if err != nil {
		return err
	}
	context.AfterFunc(c.ctx, c.tree.Kill)
	go func() {
		<-c.tree.Exited()
		stdout.flush()
		stderr.flush()
		close(c.exited)
		_ = c.handshakeSink.Close()
	}()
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
		c.stop(fmt.Errorf("it speaks version %s of the plugin protocol, and this host version %d; "+
			"rebuild it with this host's SDK, or upgrade tournament", match[1], wire.Version))
	}
	return strings.TrimSuffix(line, match[0])
}

// closeInput closes the plugin's standard input, which tells it to exit.
func (c *child) closeInput() {
	if c.tree != nil {
		_ = c.tree.Stdin.Close()
	}
}

func (c *child) exitsWithin(d time.Duration) bool {
	if c.tree == nil {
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
func (c *child) exit() string { return c.tree.Exit().Text }

func (c *child) Wait(context.Context) error {
	<-c.exited
	return nil
}

func (c *child) Kill(context.Context) error {
	if c.tree != nil {
		c.tree.Kill()
	}
	return nil
}

// ID is empty until the process has started, which is all that go-plugin uses it for.
func (c *child) ID() string {
	if c.tree == nil {
		return ""
	}
	return c.Name()
}

func (c *child) PluginToHost(network, address string) (string, string, error) {
	reached, err := c.reach(network, address)
	if err != nil {
		err = fmt.Errorf("it offers the address %q: %w", address, err)
		c.stop(err)
	}
	return network, reached, err
}

// reach returns the address at which the host finds the one that the plugin has offered.
func (c *child) reach(network, address string) (string, error) {
	if network == "unix" {
		return c.tree.Socket(address)
	}
	if policy := c.config.Policy; policy != nil && policy.Means.Seccomp {
		return "", errors.New("a confined plugin has no network, and listens on a Unix socket")
	}
	if at, err := netip.ParseAddrPort(address); err != nil || !at.Addr().IsLoopback() {
		return "", errors.New("a plugin listens on 127.0.0.1 or a Unix socket")
	}
	return address, nil
}

func (c *child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

func (c *child) Name() string                    { return c.config.Command[0] }
func (c *child) Diagnose(context.Context) string { return "" }
func (c *child) Stdout() io.ReadCloser           { return c.handshake }
func (c *child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
