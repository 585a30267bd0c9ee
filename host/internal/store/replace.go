package store

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// replace gives path the content that fill writes, whole or not at all. The
// caller holds the lock, so the draft needs no unique name, and one that a kill
// left behind is simply written over.
func replace(path string, fill func(*bufio.Writer) error) error {
	dir, name := filepath.Split(path)
	return replaceThrough(filepath.Join(dir, scratchDir, name+".draft"), path, fill)
}

func replaceThrough(draft, path string, fill func(*bufio.Writer) error) error {
	err := writeDurably(draft, fill)
	if err == nil {
		err = retry(whileRead, isInUse, func() error { return os.Rename(draft, path) })
		if isInUse(err) {
			err = fmt.Errorf("%w (close any program that has the file open, and run again)", err)
		}
	}
	if err != nil {
		_ = os.Remove(draft) // This frees room on a full disk.
		return err
	}
	syncDir(filepath.Dir(path))
	return nil
}

func writeDurably(path string, fill func(*bufio.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, fileMode)
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(file, 64<<10)
	err = fill(w)
	if err == nil {
		err = w.Flush()
	}
	return errors.Join(err, file.Sync(), file.Close())
}

func writeAll(content []byte) func(*bufio.Writer) error {
	return func(w *bufio.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

// syncDir keeps renames in order across a power cut, where the system can:
// Windows and some network file systems cannot sync a folder.
func syncDir(dir string) {
	if file, err := os.Open(dir); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
}

// copyLines writes the lines of path that keep accepts, and no blank ones.
func copyLines(w *bufio.Writer, path string, keep func(number int) bool) error {
	return eachLine(path, func(l line) error {
		if l.blank() || !keep(l.number) {
			return nil
		}
		if _, err := w.Write(l.text); err != nil {
			return err
		}
		return w.WriteByte('\n')
	})
}
