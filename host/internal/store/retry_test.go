package store

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
)

var errStale = &fs.PathError{Op: "read", Path: "results.jsonl", Err: syscall.ESTALE}

func TestAStaleFileIsReadAgain(t *testing.T) {
	versions := []io.Reader{
		nil, // The open fails.
		io.MultiReader(strings.NewReader("old\n"), strings.NewReader("half a li"), iotest.ErrReader(errStale)),
		strings.NewReader("new\nnewer\n"),
	}
	var seen []string
	must(t, eachLineFrom("", func() (io.ReadCloser, error) {
		next := versions[0]
		versions = versions[1:]
		if next == nil {
			return nil, errStale
		}
		return io.NopCloser(next), nil
	}, func(l line) error {
		seen = append(seen, string(l.text))
		return nil
	}))
	if want := []string{"old", "new", "newer"}; !slices.Equal(seen, want) {
		t.Errorf("visited %q, want %q", seen, want)
	}
}

func TestLastingErrorsAreReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, c := range []struct {
			name        string
			open, visit error
			waits       bool
		}{
			{"always stale", errStale, nil, true},
			{"a broken disk", syscall.EIO, nil, false},
			{"the visitor's own file is stale", nil, errStale, false},
		} {
			began := time.Now()
			err := eachLineFrom("", func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("a\n")), c.open },
				func(line) error { return c.visit })
			waited := time.Since(began)
			if err == nil || !errors.Is(errors.Join(c.open, c.visit), err) || (waited > 0) != c.waits || waited > 2*briefly {
				t.Errorf("%s: error %v after %v", c.name, err, waited)
			}
		}
	})
}

// Only Windows refuses to rename over an open file.
func TestAFileIsReplacedWhileAnotherShardReadsIt(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, scratchDir), 0o700))
	path := filepath.Join(dir, "results.jsonl")
	writeFile(t, path, "old")
	synctest.Test(t, func(t *testing.T) {
		reader, err := os.Open(path)
		must(t, err)
		defer func() { _ = reader.Close() }()
		defer time.AfterFunc(10*time.Second, func() { _ = reader.Close() }).Stop()
		must(t, replace(path, func(w *bufio.Writer) error {
			_, err := w.WriteString("new")
			return err
		}))
	})
	if got := readFile(t, path); got != "new" {
		t.Errorf("the file holds %q", got)
	}
}
