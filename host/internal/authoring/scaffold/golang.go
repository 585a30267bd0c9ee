package scaffold

import (
	"fmt"
	"strings"

	"github.com/cyclebasis/tournament"
)

const sdkModule = "github.com/cyclebasis/tournament"

func goProject(name string) project {
	return project{
		Name: name, Source: "main.go", Program: executable(name),
		Copy:    "_sdk", // no plugin's name starts so, and the go command's ./... passes over it
		Prepare: "go build", Test: "go test",
		Debug:    "`dlv test -- -test.run TestOneGame`, then `break CrossEdge` and `continue`",
		Note:     "Run `go build` again after each change: the host runs the program, not its source.",
		Ignored:  []string{"/" + name, "/" + name + ".exe"},
		Manifest: []string{fmt.Sprintf(`build = ["go", "build", "-o", %q]`, name), fmt.Sprintf(`command = ["./%s"]`, name)},
		Entrant:  candidatesLine,
		prepare:  Step{"go build -C " + name, "build it"},
		test:     "go test -C " + name,
		addSDK:   addGoSDK,
	}
}

func addGoSDK(p project, contents files) error {
	if err := contents.copyTree(tournament.SDKSource(), ".", p.Copy, "sdk/python"); err != nil {
		return err
	}
	contents["go.mod"] = goMod(p, string(contents[p.Copy+"/go.mod"]))
	contents["go.sum"] = contents[p.Copy+"/go.sum"]
	return nil
}

// goMod returns the plugin's go.mod. It repeats all that the SDK's requires, since
// "go build" would otherwise ask for "go mod tidy" first. A module that provides no
// package to the plugin is never downloaded.
func goMod(p project, sdkMod string) []byte {
	var version, indirect string
	block := ""
	for line := range strings.Lines(sdkMod) {
		line, _, _ = strings.Cut(line, "//")
		switch words := strings.Fields(line); {
		case len(words) == 1: // the ) that ends a block
			block = ""
		case len(words) == 2 && words[1] == "(":
			block = words[0]
		case len(words) == 2 && words[0] == "go":
			version = words[1]
		case len(words) == 2 && block == "require", len(words) == 3 && words[0] == "require":
			indirect += fmt.Sprintf("\t%s // indirect\n", strings.Join(words[len(words)-2:], " "))
		}
	}
	return fmt.Appendf(nil,
		"module example.com/%s\n\ngo %s\n\nrequire %s v0.0.0\n\nreplace %[3]s => ./%s\n\nrequire (\n%s)\n",
		p.Name, version, sdkModule, p.Copy, indirect)
}
