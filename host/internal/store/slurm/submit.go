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
	"strings"
)

// ErrTaskFailed is what [Job.Submit] wraps if it waited, and a task failed.
var ErrTaskFailed = errors.New("a task failed or was cancelled")

// Submit hands the job to sbatch, and calls queued with its id. With wait it
// then blocks until every task has ended; cancelling ctx stops the waiting, not
// the job. Whatever else sbatch has to say goes to messages.
func (j Job) Submit(ctx context.Context, wait bool, messages io.Writer, queued func(id string)) error {
	cmd, err := j.prepare(ctx, wait)
	if err != nil {
		return err
	}
	// One pipe for both streams keeps their order, and messages to one goroutine.
	output, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		return err
	}
	id := relay(output, messages, queued)
	switch err := cmd.Wait(); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil:
		return nil
	case id == "":
		return fmt.Errorf("sbatch did not take the job: %w", err)
	default:
		return fmt.Errorf("job %s: %w (%w): the logs are in %s", id, ErrTaskFailed, err, j.LogDir())
	}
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
	// The script has these too, but there a variable such as SBATCH_PARTITION
	// would prevail over what the user has just asked for.
	cmd := exec.CommandContext(ctx, path, append(args, j.options()...)...)
	cmd.Stdin = strings.NewReader(j.Script())
	return cmd, nil
}

// relay picks the job's id out of sbatch's output, and passes on the rest: many
// sites wrap sbatch in a script with remarks of its own.
func relay(output io.Reader, messages io.Writer, queued func(id string)) (id string) {
	idAndCluster := regexp.MustCompile(`^(\d+)(;\S+)?\s*$`)
	for lines := bufio.NewReader(output); ; {
		line, err := lines.ReadString('\n')
		if match := idAndCluster.FindStringSubmatch(line); match != nil && id == "" {
			id = match[1]
			queued(id)
		} else {
			_, _ = io.WriteString(messages, line) // The job matters more than the remark.
		}
		if err != nil {
			return id
		}
	}
}
