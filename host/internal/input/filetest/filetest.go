// Package filetest builds files for the tests of the readers.
package filetest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// Write writes a file into a new temporary folder, and returns its path.
func Write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Gzipped compresses content.
func Gzipped(t testing.TB, content string) string {
	t.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(content)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// WantError fails the test unless err holds all the parts.
func WantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q lacks %q", err, part)
		}
	}
}

// NPY returns a NumPy file of the given type, shape and bytes.
func NPY(descr, shape, data string) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }\n", descr, shape)
	return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header + data
}

// NPZ returns an .npz archive of NumPy files.
func NPZ(t *testing.T, arrays map[string]string) string {
	t.Helper()
	var b strings.Builder
	w := zip.NewWriter(&b)
	for name, content := range arrays {
		member, err := w.CreateHeader(&zip.FileHeader{Name: name + ".npy"})
		if err == nil {
			_, err = member.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// CheckSafe fails the test unless the notes are each one line, any further lines of the error are
// indented, and all are safe on a terminal.
func CheckSafe(t *testing.T, err error, notes ...string) {
	t.Helper()
	if err != nil {
		notes = append(notes, strings.Split(err.Error(), "\n  ")...)
	}
	for _, message := range notes {
		if display.Line(message) != message {
			t.Errorf("%q is not one safe line", message)
		}
	}
}
