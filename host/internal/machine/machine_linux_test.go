package machine

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestControlGroupLimits(t *testing.T) {
	none := math.Inf(1)
	for name, test := range map[string]struct {
		files       map[string]string
		cpu, memory float64
	}{
		"no groups": {nil, none, none},
		"version 2, limited further up": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/cpu.max":    "max 100000\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/cpu.max":         "150000 100000\n",
			"sys/fs/cgroup/job/memory.max":      "4096\n",
		}, 1.5, 4096},
		"version 1": {map[string]string{
			"proc/self/cgroup": "4:memory:/a\n2:cpu,cpuacct:/\n",
			"sys/fs/cgroup/memory/a/memory.limit_in_bytes": "8192\n",
			"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us":   "-1\n",
			"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us":  "100000\n",
		}, none, 8192},
		"version 1, listed in another order than it is mounted": {map[string]string{
			"proc/self/cgroup": "2:cpuacct,cpu:/a\n",
			"sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us":  "50000\n",
			"sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_period_us": "100000\n",
		}, 0.5, none},
	} {
		root := fstest.MapFS{}
		for path, text := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if cpu, memory := cgroupCPU(root), cgroupMemory(root); cpu != test.cpu || memory != test.memory {
			t.Errorf("%s: %v cores and %v bytes, want %v and %v", name, cpu, memory, test.cpu, test.memory)
		}
	}
}
