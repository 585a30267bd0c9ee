package entrant

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/install"
	"github.com/cyclebasis/tournament/host/internal/engine/locate"
	"github.com/cyclebasis/tournament/host/internal/engine/proctree"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
	"github.com/cyclebasis/tournament/host/internal/record"
)

// Limits on a confined plugin. Its scratch folder is in memory.
const (
	scratchBytes = 256 << 20
	mostTasks    = 256
)

// Confinement says which entrants are confined. In the zero value, only entries from repositories are.
type Confinement struct {
	Who spec.Confine
	// AllowPartial accepts a machine that cannot enforce every protection.
	AllowPartial bool
	// Private lists files and folders that no confined program may see, such as the suite and the results.
	Private []string

	means *confine.Means // nil until the machine has been tried
	// rivals holds the programs of a suite's entrants. A folder with two of them is neither's own.
	rivals []string
}

// degree says how far a program is to be confined. The first time that it must be at all, it
// tries the machine, and tells note of any protections that the user does without.
func (c *Confinement) degree(fromRepository bool, note func(string)) (record.Confinement, error) {
	if c.Who == spec.ConfineNone || c.Who == spec.ConfineEntries && !fromRepository {
		return record.Unconfined, nil
	}
	if c.means == nil {
		means, why := proctree.Probe()
		if missing := strings.Join(means.Missing(), "\n"); missing != "" {
			if !c.AllowPartial {
				return "", fmt.Errorf("it cannot be confined here, because %w. These protections are missing:\n%s\n"+
					"To play without them, add --allow-partial-confinement", why, missing)
			}
			note("entrants are confined without these protections:\n" + missing)
		}
		c.means = &means
	}
	if len(c.means.Missing()) > 0 {
		return record.PartlyConfined, nil
	}
	return record.FullyConfined, nil
}

// private adds the folders of all entries to the private paths.
func (c *Confinement) private() []string {
	cache, _ := install.Cache() // Without a home there are none, and the working folder takes their place.
	names, _ := install.Names()
	return append([]string{cache, names}, c.Private...)
}

// noteRivals takes the entrants of a suite, before any of them is resolved.
func (c *Confinement) noteRivals(entrants []spec.Entrant) {
	for _, written := range entrants {
		if path := written.Program(); path != "" {
			c.rivals = append(c.rivals, confine.Resolve(path))
		}
	}
}

// apply confines a program to the system's files, and those that its command needs to start.
func (c *Confinement) apply(ctx context.Context, p *program, command locate.Command) error {
	policy := &confine.Policy{View: confine.NewView(c.private()...), ScratchBytes: scratchBytes, Tasks: mostTasks}
	policy.Means = *c.means
	python, err := command.Show(ctx, &policy.View)
	if err != nil {
		return err
	}
	env := confine.Environment()
	hasOwnPackages := p.entry != nil && p.entry.Python != nil
	if python != nil && !hasOwnPackages {
		env = append(confine.Environment(filepath.Dir(python.Executable)), policy.View.AddPackages(*python)...)
	}
	// A cluster's modules find their libraries through this variable.
	if libraries := os.Getenv("LD_LIBRARY_PATH"); libraries != "" {
		isRelative := func(dir string) bool { return !filepath.IsAbs(dir) }
		policy.View.Add(slices.DeleteFunc(filepath.SplitList(libraries), isRelative)...)
		env = append(env, "LD_LIBRARY_PATH="+libraries)
	}
	// Numerical libraries would start a thread for each core, which passes the limit on a large machine.
	env = append(env, "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	p.config.Command, p.config.Policy, p.config.Env = command.Args, policy, env
	return nil
}

// showOwnFiles shows an entrant the folder of its program, if that folder is its own. Otherwise
// it shows the files that the suite names, and for a Python script the modules beside it.
func (c *Confinement) showOwnFiles(view *confine.View, written spec.Entrant) {
	for _, path := range written.Files {
		view.Add(written.Path(path))
	}
	if len(written.Command) > 0 && spec.IsPath(written.Command[0]) {
		view.AddProgram(written.Path(written.Command[0]))
	}
	path := written.Program()
	if path == "" {
		return
	}
	program, folder := confine.Resolve(path), confine.Resolve(filepath.Dir(path))
	rivals := slices.DeleteFunc(slices.Clone(c.rivals), func(rival string) bool { return rival == program })
	isOwn := !holdsAny(folder, slices.Concat(rivals, c.private(), sharedFolders()))
	view.Add(path)
	switch {
	case isOwn:
		view.Add(folder)
	case spec.IsScript(path):
		view.AddSome(filepath.Dir(program), func(entry string) bool {
			return confine.IsPythonModule(entry) && !holdsAny(entry, rivals)
		})
	}
	for _, word := range written.Command[1:] {
		argument := written.Path(word)
		// In its own folder, an entrant could make the argument a link to any file.
		inOwnFolder := isOwn && confine.Holds(filepath.Dir(path), argument)
		if info, err := os.Stat(argument); err == nil && info.Mode().IsRegular() && !inOwnFolder {
			view.Add(argument)
		}
	}
}

// sharedFolders lists folders that are no entrant's own, whatever they hold.
func sharedFolders() []string {
	home, _ := os.UserHomeDir() // Without one, the working folder is listed twice.
	return []string{".", home, os.TempDir()}
}

func holdsAny(folder string, paths []string) bool {
	return slices.ContainsFunc(paths, func(path string) bool { return confine.Holds(folder, confine.Resolve(path)) })
}
