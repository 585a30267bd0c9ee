package graphs

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/graphfile"
	"github.com/cyclebasis/tournament/host/internal/input/suggest"
)

// Match returns the files that a path or pattern names, relative to dir unless it
// is absolute. As in a shell, a wildcard passes over hidden files.
func Match(dir, pattern string) ([]string, error) {
	if info, err := os.Stat(Resolve(dir, pattern)); err == nil {
		if info.IsDir() {
			inside := filepath.ToSlash(filepath.Join(pattern, "*"))
			return nil, fmt.Errorf("%q is a folder; for the files in it, write %q", pattern, inside)
		}
		return []string{pattern}, nil
	}
	// The folder's own name is no pattern, whatever it holds.
	literal := strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(dir)
	paths, err := filepath.Glob(Resolve(literal, pattern))
	if err != nil {
		return nil, fmt.Errorf("the pattern %q: %w", pattern, err)
	}
	var files []string
	for _, path := range paths {
		hidden := strings.HasPrefix(filepath.Base(path), ".") && !strings.HasPrefix(filepath.Base(pattern), ".")
		if info, err := os.Stat(path); hidden || err == nil && info.IsDir() {
			continue
		}
		if relative, err := filepath.Rel(dir, path); err == nil && !filepath.IsAbs(pattern) {
			path = relative
		}
		files = append(files, path)
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%q matches no file in %s%s", pattern, dir, nearMiss(dir, pattern))
	}
	return files, nil
}

// nearMiss suggests a name for the first part of a pattern that matches nothing.
func nearMiss(dir, pattern string) string {
	missing := Resolve(dir, pattern)
	for parent := filepath.Dir(missing); parent != missing; missing, parent = parent, filepath.Dir(parent) {
		if entries, err := os.ReadDir(parent); err == nil {
			var names []string
			for _, entry := range entries {
				names = append(names, entry.Name())
			}
			if len(names) == 0 {
				break
			}
			nearest := suggest.Nearest(filepath.Base(missing), names)
			return fmt.Sprintf("; the nearest to %q there is %q", filepath.Base(missing), nearest)
		}
	}
	return ""
}

// Resolve returns a path that is relative to dir, unless it is absolute.
func Resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Read returns the graphs in the files, each file once, and notes for the user.
func Read(dir string, files []string, options graphfile.Options) (members []Member, notes []string, err error) {
	seen := map[string]bool{}
	for _, file := range files {
		name := filepath.ToSlash(filepath.Clean(file))
		if seen[name] {
			continue
		}
		seen[name] = true
		found, err := graphfile.Read(Resolve(dir, file), options)
		if err != nil {
			return nil, nil, err
		}
		notes = slices.Concat(notes, found.Notes)
		for i, g := range found.Graphs {
			member := Member{Name: name, Graph: g}
			if len(found.Graphs) > 1 {
				member.Name = fmt.Sprintf("%s#%d", name, i)
			}
			members = append(members, member)
		}
	}
	return members, notes, nil
}
