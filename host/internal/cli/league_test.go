//go:build linux

package cli_test

import (
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/record"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// organiser runs commands in a folder, with a cache of entries of its own.
type organiser struct {
	testing.TB
	dir string
	env []string
}

func newOrganiser(t testing.TB) *organiser {
	needsConfinement(t)
	testenv.Command(t, "git")
	dir := t.TempDir()
	return &organiser{t, dir, []string{"TOURNAMENT_HOME=" + filepath.Join(dir, "home")}}
}

// try runs a line of shell.
func (o *organiser) try(format string, args ...any) outcome {
	cmd := exec.CommandContext(o.Context(), "sh", "-c", fmt.Sprintf(format, args...))
	cmd.Dir = o.dir
	cmd.Env = append(cmd.Environ(), o.env...)
	return capture(cmd)
}

// expect runs a line of shell, which must exit with a code and print each of some texts.
func (o *organiser) expect(code int, line string, texts ...string) outcome {
	o.Helper()
	got := o.try("%s", line)
	for _, text := range append(texts, "") {
		if got.code != code || !strings.Contains(got.stdout+got.stderr, text) {
			o.Fatalf("%s: exit code %d, want %d and %q in:\n%s%s", line, got.code, code, text, got.stdout, got.stderr)
		}
	}
	return got
}

// commit commits all of a folder, which it makes a repository if it is none, and returns the commit.
func (o *organiser) commit(folder string) string {
	o.Helper()
	const script = "cd %s && git init -q && git add -A && " +
		"git -c user.name=test -c user.email=test@example.invalid commit -qm entry && git rev-parse HEAD"
	return strings.TrimSpace(o.expect(0, fmt.Sprintf(script, folder)).stdout)
}

// push makes a repository of a manifest and a shell script, and returns its table for a suite.
func (o *organiser) push(folder, manifest, script string) string {
	o.Helper()
	check(o, os.MkdirAll(filepath.Join(o.dir, folder), 0o777))
	write(o, o.dir, folder+"/tournament-plugin.toml", manifest)
	write(o, o.dir, folder+"/run", "#!/bin/sh\n"+script)
	return fmt.Sprintf("\n[[entrant]]\nsource = 'file://%s/%s'\ncommit = %q\n", o.dir, folder, o.commit(folder))
}

func (o *organiser) read(name string) string {
	text, err := os.ReadFile(filepath.Join(o.dir, name))
	check(o, err)
	return string(text)
}

// useLocalPackages has builds take Python's packages from a folder, so that no test needs a network.
func (o *organiser) useLocalPackages() {
	testenv.Python(o, "venv, ensurepip")
	o.env = append(o.env, "PIP_NO_INDEX=1", "PIP_FIND_LINKS="+testenv.Wheels(o))
}

func TestTheExampleLeague(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	testenv.Command(t, "cc")
	o.useLocalPackages()
	o.expect(0, filepath.Join(testenv.Root(t), "examples", "league", "make-league.sh"))
	// One graph of each size keeps this quick.
	o.expect(0, "sed -i 's/^count = .*/count = 1/; s/^cpu = .*/cpu = \"2s\"/; s/^time = .*/time = \"2m\"/' league.toml")
	const run = "tournament run league.toml --out site/results"
	o.expect(0, run, "Played 85 games", "Under full confinement: ")

	// A cached entry needs no repository.
	o.expect(0, "mv entries gone && sed 's|entries/|'$PWD'/entries/|' -i league.toml && "+run, "Played 0 games")
	o.expect(0, "mv gone entries && echo '// tidied' >> entries/c/tree.c")
	first := strings.TrimSpace(o.expect(0, "git -C entries/c rev-parse HEAD").stdout)
	second := o.commit("entries/c")
	broken := o.push("broken", "name = 'broken'\nbuild = ['./run']\ncommand = ['./run']", "echo no such package; exit 3")
	write(t, o.dir, "league.toml", strings.Replace(o.read("league.toml"), first, second, 1)+broken)
	o.expect(1, run, "Reused 68 stored games", "is at commit "+first[:7], "broken forfeits its games", "no such package")
	o.expect(0, "cat site/results/logs/broken.*.build.log", "$ ", "no such package", "exit status 3")

	o.expect(0, "tournament report site/results --html site/index.html")
	page := o.read("site/index.html")
	text := regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, " ")
	words := strings.Join(strings.Fields(html.UnescapeString(text)), " ")
	for _, want := range []string{
		"budget of 2s",
		"tree solver, by The tournament project " + o.dir + "/entries/c commit " + second + " full confinement",
		"Earlier commits entrant commit mean μ ratio games forfeits tree " + first[:7], "broken did not start",
		"complete-n16 3 3, met exchange", "tournament verify results", "(log scale)",
	} {
		if !strings.Contains(words, want) {
			t.Errorf("the page lacks %q in:\n%.3000s", want, words)
		}
	}
	if !strings.Contains(page, `href="results/results.jsonl"`) {
		t.Error("the page does not link the results")
	}
	o.expect(0, "cp -R site copy && rm -r entries home && cd copy && tournament verify results",
		"Verified the scores of 85 games")
}

