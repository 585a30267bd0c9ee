package scaffold

import (
	"io/fs"

	"github.com/cyclebasis/tournament"
)

func pythonProject(name string) project {
	return project{
		// A script under the plugin's own name might hide a module, such as random.
		Name: name, Source: "plugin.py", Program: "plugin.py",
		Copy:    "tournament_sdk", // beside the script, Python finds it with nothing installed
		Prepare: "python3 -m pip install -r requirements.txt", Test: "python3 -m unittest",
		Debug: "`python3 -m unittest -k one_game`, with `breakpoint()` in a method",
		Note: "The host runs the `python3` on your PATH. If pip refuses to install into it, " +
			"first run `python3 -m venv .venv && . .venv/bin/activate`.",
		Ignored:  []string{"/.venv/", "__pycache__/"},
		Manifest: []string{`command = ["./plugin.py"]`, `requirements = "requirements.txt"`},
		Entrant:  candidatesLine,
		prepare: Step{
			"python3 -m pip install -r " + name + "/requirements.txt",
			"install what it needs (in a virtual environment, if pip asks for one)",
		},
		test:   "python3 -m unittest discover " + name,
		addSDK: addPythonSDK,
	}
}

func addPythonSDK(p project, contents files) (err error) {
	source := tournament.SDKSource()
	contents[p.Copy+"/LICENSE"], err = fs.ReadFile(source, "LICENSE")
	if err != nil {
		return err
	}
	return contents.copyTree(source, "sdk/python/src/tournament_sdk", p.Copy, "")
}
