package locate

import (
	"os/exec"
	"strings"
	"testing"
)

func TestWhichPythonRunsAScript(t *testing.T) {
	const (
		alias    = `C:\Users\me\AppData\Local\Microsoft\WindowsApps\python`
		launcher = `C:\Windows\py`
		venv     = `C:\work\.venv\Scripts\python`
	)
	for _, c := range []struct {
		system string
		onPath []string
		want   string
	}{
		{"linux", []string{"/bin/python", "/bin/python3"}, "/bin/python3"},
		{"linux", []string{"/bin/python"}, "/bin/python"},
		{"linux", []string{"/bin/py"}, "a .py plugin needs python3 or python on PATH"},
		{"windows", []string{launcher, venv}, venv},
		{"windows", []string{launcher}, launcher},
		{"windows", []string{alias, alias + "3", launcher}, launcher},
		{"windows", []string{alias, alias + "3"}, alias},
		{"windows", nil, "a .py plugin needs python or py or python3 on PATH"},
	} {
		got, err := findPythonOn(c.system, func(name string) (string, error) {
			for _, path := range c.onPath {
				if path[strings.LastIndexAny(path, `/\`)+1:] == name {
					return path, nil
				}
			}
			return "", exec.ErrNotFound
		})
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s with %q: got %q, want %q", c.system, c.onPath, got, c.want)
		}
	}
}
