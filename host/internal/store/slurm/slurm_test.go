package slurm

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cyclebasis/tournament/host/internal/store/slurm/slurmtest"
)

func TestWorkersFollowTheJob(t *testing.T) {
	for _, tc := range []struct {
		name, perTask, onNode string
		want                  int
	}{
		{"outside a job", "", "", 64},
		{"CPUs by task", "4", "8", 4},
		{"a whole allocation", "", "8", 8},
		{"more than the process may use", "128", "", 64},
		{"nonsense", "0", "many", 64},
	} {
		env := map[string]string{"SLURM_CPUS_PER_TASK": tc.perTask, "SLURM_CPUS_ON_NODE": tc.onNode}
		if got := workers(func(name string) string { return env[name] }, 64); got != tc.want {
			t.Errorf("%s: %d workers, want %d", tc.name, got, tc.want)
		}
	}
}

func TestScript(t *testing.T) {
	if filepath.Separator != '/' {
		t.Skip("Slurm's paths are POSIX paths")
	}
	got := Job{
		Name: "paper", Command: []string{"/opt/tournament", "run", "/home/o'neil/paper.toml"},
		Dir: "/scratch/100% done", Shards: 8,
		Partition: "long", Time: "2:00:00", CPUs: 16, Options: []string{"--mem=4G", "-A", "my lab", "--exclusive"},
	}.Script()
	const want = `#!/bin/sh
#SBATCH --job-name=paper
#SBATCH --array=0-7
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --output=/dev/null
#SBATCH --open-mode=append
#SBATCH --partition=long
#SBATCH --time=2:00:00
#SBATCH --cpus-per-task=16
#SBATCH --mem=4G
#SBATCH -A "my lab"
#SBATCH --exclusive
set -eu
mkdir -p '/scratch/100% done/logs'
exec >>'/scratch/100% done/logs'/"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log" 2>&1
exec /opt/tournament run '/home/o'\''neil/paper.toml' --out '/scratch/100% done' --shard "$SLURM_ARRAY_TASK_ID/8"
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("script (-want +got):\n%s", diff)
	}
}

func TestBadJobsAreRefused(t *testing.T) {
	for _, tc := range []struct {
		job  Job
		want string
	}{
		{Job{}, "shards must be from 1"},
		{Job{Shards: 1, CPUs: -1}, "cannot have -1 CPUs"},
		{Job{Shards: 1, Partition: "a\nb"}, "line break"},
		{Job{Shards: 1, Options: []string{"mem=4G"}}, `"mem=4G" is not an sbatch option`},
		{Job{Shards: 1, Options: []string{"--"}}, `"--" is not an sbatch option`},
		{Job{Shards: 1, Options: []string{"-A", "lab", "job.sh"}}, `"job.sh" is not an sbatch option`},
	} {
		if err := tc.job.Check(); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%+v: error %v, want %q", tc.job, err, tc.want)
		}
	}
}

func TestTheIDIsFoundAmongASitesMessages(t *testing.T) {
	for line, want := range map[string]string{
		"4711":                     "scancel 4711",
		"4711;north":               "scancel --clusters=north 4711",
		"4711;$(north)":            "scancel '--clusters=$(north)' 4711",
		"Submitted batch job 4711": "scancel 4711",
		"Submitted batch job 4711 on cluster north": "scancel --clusters=north 4711",
	} {
		var messages strings.Builder
		var got []string
		collect := func(id ID) { got = append(got, id.CancelCommand()) }
		relay(strings.NewReader("You have 12 hours left\n"+line+"\n9\nbye"), &messages, collect)
		if !cmp.Equal(got, []string{want}) || messages.String() != "You have 12 hours left\n9\nbye" {
			t.Errorf("%s: commands %q and messages %q", line, got, messages.String())
		}
	}
}

func TestQuietIsRemovedHoweverItIsSpelt(t *testing.T) {
	got := withoutQuiet(strings.Fields("--quiet --qu -Q -HQ -QH -Qplong --qos=high -q high -pQ -J Quick"))
	if diff := cmp.Diff(strings.Fields("-H -H -plong --qos=high -q high -pQ -J Quick"), got); diff != "" {
		t.Errorf("options (-want +got):\n%s", diff)
	}
}

// echoJob's tasks log their arguments, a line each, and then their settings.
func echoJob(dir string) Job {
	const script = `printf '%s\n' "$@" "$SLURM_JOB_NAME" "$SLURM_JOB_PARTITION" "$SLURM_CPUS_PER_TASK"`
	return Job{
		Name: `it's "a" #1`, Command: []string{"/bin/sh", "-c", script, "sh"}, Dir: dir, Shards: 2,
		Partition: slurmtest.Partition, Time: "5", CPUs: 1,
	}
}

