// Package slurm runs the shards of a tournament as a Slurm job array.
//
// Slurm does the scheduling. This package only writes a batch script and hands
// it to sbatch: a task is an ordinary run of one shard, which resumes by itself,
// so a requeued task and a second submission need nothing special.
package slurm
