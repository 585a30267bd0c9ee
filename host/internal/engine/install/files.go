package install

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// listFiles returns a digest of the names, sizes and times of the files in a folder, and
// their total size. It passes over what it cannot read.
func listFiles(dir string) (digest string, size int64) {
	const leastSize = 4 << 10 // An empty file takes room too.
	hash := sha256.New()
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return nil //nolint:nilerr // A build may remove a file at any time.
		}
		size += leastSize
		if info, err := entry.Info(); err == nil && !info.IsDir() {
			_, _ = fmt.Fprintf(hash, "%q %d %d\n", path, info.Size(), info.ModTime().Unix())
			size += info.Size()
		}
		return nil
	})
	return fmt.Sprintf("%x", hash.Sum(nil)), size
}

// Remove removes a build's folder, even if the build has made parts of it read-only.
func Remove(dir string) error {
	if os.RemoveAll(dir) == nil {
		return nil
	}
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			_ = os.Chmod(path, 0o700) // RemoveAll reports what is still in the way.
		}
		return nil
	})
	return os.RemoveAll(dir)
}

// writeJSON writes a file whole or not at all.
func writeJSON(path string, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	draft := fmt.Sprintf("%s.%d.draft", path, os.Getpid())
	if err := os.WriteFile(draft, text, 0o666); err != nil {
		return errors.Join(err, os.RemoveAll(draft))
	}
	return os.Rename(draft, path)
}
