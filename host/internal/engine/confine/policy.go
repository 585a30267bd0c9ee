// Package confine keeps a program that is not trusted away from the rest of the machine.
//
// On Linux the program gets namespaces of its own, in which the only files are those that
// its [Policy] names. Landlock denies every other file a second time, and a seccomp filter
// denies the system calls that would get around a limit. None of that needs root.
// docs/confinement.md says what each protection means.
//
// Package proctree starts the confined process.
package confine

import (
	"path/filepath"
	"slices"
)

// Policy says what a confined program may use. Whatever it does not name is denied.
type Policy struct {
	// View holds the files that the program may read and run.
	View View
	// Writable, if set, is a folder that the program may change, as a build must.
	// It is a path without symbolic links.
	Writable string
	// Network lets the program use the machine's network, as a build must.
	Network bool
	// ScratchBytes is the size of the scratch folder, which is new for each process.
	ScratchBytes int64
	// Tasks is the most processes and threads that the program may have at once.
	Tasks uint64
	// Means are those of the kernel's means that this machine has.
	Means Means
}

// Means says which of the kernel's means of confinement are used.
type Means struct{ Namespaces, Landlock, Seccomp bool }

// Scratch is the path of the scratch folder inside the namespaces. Clusters have a /scratch of their own.
const Scratch = "/.scratch"

// A protection is one promise of confinement, under the name that run.json has for it.
type protection struct {
	name, meaning string
	holds         bool
}

func (m Means) protections() []protection {
	// Without seccomp, a program could make namespaces of its own, or reach a virtual machine's host.
	isolated := m.Namespaces && m.Seccomp
	return []protection{
		{"environment", "a clean environment", true},
		{"files", "no other file is read or written", m.Namespaces || m.Landlock},
		{"network", "no network", isolated},
		{"processes", "no reach into other processes, and none left behind", isolated},
		{"quotas", "limits on disk use and processes", isolated},
		{"cpu", "no way to hide CPU time", isolated},
	}
}

// Enforced names the protections that these means give.
func (m Means) Enforced() (names []string) {
	for _, p := range m.protections() {
		if p.holds {
			names = append(names, p.name)
		}
	}
	return names
}

// Missing describes the protections that these means do not give.
func (m Means) Missing() (descriptions []string) {
	for _, p := range m.protections() {
		if !p.holds {
			descriptions = append(descriptions, p.name+" ("+p.meaning+")")
		}
	}
	return descriptions
}

// Environment returns the variables that every confined program gets. Its PATH has the
// given folders before the system's.
func Environment(path ...string) []string {
	joined := ""
	for _, dir := range slices.Concat(path, []string{"/usr/local/bin", "/usr/bin"}) {
		joined += dir + string(filepath.ListSeparator)
	}
	return []string{"PATH=" + joined + "/bin", "LANG=C.UTF-8"}
}
