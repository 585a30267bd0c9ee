package cli_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cyclebasis/tournament/host/internal/cli"
	"github.com/cyclebasis/tournament/internal/testenv"
	"github.com/cyclebasis/tournament/tournaments"
)

var (
	inlineCode  = regexp.MustCompile("`([^`]+)`")
	shellWord   = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|[^\s'"();|&]|\|[^\s|])+|[();|&]+`)
	redirection = regexp.MustCompile(`^\d?[<>]`)
	commandName = regexp.MustCompile(`^(?:\$ |time |go run |\w+=\S* )*(?:\S*/)?tournament(?:\.exe)?$`)
	// A placeholder is a word such as DIR, SUITE.toml, I/N, table|csv or "...".
	placeholder = regexp.MustCompile(`^[A-Z][A-Z/,_-]*(\.\w+)?$|\.\.\.|\||\$`)
)

// A mention is a command line of tournament on a page.
type mention struct {
	args []string
	// inline is true for one in a sentence or a table, which may leave out what is required.
	inline bool
}

// mentionsIn finds the command lines in a page's code blocks and inline code. Inline code
// may leave out the program's name, as in `run --shard I/N`.
func mentionsIn(page string) (found []mention) {
	page = strings.ReplaceAll(page, "\\\n", "")
	add := func(line string, inline bool) {
		for _, args := range commandsIn(line) {
			found = append(found, mention{args, inline})
		}
	}
	for _, block := range fencedBlock.FindAllStringSubmatch(page, -1) {
		for line := range strings.Lines(block[2]) {
			if block[1] != "console" || strings.HasPrefix(strings.TrimSpace(line), "$ ") {
				add(line, false)
			}
		}
	}
	for line := range strings.Lines(fencedBlock.ReplaceAllString(page, "")) {
		if strings.HasPrefix(line, "    ") || strings.HasPrefix(line, "\t") {
			add(line, false)
		}
	}
	commands := newRoot().Commands()
	for _, code := range inlineCode.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, "$2"), -1) {
		line := strings.ReplaceAll(code[1], `\|`, "|")
		words := strings.Fields(line)
		isNamed := func(c *cobra.Command) bool { return c.Name() == words[0] }
		if len(words) > 1 && words[1] != "=" && slices.ContainsFunc(commands, isNamed) {
			line = "tournament " + line
		}
		add(line, true)
	}
	return found
}

// commandsIn returns the arguments of each call of tournament in a line of shell.
func commandsIn(line string) (calls [][]string) {
	var before []string // the words since the start of a command
	inCall := false
	for _, word := range shellWord.FindAllString(line, -1) {
		switch {
		case word[0] == '#':
			return calls
		case strings.Trim(word, "();|&") == "":
			before, inCall = nil, false
		case redirection.MatchString(word):
			before, inCall = append(before, word), false
		case inCall:
			calls[len(calls)-1] = append(calls[len(calls)-1], strings.Trim(word, `'"[]`))
		default:
			before = append(before, word)
			inCall = commandName.MatchString(strings.Join(before, " "))
			if inCall {
				calls = append(calls, nil)
			}
		}
	}
	return calls
}

func newRoot() *cobra.Command {
	root := cli.NewRootCommand()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	return root
}

