package scan

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
)

// FileName returns what messages call a path.
func FileName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return display.Line(path)
}

// InFile puts the file's name before err, unless it is nil.
func InFile(path string, err error) error {
	if err == nil {
		return nil
	} else if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // or the name would appear twice
	}
	return fmt.Errorf("%s: %w", FileName(path), err)
}

// AtLine puts a line number before err, unless err is nil or the line is 0.
func AtLine(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

// Errorf returns an error that starts with a line number.
func Errorf(line int, format string, args ...any) error {
	return AtLine(line, fmt.Errorf(format, args...))
}

// LineOf returns the number of the line that holds text[offset].
func LineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// Quote quotes the start of some text from a file, safely for a terminal.
func Quote(s string) string { return strconv.Quote(Clip(s, 60)) }

// Restate shortens and escapes a library's error, which may hold any text from the file.
func Restate(err error) error { return errors.New(display.Line(Clip(err.Error(), 200))) }

// Clip shortens s to about length bytes.
func Clip(s string, length int) string {
	if len(s) <= length {
		return s
	}
	return strings.ToValidUTF8(s[:length], "") + "..."
}
