package install

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/engine/confine"
	"github.com/cyclebasis/tournament/host/internal/engine/locate"
)

// This file finds the compilers and the settings for package registries that a confined build
// gets. It passes on only settings that it knows by name, and no file that holds a password.

// registrySetting matches the variables that say where registries are, and how to reach them.
const registrySetting = `(?i)^((https?|all|no)_proxy|SSL_CERT_(FILE|DIR)|(REQUESTS|CURL)_CA_BUNDLE|GIT_SSL_CAINFO` +
	`|GO(PROXY|SUMDB|NOSUMDB|FLAGS|TOOLCHAIN|INSECURE)` +
	`|PIP_((EXTRA_)?INDEX_URL|NO_INDEX|FIND_LINKS|TRUSTED_HOST|CERT|PROXY|(DEFAULT_)?TIMEOUT|RETRIES)` +
	`|CARGO_(HTTP_(PROXY|CAINFO)|REGISTRIES_\w+_INDEX)|RUSTUP_TOOLCHAIN|npm_config_registry|NODE_EXTRA_CA_CERTS)=`

// addTools shows a build the machine's compilers and what it needs of the network's set-up.
// It returns the build's environment.
func addTools(ctx context.Context, view *confine.View) []string {
	view.Add("/etc/resolv.conf", "/etc/hosts", "/etc/nsswitch.conf", "/etc/ssl/certs", "/etc/ssl/cert.pem",
		"/etc/pki/tls/certs", "/etc/pki/tls/cert.pem", "/etc/pki/ca-trust", "/etc/ca-certificates", "/etc/os-release")
	t := &tools{ctx: ctx, view: view}
	t.addGo()
	t.addPython()
	t.addRust()
	t.addNode()
	for _, name := range []string{"cc", "c++", "make", "cmake"} {
		t.addProgram(name)
	}
	env := append(confine.Environment(t.path...), t.own...)
	isRegistrySetting := regexp.MustCompile(registrySetting).MatchString
	for _, setting := range append(t.settings, os.Environ()...) {
		if isRegistrySetting(setting) {
			env = append(env, setting)
			view.Add(pathsIn(setting)...)
		}
	}
	return env
}

// pathsIn returns the files and folders that a setting names, such as a certificate or a local mirror.
func pathsIn(setting string) (paths []string) {
	_, value, _ := strings.Cut(setting, "=")
	for word := range strings.FieldsFuncSeq(value, func(r rune) bool { return strings.ContainsRune(" ,|\n", r) }) {
		if path := strings.TrimPrefix(word, "file://"); filepath.IsAbs(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// tools collects what a build gets. A tool that is missing or fails is left out.
type tools struct {
	ctx  context.Context
	view *confine.View
	path []string
	// settings are variables that stand for the tools' files of settings, and own those that the host adds.
	settings, own []string
}

func (t *tools) addProgram(name string) (found bool) {
	path, err := exec.LookPath(name)
	if err == nil {
		t.view.AddProgram(path)
		t.path = append(t.path, filepath.Dir(path))
	}
	return err == nil
}

// ask returns what one of the user's tools prints. It runs where no project's settings apply.
func (t *tools) ask(command ...string) string {
	cmd := exec.CommandContext(t.ctx, command[0], command[1:]...)
	cmd.Dir = string(filepath.Separator)
	output, _ := cmd.Output()
	return strings.TrimSpace(string(output))
}

func (t *tools) addGo() {
	found := t.addProgram("go")
	if !found {
		return
	}
	var settings map[string]string
	if err := json.Unmarshal([]byte(t.ask("go", "env", "-json")), &settings); err != nil {
		return
	}
	t.view.Add(settings["GOROOT"])
	for name, value := range settings {
		t.settings = append(t.settings, name+"="+value)
	}
}

func (t *tools) addPython() {
	python, err := locate.AskPython(t.ctx)
	if err != nil {
		return
	}
	t.view.AddInterpreter(python)
	t.path = append([]string{filepath.Dir(python.Executable)}, t.path...)
	t.own = append(t.own, "PIP_DISABLE_PIP_VERSION_CHECK=1", "PIP_ROOT_USER_ACTION=ignore")
	setting := regexp.MustCompile(`(?m)^(?:global|install)\.([\w-]+)='(.*)'$`)
	for _, match := range setting.FindAllStringSubmatch(t.ask(python.Executable, "-m", "pip", "config", "list"), -1) {
		name := "PIP_" + strings.ToUpper(strings.ReplaceAll(match[1], "-", "_"))
		t.settings = append(t.settings, name+"="+strings.ReplaceAll(match[2], `\n`, " "))
	}
}

func (t *tools) addRust() {
	if !t.addProgram("cargo") || !t.addProgram("rustc") {
		return
	}
	if home := t.ask("rustup", "show", "home"); filepath.IsAbs(home) {
		t.view.Add(home)
		t.own = append(t.own, "RUSTUP_HOME="+home)
	}
}

func (t *tools) addNode() {
	if !t.addProgram("node") || !t.addProgram("npm") {
		return
	}
	home, _ := os.UserHomeDir() // Without one there is no file to read.
	text, _ := os.ReadFile(filepath.Join(home, ".npmrc"))
	if match := regexp.MustCompile(`(?m)^registry\s*=\s*(\S+)`).FindSubmatch(text); match != nil {
		t.settings = append(t.settings, "npm_config_registry="+string(match[1]))
	}
}
