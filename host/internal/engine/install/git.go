package install

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/cyclebasis/tournament/host/internal/engine/launch"
	"github.com/cyclebasis/tournament/host/internal/input/spec"
)

// Limits on an entry's files, which a small repository can multiply without end.
const (
	maxTreeBytes = 1 << 30
	maxTreeFiles = 100_000
	gitTime      = 10 * time.Minute
)

// repository is a temporary bare repository of the host's. No URL or ref reaches git where it
// could be taken for an option, and nothing that is fetched is run.
type repository struct{ dir string }

// withRepository calls work with a new repository, and removes that afterwards.
func withRepository(ctx context.Context, work func(context.Context, repository) error) error {
	if _, err := exec.LookPath("git"); err != nil {
		return launch.OfHost(errors.New("an entry from a repository needs git on PATH"))
	}
	dir, err := os.MkdirTemp("", "tournament-git")
	if err != nil {
		return launch.OfHost(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	ctx, cancel := context.WithTimeoutCause(ctx, gitTime, fmt.Errorf("git took over %v", gitTime))
	defer cancel()
	r := repository{dir}
	if _, err := r.git(ctx, "init", "--quiet", "--bare", "--template=", dir); err != nil {
		return launch.OfHost(err)
	}
	return work(ctx, r)
}

func (r repository) command(ctx context.Context, args ...string) *exec.Cmd {
	settings := []string{
		"--git-dir=" + r.dir,
		"-c", "protocol.ext.allow=never", // Such a URL is a command.
		"-c", "core.hooksPath=" + os.DevNull, "-c", "core.fsmonitor=false", "-c", "core.autocrlf=false",
		"-c", "gc.auto=0", "-c", "maintenance.auto=false",
	}
	cmd := exec.CommandContext(ctx, "git", append(settings, args...)...)
	// Inside a hook, these point at the user's own repository.
	ofAnotherRepository := regexp.MustCompile(`^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR)=`)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), ofAnotherRepository.MatchString), "GIT_TERMINAL_PROMPT=0")
	cmd.WaitDelay = time.Second
	return cmd
}

// git runs a command, and returns its output. The error holds git's own words.
func (r repository) git(ctx context.Context, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := r.command(ctx, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case err != nil:
		return "", fmt.Errorf("git says: %.2000s (%w)", strings.TrimSpace(stderr.String()), err)
	}
	return strings.TrimSpace(string(output)), nil
}

// fetch brings a branch, tag or commit, and returns the commit.
func (r repository) fetch(ctx context.Context, source spec.Source) (string, error) {
	if err := source.Check(); err != nil {
		return "", err
	}
	fetch, name := []string{"fetch", "--quiet", "--no-tags", "--no-recurse-submodules"}, "FETCH_HEAD"
	if _, err := r.git(ctx, append(fetch, "--depth=1", "--", source.URL, source.RefOrHead())...); err != nil {
		// Not every server gives out a single commit, and none takes an abbreviation.
		all := []string{"--", source.URL, "+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"}
		if _, err := r.git(ctx, append(fetch, all...)...); err != nil {
			return "", err
		}
		name = source.RefOrHead()
	}
	commit, err := r.git(ctx, "rev-parse", "--verify", "--quiet", name+"^{commit}")
	// A branch can have a commit's digits for its name.
	if err != nil || source.IsPinned() && !strings.EqualFold(commit, source.Ref) {
		return "", fmt.Errorf("the repository has no commit, branch or tag %s; has it been pushed?", source.RefOrHead())
	}
	return commit, nil
}

// snapshot stores the files of a folder that git would not ignore, and returns their tree.
func (r repository) snapshot(ctx context.Context, folder string) (string, error) {
	if _, err := r.git(ctx, "-C", folder, "--work-tree=.", "add", "--all"); err != nil {
		return "", err
	}
	return r.git(ctx, "write-tree")
}

// checkOut writes the files of a commit or tree into a new folder.
func (r repository) checkOut(ctx context.Context, tree, dir string) error {
	if err := r.checkSize(ctx, tree); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return launch.OfHost(err)
	}
	_, err := r.git(ctx, "--work-tree="+dir, "read-tree", "--reset", "-u", tree)
	return err
}

func (r repository) checkSize(ctx context.Context, tree string) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	list := r.command(ctx, "ls-tree", "-r", "-t", "--long", tree)
	listing, err := list.StdoutPipe()
	if err := errors.Join(err, list.Start()); err != nil {
		return launch.OfHost(err)
	}
	var files, total int64
	lines := bufio.NewScanner(listing)
	for lines.Scan() && files <= maxTreeFiles && total <= maxTreeBytes {
		const sizeColumn = 3
		size, _ := strconv.ParseInt(strings.Fields(lines.Text())[sizeColumn], 10, 64) // A folder has "-".
		files, total = files+1, total+size
	}
	if files > maxTreeFiles || total > maxTreeBytes || lines.Err() != nil {
		stop()
		_ = list.Wait()
		return fmt.Errorf("it passes the limit of %s files or %s",
			humanize.Comma(maxTreeFiles), humanize.IBytes(maxTreeBytes))
	}
	return list.Wait()
}