// parse checks a mention as the program would before it starts work. hasFile reports whether
// a reader of the page has a suite file.
func (m mention) parse(hasFile func(string) bool) error {
	words := slices.DeleteFunc(slices.Clone(m.args), func(word string) bool { return word == "..." })
	cmd, rest, err := newRoot().Find(words)
	if err != nil {
		return err
	}
	cmd.InitDefaultHelpFlag()
	flags := cmd.Flags()
	flags.AddFlagSet(cmd.InheritedFlags())
	var suites []string
	err = flags.ParseAll(rest, func(flag *pflag.Flag, value string) error {
		if flag.Name == "suite" {
			suites = append(suites, value)
		}
		if placeholder.MatchString(value) {
			flag.Changed = true
			return nil
		}
		return flags.Set(flag.Name, value)
	})
	if _, lacksValue := errors.AsType[*pflag.ValueRequiredError](err); err != nil && (!lacksValue || !m.inline) {
		return err
	}
	args := flags.Args()
	if len(args) > 0 && cmd.HasSubCommands() && !placeholder.MatchString(args[0]) {
		return fmt.Errorf("%s has no command %q", cmd.CommandPath(), args[0])
	}
	if len(args) > 0 && takesSuite(cmd) {
		suites = append(suites, args[0])
	}
	for _, name := range suites {
		if !placeholder.MatchString(name) && !slices.Contains(tournaments.Names(), name) && !hasFile(name) {
			return fmt.Errorf("%s is neither a built-in suite nor a file that the page makes", name)
		}
	}
	if m.inline || flags.Changed("help") || slices.Contains(m.args, "...") {
		return nil
	}
	return errors.Join(cmd.ValidateArgs(args), cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
}

// filesOf returns whether a reader of a page has a file: it is in the repository, or the page
// gives its text, redirects output to it, or has "plugin new" make its folder.
func filesOf(root, page string) func(string) bool {
	return func(name string) bool {
		name = strings.TrimPrefix(name, "./")
		folder, _, _ := strings.Cut(name, "/")
		made := regexp.MustCompile(`(?m)(^ *# |> ?)` + regexp.QuoteMeta(name) +
			`\b|plugin new ` + regexp.QuoteMeta(folder) + `\b`)
		_, err := os.Stat(filepath.Join(root, name))
		return err == nil || made.MatchString(page)
	}
}

func TestDocsCommandsParse(t *testing.T) {
	t.Parallel()
	root, count := testenv.Root(t), 0
	for path, page := range pages(t) {
		for _, m := range mentionsIn(page) {
			count++
			if err := m.parse(filesOf(root, page)); err != nil {
				t.Errorf("%s: tournament %s: %v", filepath.Base(path), strings.Join(m.args, " "), err)
			}
		}
	}
	t.Logf("%d commands", count)
	if count < 50 {
		t.Error("too few commands were found")
	}
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	t.Parallel()
	isFile := func(name string) bool { return filepath.Ext(name) == ".toml" }
	for pending := []*cobra.Command{cli.NewRootCommand()}; len(pending) > 0; pending = pending[1:] {
		cmd := pending[0]
		pending = append(pending, cmd.Commands()...)
		if !strings.HasPrefix(cmd.Example, "  "+cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for _, m := range mentionsIn("```\n" + cmd.Example + "\n```") {
			if err := m.parse(isFile); err != nil {
				t.Errorf("the example tournament %s: %v", strings.Join(m.args, " "), err)
			}
		}
	}
}

func TestDocsMistakesAreFound(t *testing.T) {
	t.Parallel()
	for page, want := range map[string]string{
		"~~~sh\ntournament submit paper.toml --shards 2 --out d\n~~~":                              "paper.toml is neither",
		"~~~sh\ntournament submit paper --out d\n~~~":                                              `"shards" not set`,
		"~~~\ncat g | tournament verify g b c\n~~~":                                                "takes GRAPH and BASIS",
		"1. Then:\n   ~~~text\n   A=1 tournament run \\\n  quik\n   ~~~":                           "quik is neither",
		"~~~console\n$ go run ./cmd/tournament run quick --format tsv\n~~~":                        `"tsv"`,
		"Then:\n\n    tournament rnu quick\n":                                                      `unknown command "rnu"`,
		"~~~go\n// See ~tournament plugin lst~.\n~~~":                                              `no command "lst"`,
		"Use ~tournament compare X\n--suite slow~.":                                                "slow is neither",
		"Use ~run SUITE [--shards N]~.":                                                            "unknown flag",
		"Use ~tournament report DIR [--format csv|json] --html~.":                                  "",
		"~~~sh\ntournament suite show quick >a.toml && tournament run a.toml 2> log # --typo\n~~~": "",
	} {
		page = strings.ReplaceAll(page, "~", "`")
		var err error
		mentions := mentionsIn(page)
		for _, m := range mentions {
			err = errors.Join(err, m.parse(filesOf(t.TempDir(), page)))
		}
		if len(mentions) == 0 || (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q has %d commands and the error %v, want %q", page, len(mentions), err, want)
		}
	}
}

// takesSuite reports whether a command's first argument names a suite.
func takesSuite(cmd *cobra.Command) bool {
	use := strings.Fields(cmd.Use)
	return len(use) > 1 && use[1] == "SUITE" || cmd.CommandPath() == "tournament suite show"
}
