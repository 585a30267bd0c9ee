package slurm

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// ErrTaskFailed is what [Job.Submit] wraps if it waited, and a task failed.
var ErrTaskFailed = errors.New("a task failed or was cancelled")

// ID identifies a queued job.
type ID struct {
	Number string
	// Cluster is empty unless sbatch named one.
	Cluster string
}

func (id ID) String() string {
	if id.Cluster == "" {
		return id.Number
	}
	return id.Number + " on the cluster " + id.Cluster
}

// CancelCommand returns the shell command that cancels the job. Without the cluster's
// name, scancel would take the number for that of a job on the local cluster.
func (id ID) CancelCommand() string {
	if id.Cluster == "" {
		return display.Shell("scancel", id.Number)
	}
	return display.Shell("scancel", "--clusters="+id.Cluster, id.Number)
}

// Submit hands the job to sbatch, and calls queued with its id. With wait it then
// blocks until every task has ended; cancelling ctx stops the waiting, not the job.
// The rest of sbatch's output goes to messages.
//
// Success does not prove that a task ran: sbatch also exits with 0 for a job that was
// cancelled while it was pending.
func (j Job) Submit(ctx context.Context, wait bool, messages io.Writer, queued func(ID)) error {
	cmd, err := j.prepare(ctx, wait)
	if err != nil {
		return err
	}
	// One pipe for both streams keeps their order, and one goroutine writes the messages.
	output, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		return err
	}
	var said strings.Builder
	id := relay(output, io.MultiWriter(&said, messages), queued)
	switch err := cmd.Wait(); {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case err == nil:
		return nil
	case id != ID{}:
		return fmt.Errorf("job %v: %w (%w): the logs are in %s", id, ErrTaskFailed, err, j.LogDir())
	case strings.Contains(said.String(), "Invalid job array specification"):
		return j.arrayError(ctx)
	default:
		return fmt.Errorf("sbatch failed (%w), and gave no job id", err)
	}
}

// TestOnly reports whether the options tell sbatch to check the job and not to queue it.
func (j Job) TestOnly() bool {
	return slices.ContainsFunc(j.Options, func(word string) bool { return abbreviates(word, "--te", "--test-only") })
}

// abbreviates reports whether sbatch takes word for the long option full.
func abbreviates(word, shortest, full string) bool {
	return strings.HasPrefix(word, shortest) && strings.HasPrefix(full, word)
}

// prepare creates the folder for the logs, and returns the call of sbatch.
func (j Job) prepare(ctx context.Context, wait bool) (*exec.Cmd, error) {
	if err := j.Check(); err != nil {
		return nil, err
	}
	path, err := exec.LookPath("sbatch")
	if err != nil {
		return nil, errors.New("sbatch is not on PATH: submit from a login node of a Slurm cluster, or only print the script")
	}
	if err := os.MkdirAll(j.LogDir(), 0o777); err != nil {
		return nil, err
	}
	args := []string{"--parsable"}
	if wait {
		args = append(args, "--wait")
	}
	j.Options = withoutQuiet(j.Options)
	// The script has the options too, but a variable such as SBATCH_PARTITION
	// overrides those of a script.
	cmd := exec.CommandContext(ctx, path, append(args, j.options()...)...)
	cmd.Stdin = strings.NewReader(j.Script())
	return cmd, nil
}

// quietFlag matches -Q among the one-letter options that take no value, as in -HQ.
var quietFlag = regexp.MustCompile(`^(-[HOsvW]*)Q+`)

// withoutQuiet removes --quiet and -Q, with which sbatch does not print the job's id.
func withoutQuiet(options []string) (kept []string) {
	for _, word := range options {
		word = quietFlag.ReplaceAllString(word, "$1")
		if word != "-" && !abbreviates(word, "--qu", "--quiet") {
			kept = append(kept, word)
		}
	}
	return kept
}

var (
	maxArraySize = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	// idLine matches what sbatch prints with --parsable, and what it prints without.
	idLine = regexp.MustCompile(`^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$`)
)

// arrayError explains why Slurm refused the array, which its own message does not.
func (j Job) arrayError(ctx context.Context) error {
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output() // The advice below needs no answer.
	if match := maxArraySize.FindSubmatch(config); match != nil {
		switch limit, _ := strconv.Atoi(string(match[1])); {
		case limit == 0:
			return errors.New(`this cluster allows no job arrays (its MaxArraySize is 0): ` +
				`submit "tournament run --shard I/N" once for each shard`)
		case j.Shards > limit:
			return fmt.Errorf("%d shards are more than this cluster's MaxArraySize allows: "+
				"use --shards %d or fewer, and more --cpus for each", j.Shards, limit)
		}
	}
	return fmt.Errorf(`the array for %s was refused by Slurm: `+
		`check any --array option, and MaxArraySize and max_array_tasks in "scontrol show config"`,
		display.Count(j.Shards, "shard"))
}

// relay finds the job's id in sbatch's output, and passes on the rest: many sites
// wrap sbatch in a script that prints messages of its own.
func relay(output io.Reader, messages io.Writer, queued func(ID)) (id ID) {
	for lines := bufio.NewReader(output); ; {
		line, err := lines.ReadString('\n')
		if match := idLine.FindStringSubmatch(line); match != nil && id == (ID{}) {
			id = ID{match[1], match[2]}
			queued(id)
		} else {
			_, _ = io.WriteString(messages, line) // A lost message must not stop the submission.
		}
		if err != nil {
			return id
		}
	}
}
