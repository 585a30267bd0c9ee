// Package scaffold writes the folder of a new plugin: a working plugin, its test, its
// manifest, a suite against Version 3, and any copy of the SDK. The folder needs nothing from a
// checkout, and it is written whole or not at all.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"text/template"
)

//go:embed templates
var templates embed.FS

// Step is a command for the author to run next, in the folder above the plugin's.
type Step struct {
	Command string
	Purpose string
}

// files maps slash-separated paths to contents.
type files map[string][]byte

// project is what differs between languages. The templates read its fields.
type project struct {
	Name    string
	Source  string // the file to edit
	Program string // the file that the host runs
	Copy    string // the folder with the SDK
	// Prepare and Test are commands to run in the plugin's folder.
	Prepare, Test string
	Debug         string // how to stop at a breakpoint
	Note          string
	Ignored       []string // by git
	// Manifest holds the lines that say how to build and run it, and Entrant the last line of its table in a suite.
	Manifest []string
	Entrant  string

	prepare Step // Prepare, from the folder above
	test    string
	addSDK  func(project, files) error
}

// Write makes the folder parent/name with a plugin in a language, "go", "python" or "c".
// The first two steps that it returns lead to a verdict.
func Write(parent, name, language string) ([]Step, error) {
	if err := checkName(name); err != nil {
		return nil, err
	}
	var p project
	switch language {
	case "go":
		p = goProject(name)
	case "python":
		p = pythonProject(name)
	case "c":
		p = cProject(name)
	default:
		return nil, fmt.Errorf("there is no template for the language %q; use go, python or c", language)
	}
	contents := files{}
	if err := errors.Join(p.render(contents, language), p.addSDK(p, contents)); err != nil {
		return nil, err
	}
	if err := contents.write(filepath.Join(parent, name)); err != nil {
		return nil, err
	}
	return []Step{
		p.prepare,
		{"tournament compare " + path.Join(name, p.Program), "get a verdict against v3"},
		{p.test, "test it, after you change " + path.Join(name, p.Source)},
		{"tournament run " + path.Join(name, "suite.toml"), "rank it on graphs of your choice"},
	}, nil
}

// render fills in the common templates, and those of the language, which replace any of the same name.
func (p project) render(contents files, language string) error {
	set, err := template.ParseFS(templates, "templates/*.tmpl", "templates/"+language+"/*.tmpl")
	if err != nil {
		return err
	}
	for _, t := range set.Templates() {
		var text bytes.Buffer
		if err := t.Execute(&text, p); err != nil {
			return err
		}
		name := strings.TrimSuffix(t.Name(), ".tmpl")
		if name == "gitignore" { // embed passes over names with a leading dot
			name = ".gitignore"
		}
		contents[name] = text.Bytes()
	}
	return nil
}

// copyTree adds the files below the folder from, except the folder skip, as the folder to.
func (f files) copyTree(source fs.FS, from, to, skip string) error {
	return fs.WalkDir(source, from, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case name == skip:
			return fs.SkipDir
		case err != nil || entry.IsDir():
			return err
		}
		f[path.Join(to, strings.TrimPrefix(name, from+"/"))], err = fs.ReadFile(source, name)
		return err
	})
}

// write makes dir, which must not exist, and removes it again if it cannot be filled.
func (f files) write(dir string) error {
	if err := os.Mkdir(dir, 0o777); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already; choose another name, or remove it", dir)
	} else if err != nil {
		return err
	}
	for name, data := range f {
		file := filepath.Join(dir, filepath.FromSlash(name))
		err := os.MkdirAll(filepath.Dir(file), 0o777)
		if err == nil {
			err = os.WriteFile(file, data, 0o666)
		}
		if err != nil {
			return errors.Join(err, os.RemoveAll(dir))
		}
	}
	return nil
}

// candidatesLine sets the parameter of the starting strategy.
const candidatesLine = "params = { candidates = 4 } # a list, such as [2, 4, 8], makes an entrant of each value"

// executable returns the name of a compiled plugin's file on this system.
func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