const triangle = "graphs = [{ kind = 'complete', sizes = 3 }]\n[[entrant]]\nplugin = 'v3'\n"

func TestABadEntryForfeitsOnlyItsOwnGames(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	const stdio = "\ncommand = ['./run']\nprotocol = 'stdio'"
	suite, causes := triangle, map[string]string{}
	for name, c := range map[string]struct{ manifest, cause string }{
		"up":       {"name = 'up'\ncommand = ['../../run']", "outside the entry's folder"},
		"absolute": {"name = 'absolute'\ncommand = ['/bin/true']", "outside the entry's folder"},
		"link": {"name = 'link'\nbuild = ['ln', '-s', '/bin/true', 'out']\ncommand = ['./out']",
			"outside the entry's folder"},
		"needs":   {"name = 'needs'\nrequirements = '/etc/passwd'" + stdio, "outside the entry's folder"},
		"name":    {"name = '../x'" + stdio, `"name" must be`},
		"key":     {"name = 'key'\ncomand = ['./run']", `did you mean "command"`},
		"syntax":  {"name = ", "tournament-plugin.toml: line 1"},
		"unbuilt": {"name = 'unbuilt'\ncommand = ['./mine']", "does not exist"},
		"silent":  {"name = 'silent'\ncommand = ['./run']", "before it answered as a plugin"},
	} {
		suite, causes[name] = suite+o.push(name, c.manifest, "echo 1 2 3"), c.cause
	}
	// This one tries to pass for the baseline.
	suite += o.push("impostor", "name = 'v3'"+stdio, "echo 1 2 3")
	suite += fmt.Sprintf("[[entrant]]\nsource = 'file://%s/absent'\ncommit = '%040d'\n", o.dir, 1)
	suite += fmt.Sprintf("[[entrant]]\nname = 'unpushed'\nsource = 'up'\ncommit = '%040d'\n", 2)
	causes["absent"], causes["unpushed"] = "could not be fetched", "has it been pushed?"
	write(t, o.dir, "s.toml", suite)
	o.expect(1, "tournament run s.toml --out out", "v3@")
	games := probed(t, filepath.Join(o.dir, "out"))
	for name, game := range games {
		plays := game.Status == record.OK && strings.HasPrefix(name, "v3")
		forfeits := game.Status == record.Unavailable && causes[name] != "" && strings.Contains(game.Cause, causes[name])
		if !plays && !forfeits || len(games) != len(causes)+2 {
			t.Errorf("%s, of %d: %s: %s", name, len(games), game.Status, game.Cause)
		}
	}
}

func TestASourceIsNeverAnOptionOrACommand(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	o.push("good", "name = 'good'\ncommand = ['./run']\nprotocol = 'stdio'", "echo 1 2 3")
	for _, source := range []string{
		"--upload-pack=touch ran", "ext::sh -c touch% ran", "good@--upload-pack=touch ran", "./good@main:x",
	} {
		o.expect(2, "tournament plugin install -- '"+source+"'")
	}
	o.expect(1, "test -e ran")
}

// The build and the game each read only files, and reach only a port, that the test has made.
func TestABuildSeesTheNetworkAndNothingPrivate(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	o.env = append(o.env, "SECRET=42", "PIP_INDEX_URL=http://127.0.0.1:1/simple")
	write(t, o.dir, "secret.txt", "42")
	suite := triangle + o.push("first", "name = 'first'\ncommand = ['./run']\nprotocol = 'stdio'", "echo 1 2 3")
	o.expect(0, "mkdir spy && cp "+testenv.Command(t, "probe")+" spy/")
	script := fmt.Sprintf(`set -e
		for file in %[1]s/secret.txt %[1]s/s.toml; do if cat $file; then exit 1; fi; done
		test $(ls %[1]s/home/entries | wc -l) = 1
		test -z "$SECRET"
		if [ "$1" = build ]; then
			test "$PIP_INDEX_URL" && ./probe tcp %[2]s && touch built
		else
			test -e built && ! touch played && ! ./probe tcp %[2]s && echo 1 2 3
		fi`, o.dir, listen(t, "tcp", "127.0.0.1:0"))
	suite += o.push("spy", "name = 'spy'\nbuild = ['./run', 'build']\ncommand = ['./run']\nprotocol = 'stdio'", script)
	write(t, o.dir, "s.toml", suite)
	o.expect(0, "tournament run s.toml")
	o.expect(1, "rm -r home && tournament run s.toml --confine=false", "spy forfeits")
}

