package confine

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// View is the part of the file system that a confined program sees. Each file is at its usual path.
type View struct {
	// Paths lists files and whole folders. None of them passes through a symbolic link.
	Paths []string
	// Links maps the symbolic links on the way to those to their targets.
	Links map[string]string

	private []string
}

// NewView returns a view of the system's programs and libraries. No folder that is added
// to it shows any of the private paths, which need not exist yet.
func NewView(private ...string) View {
	v := View{Links: map[string]string{}}
	for _, path := range private {
		v.private = append(v.private, Resolve(path))
	}
	v.Add("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store", "/gnu/store")
	v.Add("/etc/ld.so.cache", "/etc/alternatives")
	javas, _ := filepath.Glob("/etc/java*") // The pattern is valid.
	v.Add(javas...)
	return v
}

// Add shows files and folders, and follows symbolic links to them. It passes over any that
// do not exist. Add only paths that the user or the host has chosen.
func (v *View) Add(paths ...string) {
	for _, path := range paths {
		if resolved, found := v.follow(path); found {
			v.addReal(resolved)
		}
	}
}

// AddSome shows those of a folder's entries that pass a test. A symbolic link among them
// stays a link, so it shows nothing that is not shown already.
func (v *View) AddSome(dir string, wanted func(path string) bool) {
	dir, found := v.follow(dir)
	if !found {
		return
	}
	entries, _ := os.ReadDir(dir) // A folder that cannot be read shows nothing.
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !wanted(path) {
			continue
		}
		if target, err := os.Readlink(path); err == nil {
			v.Links[path] = target
		} else if entry.IsDir() || entry.Type().IsRegular() {
			v.addReal(path)
		}
	}
}

// AddProgram shows an installed program. If it is in a bin folder, the libraries beside that
// folder are shown too. The same goes for each symbolic link that leads to it.
func (v *View) AddProgram(path string) {
	v.Add(path)
	for range mostLinks {
		if bin := filepath.Dir(path); filepath.Base(bin) == "bin" {
			for _, name := range []string{"lib", "lib64", "libexec", "pyvenv.cfg"} {
				v.Add(filepath.Join(filepath.Dir(bin), name))
			}
		}
		target, err := os.Readlink(path)
		if err != nil {
			return
		}
		path = from(Resolve(filepath.Dir(path)), target)
	}
}

// Shows reports whether a confined program can read a file.
func (v *View) Shows(path string) bool {
	resolved := Resolve(path)
	return slices.ContainsFunc(v.Paths, func(shown string) bool { return Holds(shown, resolved) })
}

func (v *View) addReal(path string) {
	holdsPrivate := slices.ContainsFunc(v.private, func(private string) bool { return Holds(path, private) })
	switch {
	case v.Shows(path), slices.Contains(v.private, path):
	case holdsPrivate:
		v.AddSome(path, func(string) bool { return true })
	default:
		v.Paths = slices.DeleteFunc(v.Paths, func(shown string) bool { return Holds(path, shown) })
		v.Paths = append(v.Paths, path)
	}
}

// mostLinks is the kernel's limit on the symbolic links in one path.
const mostLinks = 40

// follow returns a path without its symbolic links, and adds those to the view.
func (v *View) follow(path string) (resolved string, found bool) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", false
	}
	resolved, err = filepath.EvalSymlinks(path)
	if err != nil {
		return "", false
	}
	for ; resolved != path && path != filepath.Dir(path); path = filepath.Dir(path) {
		parent := Resolve(filepath.Dir(path))
		link := filepath.Join(parent, filepath.Base(path))
		if target, err := os.Readlink(link); err == nil && v.Links[link] == "" {
			v.Links[link] = target
			v.follow(from(parent, target))
		}
	}
	return resolved, true
}

// from returns the path that a link in dir names.
func from(dir, target string) string {
	if filepath.IsAbs(target) {
		return target
	}
	return filepath.Join(dir, target)
}

// Resolve returns an absolute path without symbolic links. The end of the path need not exist.
func Resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(Resolve(parent), filepath.Base(path))
	}
	return path
}

// Holds reports whether path is dir or lies below it. Both come from [Resolve].
func Holds(dir, path string) bool {
	separator := string(filepath.Separator)
	return path == dir || strings.HasPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}
