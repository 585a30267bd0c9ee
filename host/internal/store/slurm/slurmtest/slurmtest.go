// Package slurmtest starts a real Slurm cluster of one node for a test. It lives
// in a temporary folder, listens on loopback only and has a munge key and socket
// of its own, so it never contacts a cluster that the machine may belong to.
package slurmtest

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/cyclebasis/tournament/internal/testenv"
)

// Partition is the cluster's second partition, which is not the default.
const Partition = "long"

// CPUs is how many the node claims to have, whatever the machine has.
const CPUs = 4

// MaxArraySize is the cluster's limit on the tasks of an array.
const MaxArraySize = 200

// config has short delays: a requeued task waits out cred_expire or requeue_delay.
const config = `ClusterName=test
SlurmctldHost=%[2]s(127.0.0.1)
SlurmctldPort=%[3]d
SlurmdPort=%[4]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.socket,cred_expire=5
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,requeue_delay=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=5
MaxArraySize=%[7]d
NodeName=%[2]s NodeAddr=127.0.0.1 CPUs=%[5]d State=UNKNOWN
PartitionName=short Nodes=ALL Default=YES State=UP
PartitionName=%[6]s Nodes=ALL State=UP
`

// Cluster is a running cluster.
type Cluster struct {
	dir  string
	down atomic.Bool // a daemon has exited
}

// Start starts a cluster that stops when the test ends, and points SLURM_CONF at
// it. It skips the test where Slurm cannot run.
func Start(t *testing.T) *Cluster {
	t.Helper()
	if runtime.GOOS != "linux" || os.Geteuid() != 0 {
		testenv.Missing(t, "needs to be root on Linux, to start Slurm")
	}
	for _, name := range []string{"munged", "slurmctld", "slurmd", "sbatch", "scancel", "scontrol", "sinfo", "squeue"} {
		testenv.Command(t, name)
	}
	c := &Cluster{dir: shortTempDir(t)}
	host, err := os.Hostname()
	if err != nil {
		t.Fatal(err)
	}
	host, _, _ = strings.Cut(host, ".")
	ports := freePorts(t, 2)
	c.write(t, "slurm.conf", fmt.Sprintf(config, c.dir, host, ports[0], ports[1], CPUs, Partition, MaxArraySize))
	c.write(t, "munge.key", rand.Text()+rand.Text())
	t.Setenv("SLURM_CONF", c.path("slurm.conf"))

	c.daemon(t, "munged", "--foreground", "--force", "--socket="+c.path("munge.socket"), "--key-file="+c.path("munge.key"),
		"--pid-file="+c.path("munged.pid"), "--seed-file="+c.path("munged.seed"), "--origin=127.0.0.1")
	c.Await(t, "munge's socket", func() bool { _, err := os.Stat(c.path("munge.socket")); return err == nil })
	c.daemon(t, "slurmctld", "-D")
	c.daemon(t, "slurmd", "-D")
	c.Await(t, "an idle node", func() bool {
		state, err := exec.CommandContext(t.Context(), "sinfo", "--noheader", "--format=%T").Output()
		return err == nil && strings.TrimSpace(string(state)) == "idle"
	})
	t.Cleanup(func() {
		c.Run(t, "scancel", "--me")
		c.AwaitEmptyQueue(t)
	})
	return c
}

// Run runs a Slurm command, and returns its output.
func (c *Cluster) Run(t *testing.T, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...) //nolint:noctx // Clean-up runs after the test's context ends.
	cmd.Env = append(os.Environ(), "SLURM_CONF="+c.path("slurm.conf"))
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, out)
	}
	return string(out)
}

// AwaitEmptyQueue waits until every job has ended.
func (c *Cluster) AwaitEmptyQueue(t *testing.T) {
	t.Helper()
	c.Await(t, "an empty queue", func() bool { return c.Run(t, "squeue", "--noheader") == "" })
}

// Await waits until done, or fails the test with the daemons' logs.
func (c *Cluster) Await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(100 * time.Millisecond) {
		if c.down.Load() || time.Now().After(deadline) {
			log, _ := os.ReadFile(c.path("log"))
			t.Fatalf("gave up waiting for %s; the daemons said:\n%s", what, log)
		}
	}
}

func (c *Cluster) path(name string) string { return filepath.Join(c.dir, name) }

func (c *Cluster) write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(c.path(name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func (c *Cluster) daemon(t *testing.T, name string, args ...string) {
	t.Helper()
	log, err := os.OpenFile(c.path("log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = log.Close() }()
	cmd := exec.Command(name, args...) //nolint:noctx // It must outlive the test's context, for the clean-up.
	cmd.Dir, cmd.Stdout, cmd.Stderr = c.dir, log, log
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	var running sync.WaitGroup
	running.Go(func() {
		_ = cmd.Wait()
		c.down.Store(true)
	})
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		running.Wait()
	})
}

// shortTempDir is t.TempDir with a path short enough for a Unix socket.
func shortTempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "slurm") //nolint:usetesting // See above.
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	for _, name := range []string{"state", "spool"} {
		if err := os.Mkdir(filepath.Join(dir, name), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func freePorts(t *testing.T, n int) []int {
	t.Helper()
	ports := make([]int, n)
	for i := range ports {
		listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = listener.Close() }() // Not sooner, or the next port could be the same.
		ports[i] = listener.Addr().(*net.TCPAddr).Port
	}
	return ports
}
