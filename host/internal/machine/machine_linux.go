package machine

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// Memory returns the bytes that this process may allocate: the least of the machine's
// memory and swap, the limit of its control group, and what ulimit leaves.
func Memory() int64 {
	root := os.DirFS("/")
	least := cgroupMemory(root)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		least = min(least, (float64(info.Totalram)+float64(info.Totalswap))*float64(info.Unit))
	}
	// The Go runtime reserves about a gigabyte of address space that it does not use.
	pages := append(numbers(root, "proc/self/statm"), make([]float64, 6)...)
	for resource, used := range map[int]float64{unix.RLIMIT_AS: pages[0], unix.RLIMIT_DATA: pages[5]} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil {
			least = min(least, float64(limit.Cur)-float64(used*float64(os.Getpagesize())))
		}
	}
	return int64(max(0, min(least, 1<<62)))
}

func cpuQuota() float64 { return cgroupCPU(os.DirFS("/")) }

func cgroupMemory(root fs.FS) float64 {
	least := math.Inf(1)
	for _, dir := range cgroups(root, "memory") {
		for _, limit := range numbers(root, dir+"/memory.max", dir+"/memory.limit_in_bytes") {
			least = min(least, limit)
		}
	}
	return least
}

func cgroupCPU(root fs.FS) float64 {
	least := math.Inf(1)
	for _, dir := range cgroups(root, "cpu") {
		// Without a quota, the first number is "max" or -1.
		if n := numbers(root, dir+"/cpu.max", dir+"/cpu.cfs_quota_us", dir+"/cpu.cfs_period_us"); len(n) == 2 && n[0] > 0 {
			least = min(least, n[0]/n[1])
		}
	}
	return least
}

// cgroups returns the folders of this process's control groups for a controller, and of
// the groups above them. It covers both versions of cgroups.
func cgroups(root fs.FS, controller string) (dirs []string) {
	text, _ := fs.ReadFile(root, "proc/self/cgroup") // A system may have none.
	for line := range strings.Lines(string(text)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && !slices.Contains(strings.Split(fields[1], ","), controller) {
			continue
		}
		mount := "sys/fs/cgroup"
		if fields[1] != "" {
			mount = mountOf(root, controller)
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			dirs = append(dirs, path.Join(mount, group))
			if group == "/" {
				break
			}
		}
	}
	return dirs
}

// mountOf returns the folder of a controller under the first version of cgroups. Controllers
// that share a folder may be in another order in its name than in /proc.
func mountOf(root fs.FS, controller string) string {
	const parent = "sys/fs/cgroup"
	entries, _ := fs.ReadDir(root, parent) // A system may have none.
	for _, entry := range entries {
		if slices.Contains(strings.Split(entry.Name(), ","), controller) {
			return path.Join(parent, entry.Name())
		}
	}
	return path.Join(parent, controller)
}

// numbers returns those words of the files that are numbers. A file may be absent.
func numbers(root fs.FS, files ...string) (found []float64) {
	for _, file := range files {
		text, _ := fs.ReadFile(root, file)
		for word := range strings.FieldsSeq(string(text)) {
			if n, err := strconv.ParseFloat(word, 64); err == nil {
				found = append(found, n)
			}
		}
	}
	return found
}
