package compat

import (
	"regexp"
	"strings"
	"testing"
)

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+) +[A-Z]`)
	flagInHelp    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  +(.*)`)
	choicesInHelp = regexp.MustCompile(`: (\w+(?:, \w+)+)(?: \(default|$)`)
	validInError  = regexp.MustCompile(`\(valid: ([^)]*)\)`)
)

// checkCommands walks the release's help. Today's must list the same commands and flags,
// and a flag must accept each word that the release offered for it.
func checkCommands(t *testing.T, release, today build) {
	choices := 0
	for pending := []string{""}; len(pending) > 0; pending = pending[1:] {
		command := pending[0]
		old, now := release.run(t, "", command+" --help"), today.run(t, "", command+" --help")
		wantKept(t, "the flags of tournament"+command, flagsIn(old), flagsIn(now))
		if commands := commandsIn(old); commands != nil || command == "" {
			wantKept(t, "the commands of tournament"+command, commands, commandsIn(now))
			for _, name := range commands {
				pending = append(pending, command+" "+name)
			}
		}
		line := command
		for _, flag := range flagInHelp.FindAllStringSubmatch(old, -1) {
			for _, word := range listIn(choicesInHelp, flag[4]) {
				line += " " + flag[2] + "=" + word
				choices++
			}
		}
		today.run(t, "", line+" --help") // Flags are parsed before help is printed.
	}
	if choices == 0 {
		t.Error("found no flag with a choice of words in the release")
	}
}

func commandsIn(help string) (names []string) {
	_, listing, _ := strings.Cut(help, "Commands:\n")
	for _, match := range commandInHelp.FindAllStringSubmatch(listing, -1) {
		names = append(names, match[1])
	}
	return names
}

// flagsIn returns each flag and its shorthand, with " VALUE" after those that take one.
func flagsIn(help string) (flags []string) {
	for _, match := range flagInHelp.FindAllStringSubmatch(help, -1) {
		for _, name := range strings.Fields(match[1] + " " + match[2]) {
			if match[3] != "" {
				name += " VALUE"
			}
			flags = append(flags, name)
		}
	}
	return flags
}

// listIn returns the words of the comma-separated list that a pattern captures.
func listIn(pattern *regexp.Regexp, text string) []string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return strings.Split(match[1], ", ")
	}
	return nil
}

// checkBuiltInNames covers the built-in suites, and the bundled plugins with their parameters.
func checkBuiltInNames(t *testing.T, release, today build) {
	names := func(b build) (names []string) {
		for _, suite := range rows(t, b.run(t, "", "suite list --format csv")) {
			names = append(names, "suite "+suite["name"])
		}
		type param struct{ Name, Type string }
		type plugin struct {
			Name, Kind string
			Params     []param
		}
		for _, p := range decode[struct{ Plugins []plugin }](t, b.run(t, "", "plugin list --format json")).Plugins {
			names = append(names, p.Kind+" "+p.Name)
			for _, param := range p.Params {
				names = append(names, p.Name+":"+param.Name+" "+param.Type)
			}
		}
		return names
	}
	wantKept(t, "built-in names", names(release), names(today))
}

// checkSuiteKeys gives both builds an unknown word in each place of a suite, and compares
// the valid words that they list. checkVersions shows that the keys keep their meaning.
func checkSuiteKeys(t *testing.T, release, today build) {
	dir := workspace(t)
	compare := func(suite string) []string {
		write(t, dir, "probe.toml", "%s", suite)
		valid := func(b build) []string {
			_, stderr, _ := execute(t, dir, b.program, "run", "probe.toml")
			return listIn(validInError, stderr)
		}
		words := valid(release)
		wantKept(t, "the valid words in "+suite, words, valid(today))
		return words
	}
	for _, suite := range []string{
		`unknown = 1`, `bounds = "unknown"`, `limits = { unknown = 1 }`, `entrant = [{ unknown = 1 }]`,
		`graphs = [{ kind = "radial", code = "unknown" }]`,
		`graphs = [{ kind = "files", paths = "tangle.txt", format = "unknown" }]`,
		`graphs = [{ kind = "files", paths = "tangle.txt", repeats = "unknown" }]`,
		`graphs = [{ kind = "files", paths = "tangle.txt", header = "unknown" }]`,
	} {
		compare(suite)
	}
	for _, kind := range compare(`graphs = [{ kind = "unknown" }]`) {
		compare(`graphs = [{ kind = "` + kind + `", unknown = 1 }]`)
	}
}
