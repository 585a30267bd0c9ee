package store

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/cyclebasis/tournament/host/internal/record"
)

// Update passes each stored game to change, and stores it again if that reports true. The
// file is replaced whole or not at all.
func (s *Store) Update(change func(*record.Game) bool) error {
	// Windows cannot replace a file that is open.
	err := errors.Join(s.lock.lost(), s.file.Close())
	s.file = nil
	if err != nil {
		return err
	}
	if err := rewrite(s.Path(), change); err != nil {
		return err
	}
	s.file, err = os.OpenFile(s.Path(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, fileMode)
	if err != nil {
		return err
	}
	s.size, err = s.file.Seek(0, io.SeekEnd)
	return err
}

// rewrite leaves a line that is no game as it is, and does not create an absent file.
func rewrite(path string, change func(*record.Game) bool) error {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return replace(path, func(w *bufio.Writer) error {
		return eachLine(path, func(l line) error {
			if g, err := decode(l.text); err == nil && change(&g) {
				return json.NewEncoder(w).Encode(g)
			}
			_, _ = w.Write(l.text) // The writer keeps its first error.
			return w.WriteByte('\n')
		})
	})
}