func TestShardsBuildAnEntryOnce(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	manifest := "name = 'slow'\nbuild = ['sleep', '1']\ncommand = ['./run']\nprotocol = 'stdio'"
	write(t, o.dir, "s.toml", triangle+o.push("slow", manifest, "echo 1 2 3"))
	outcomes := make([]outcome, 3)
	var shards sync.WaitGroup
	for i := range outcomes {
		shards.Go(func() { outcomes[i] = o.try("tournament run s.toml --out out --shard %d/3", i) })
	}
	shards.Wait()
	if all := fmt.Sprint(outcomes); strings.Count(all, "fetching and building") != 1 || strings.Contains(all, "error") {
		t.Errorf("the shards printed %s", all)
	}
}

func TestInstallAndUninstall(t *testing.T) {
	t.Parallel()
	o := newOrganiser(t)
	testenv.Command(t, "cc")
	o.expect(0, "tournament plugin new mine --lang c && tournament plugin check mine",
		"fetch, build and start: the solver mine")
	first := o.commit("mine")
	o.expect(0, "git -C mine tag v1 && echo '// more' >> mine/main.c")
	second := o.commit("mine")
	write(t, o.dir, "s.toml", triangle)

	o.expect(0, "tournament plugin install mine@v1", "Installed the solver mine")
	o.expect(0, "tournament plugin list", first, o.dir+"/mine")
	o.expect(0, "tournament plugin install file://$PWD/mine && tournament plugin list mine --format json || "+
		"tournament plugin install file://$PWD/mine --name other && tournament plugin list other --format json", second)
	o.expect(0, "tournament run s.toml --with mine --with file://$PWD/mine@"+second[:10],
		"Played 3 games", "mine@"+second[:7])
	o.expect(2, "tournament plugin install mine --name v3", "bundled")
	o.expect(0, "tournament plugin uninstall mine")
	o.expect(2, "tournament plugin uninstall ../installed/other", "unknown installed plugin")
	o.expect(2, "tournament run s.toml --with mine", "unknown plugin")
}

func TestTheScaffoldsCanBeEnteredAsTheyAre(t *testing.T) {
	t.Parallel()
	for _, language := range []string{"go", "python"} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			o := newOrganiser(t)
			o.expect(0, "tournament plugin new mine --lang "+language)
			o.commit("mine")
			write(t, o.dir, "s.toml", "graphs = [{ kind = 'petersen' }]")
			flag := "--confine=false" // A confined build starts with Go's caches empty, and takes a minute.
			if language == "python" {
				o.useLocalPackages()
				flag = ""
			}
			o.expect(0, "tournament run s.toml --with mine@HEAD:candidates=2 "+flag, "mine:candidates=2", "Played 1 game")
		})
	}
}

func TestBadOutputNamesItsLine(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	suite := "graphs = [{ kind = 'complete', sizes = 4 }]\n"
	scripts := map[string]string{
		`malformed: line 2 of its output has "x"`:                          `printf 'c ok\n1 x\n'`,
		"invalid_basis: its basis is false: line 3 of its output is a sum": `printf '1 2 4\n\n4 2 1\n'`,
		"invalid_basis: its basis is false: it has 1 cycles":               `echo 1 2 4`,
		"crash: its process ended (exit status 3)":                         `exit 3`,
		"flood: it printed more":                                           `yes c`,
	}
	for want, script := range scripts {
		suite += fmt.Sprintf("[[entrant]]\nname = %q\nprotocol = 'stdio'\ncommand = ['sh', '-c', %q]\n", want, script)
	}
	write(t, dir, "s.toml", suite)
	try(t, dir, "run", "s.toml", "--out", "out")
	games := probed(t, filepath.Join(dir, "out"))
	for want := range scripts {
		if got := string(games[want].Status) + ": " + games[want].Cause; !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
