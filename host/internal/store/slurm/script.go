package slurm

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/host/internal/store"
)

// Job is a job array that plays a suite, one shard in each task.
type Job struct {
	// Name is what the queue shows.
	Name string
	// Command is the program and its arguments, without --out and --shard. Its
	// paths and Dir must be absolute, and the same on every node.
	Command []string
	// Dir is the run's folder.
	Dir    string
	Shards int

	// Partition, Time and CPUs (for each task) are the cluster's defaults if zero.
	Partition string
	Time      string
	CPUs      int
	// Options are further arguments for sbatch. They come last, so they override the others.
	Options []string
}

// LogDir returns the folder for the tasks' logs.
func (j Job) LogDir() string { return filepath.Join(j.Dir, store.LogDir) }

// Script returns the batch script, which sbatch takes without any argument. It
// creates nothing. The job must have passed [Job.Check].
func (j Job) Script() string {
	var b strings.Builder
	b.WriteString("#!/bin/sh")
	for _, word := range j.options() {
		if strings.HasPrefix(word, "-") {
			b.WriteString("\n#SBATCH")
		}
		b.WriteString(" " + quoteDirective(word))
	}
	b.WriteString("\nset -eu\n")
	if !j.slurmCanOpenLog() && !slices.ContainsFunc(j.Options, namesLog) {
		logs := display.Shell(j.LogDir())
		fmt.Fprintf(&b, "mkdir -p %s\nexec >>%[1]s/\"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log\" 2>&1\n", logs)
	}
	// With exec, the signal that comes before pre-emption reaches the run itself.
	fmt.Fprintf(&b, "exec %s --out %s --shard \"$SLURM_ARRAY_TASK_ID/%d\"\n",
		display.Shell(j.Command...), display.Shell(j.Dir), j.Shards)
	return b.String()
}

// Check reports what keeps the job from being written as a batch script.
func (j Job) Check() error {
	if j.Shards < 1 || j.Shards > record.MaxShards {
		return fmt.Errorf("the number of shards must be from 1 to %d, not %d", record.MaxShards, j.Shards)
	}
	if j.CPUs < 0 {
		return fmt.Errorf("a task cannot have %d CPUs", j.CPUs)
	}
	mayBeValue := false
	for _, word := range j.options() {
		isOption := strings.HasPrefix(word, "-") && strings.Trim(word, "-") != ""
		switch {
		case strings.ContainsAny(word, "\r\n"):
			return fmt.Errorf("the sbatch option %q holds a line break, which a batch script cannot carry", word)
		case !isOption && !mayBeValue: // sbatch would take it for the script.
			return fmt.Errorf("%q is not an sbatch option, such as --mem=4G", word)
		}
		mayBeValue = isOption && !strings.Contains(word, "=")
	}
	return nil
}

func (j Job) options() []string {
	output := "/dev/null"
	if j.slurmCanOpenLog() {
		output = strings.ReplaceAll(j.LogDir(), "%", "%%") + "/%A_%a.log"
	}
	options := []string{
		"--job-name=" + display.Line(j.Name),
		fmt.Sprintf("--array=0-%d", j.Shards-1),
		"--nodes=1",
		"--ntasks=1",
		"--requeue",
		"--output=" + output,
		"--open-mode=append", // A requeued task keeps the log of its first attempt.
	}
	if j.Partition != "" {
		options = append(options, "--partition="+j.Partition)
	}
	if j.Time != "" {
		options = append(options, "--time="+j.Time)
	}
	if j.CPUs > 0 {
		options = append(options, "--cpus-per-task="+strconv.Itoa(j.CPUs))
	}
	return append(options, j.Options...)
}

// slurmCanOpenLog reports whether the log can be left to --output. Slurm before
// 23.02 fails a task whose log has no folder, and a backslash in the path turns
// off the pattern's %A and %a. Otherwise the script opens the log itself, which
// loses only Slurm's own messages.
func (j Job) slurmCanOpenLog() bool {
	_, err := os.Stat(j.LogDir())
	return err == nil && !strings.ContainsAny(j.Dir, "\\\r\n")
}

func namesLog(option string) bool {
	return strings.HasPrefix(option, "--output") || strings.HasPrefix(option, "-o")
}

// quoteDirective quotes a word of an #SBATCH line. sbatch reads those itself:
// unlike a shell it expands nothing, and a backslash escapes inside any quotes.
func quoteDirective(word string) string {
	if word != "" && !strings.ContainsAny(word, " \t\v\f\"'\\#") {
		return word
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(word) + `"`
}
