package scaffold

import "fmt"

func cProject(name string) project {
	program := executable(name)
	return project{
		Name: name, Source: "main.c", Program: program,
		Prepare: "cc -O2 -o " + program + " main.c", Test: "tournament plugin check .",
		Note:    "Compile it again after each change: the host runs the program, not its source.",
		Ignored: []string{"/" + name, "/" + name + ".exe"},
		Manifest: []string{
			fmt.Sprintf(`build = ["cc", "-O2", "-o", %q, "main.c"]`, name),
			fmt.Sprintf(`command = ["./%s"]`, name),
			`protocol = "stdio"`,
		},
		Entrant: `protocol = "stdio"`,
		prepare: Step{fmt.Sprintf("cc -O2 -o %s/%s %[1]s/main.c", name, program), "build it"},
		test:    "tournament plugin check " + name,
		addSDK:  func(project, files) error { return nil },
	}
}
