package store

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// maxLine bounds the memory that a damaged file can take.
const maxLine = 64 << 20

// A line is one line of a .jsonl file.
type line struct {
	number int    // from 1
	text   []byte // without its line feed; valid until the next line is read
	ended  bool   // a line feed follows it
}

func (l line) blank() bool { return len(bytes.TrimSpace(l.text)) == 0 }

// eachLine visits a file's lines in order. An absent file has none. If another shard
// replaces the file and so breaks off the reading, the visits start again at line 1.
func eachLine(path string, visit func(line) error) error {
	return eachLineFrom(path, func() (io.ReadCloser, error) { return os.Open(path) }, visit)
}

func eachLineFrom(path string, open func() (io.ReadCloser, error), visit func(line) error) error {
	visitFailed := false
	transient := func(err error) bool { return !visitFailed && wasReplaced(err) }
	return retry(briefly, transient, func() error {
		file, err := open()
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		} else if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		return scanLines(path, file, func(l line) error {
			err := visit(l)
			visitFailed = err != nil
			return err
		})
	})
}

func scanLines(path string, file io.Reader, visit func(line) error) error {
	var l line
	scanner := bufio.NewScanner(file)
	scanner.Buffer(make([]byte, 64<<10), maxLine)
	scanner.Split(splitAfterLineFeed)
	// After a failed read, the scanner offers the part of a line that it has.
	for scanner.Scan() && scanner.Err() == nil {
		l.number++
		l.text, l.ended = bytes.CutSuffix(scanner.Bytes(), []byte{'\n'})
		if err := visit(l); err != nil {
			return err
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		return damaged(Place{path, l.number + 1}, fmt.Errorf("it is longer than %d MiB", maxLine>>20))
	}
	return scanner.Err()
}

func splitAfterLineFeed(data []byte, atEOF bool) (int, []byte, error) {
	if i := bytes.IndexByte(data, '\n'); i >= 0 {
		return i + 1, data[:i+1], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// eachGame visits the games of a file in order, and passes the error for each
// damaged line to onDamage, which may return nil to go on. A last line that is
// not JSON does not count as damaged: a write was cut short there, or is under way.
func eachGame(path string, visit func(record.Game, line) error, onDamage func(error) error) error {
	var unlessLast error
	return eachLine(path, func(l line) error {
		if l.blank() {
			return nil
		}
		if unlessLast != nil {
			if err := onDamage(unlessLast); err != nil {
				return err
			}
			unlessLast = nil
		}
		g, err := decode(l.text)
		switch {
		case err == nil:
			return visit(g, l)
		case json.Valid(l.text):
			return onDamage(damaged(Place{path, l.number}, err))
		}
		unlessLast = damaged(Place{path, l.number}, err)
		return nil
	})
}

func stopAtDamage(err error) error { return err }

func damaged(at Place, cause error) error {
	return refuse("%v: damaged line (%v): delete it, and the next run plays that game again", at, cause)
}

func decode(text []byte) (record.Game, error) {
	// A line that lacks an index must not pass for game 0.
	g := record.Game{Graph: -1, Trial: -1}
	if err := json.Unmarshal(text, &g); err != nil {
		return record.Game{}, err
	}
	return g, checkGame(g)
}

func checkGame(g record.Game) error {
	const longestGame = 1e9 // in seconds; a longer time would overflow
	switch {
	case g.Set == "" || g.Entrant == "" || g.Status == "" || g.Graph < 0 || g.Trial < 0:
		return errors.New("a game needs a set, graph, trial, entrant and status")
	case g.Status == record.OK && (g.MaxParticipation == nil || *g.MaxParticipation < 0):
		return errors.New("its status is ok, but it has no max_participation")
	case g.CPUSeconds < 0 || g.CPUSeconds > longestGame:
		return fmt.Errorf("its time, %v s, cannot be true", g.CPUSeconds)
	case g.Status == record.OK && g.Impossible() != "":
		return fmt.Errorf("its score, %d, cannot be true: %s", *g.MaxParticipation, g.Impossible())
	}
	return nil
}
