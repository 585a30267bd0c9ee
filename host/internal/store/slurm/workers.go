package slurm

import (
	"os"
	"runtime"
	"strconv"
)

// Workers returns the default number of workers: the CPUs that Slurm gave this
// job, or else all that the process may use. Many clusters do not confine a job
// to its CPUs, so a worker for each of the machine's would slow other jobs down.
func Workers() int { return workers(os.Getenv, runtime.GOMAXPROCS(0)) }

func workers(getenv func(string) string, available int) int {
	// The first is set only if the job asked for CPUs by task.
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if n, err := strconv.Atoi(getenv(name)); err == nil && n > 0 {
			return min(n, available)
		}
	}
	return available
}