func checkLogs(t *testing.T, job Job, id string) {
	t.Helper()
	for i := range job.Shards {
		got, err := os.ReadFile(filepath.Join(job.LogDir(), fmt.Sprintf("%s_%d.log", id, i)))
		want := fmt.Sprintf("--out\n%s\n--shard\n%d/2\n%s\nlong\n1\n", job.Dir, i, job.Name)
		if err != nil || string(got) != want {
			t.Errorf("log %q (%v), want %q", got, err, want)
		}
	}
}

func checkAwkwardPaths(t *testing.T, cluster *slurmtest.Cluster) {
	ids := map[string]string{}
	for _, name := range []string{`a b 'c' "d" 5%j %% $HOME #é`, "back\\slash %a\nline"} {
		submitted, printed := echoJob(filepath.Join(t.TempDir(), name)), echoJob(filepath.Join(t.TempDir(), name))
		keep := func(id ID) { ids[submitted.Dir] = id.Number }
		if err := submitted.Submit(t.Context(), false, t.Output(), keep); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(t.TempDir(), "job.sh")
		if err := os.WriteFile(path, []byte(printed.Script()), 0o600); err != nil {
			t.Fatal(err)
		}
		ids[printed.Dir] = strings.TrimSpace(cluster.Run(t, "sbatch", "--parsable", path))
	}
	cluster.AwaitEmptyQueue(t)
	for dir, id := range ids {
		checkLogs(t, echoJob(dir), id)
	}
}

func TestOnRealSlurm(t *testing.T) {
	cluster := slurmtest.Start(t)

	t.Run("paths stay intact, whether submitted or printed", func(t *testing.T) {
		checkAwkwardPaths(t, cluster)
	})

	t.Run("waiting ends with the tasks, and options override the environment", func(t *testing.T) {
		t.Setenv("SBATCH_PARTITION", "short")
		job, id := echoJob(t.TempDir()), ""
		if err := job.Submit(t.Context(), true, t.Output(), func(queued ID) { id = queued.Number }); err != nil {
			t.Fatal(err)
		}
		checkLogs(t, job, id)
	})

	t.Run("a failed task is an error, with --quiet too", func(t *testing.T) {
		job := Job{
			Name: "x", Command: []string{"/bin/sh", "-c", `exit "$SLURM_ARRAY_TASK_ID"`, "sh"},
			Dir: t.TempDir(), Shards: 2, Options: []string{"--quiet"},
		}
		if err := job.Submit(t.Context(), true, io.Discard, func(ID) {}); !errors.Is(err, ErrTaskFailed) {
			t.Errorf("error %v, want %v", err, ErrTaskFailed)
		}
	})

	t.Run("too many shards are explained", func(t *testing.T) {
		job := echoJob(t.TempDir())
		job.Shards = slurmtest.MaxArraySize + 1
		err := job.Submit(t.Context(), false, io.Discard, func(ID) {})
		want := fmt.Sprintf("use --shards %d or fewer", slurmtest.MaxArraySize)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
		job.Shards, job.Options = slurmtest.MaxArraySize, []string{"--test-only"}
		if err := job.Submit(t.Context(), false, t.Output(), func(ID) {}); err != nil {
			t.Errorf("the advised number is refused too: %v", err)
		}
	})

	t.Run("a refusal comes with Slurm's reason", func(t *testing.T) {
		job := echoJob(t.TempDir())
		job.Partition = "nowhere"
		var messages strings.Builder
		err := job.Submit(t.Context(), false, &messages, func(id ID) { t.Errorf("queued as %s", id) })
		if err == nil || errors.Is(err, ErrTaskFailed) || !strings.Contains(messages.String(), "invalid partition") {
			t.Errorf("error %v and messages %q", err, messages.String())
		}
	})
}
