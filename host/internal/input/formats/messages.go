package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/display"
)

func fileName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return display.Line(path)
}

// inFile puts the file's name before err.
func inFile(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // or the name would appear twice
	}
	return fmt.Errorf("%s: %w", fileName(path), err)
}

// atLine puts a line number before err, unless it is nil.
func atLine(line int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", line, err)
}

func lineErrorf(line int, format string, args ...any) error {
	return atLine(line, fmt.Errorf(format, args...))
}

// lineOf returns the number of the line that holds text[offset].
func lineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// show quotes the start of some text from a file, safely for a terminal.
func show(s string) string { return strconv.Quote(clip(s, 60)) }

// foreign restates a library's error, which may hold any text from the file.
func foreign(err error) error { return errors.New(display.Line(clip(err.Error(), 200))) }

func clip(s string, length int) string {
	if len(s) <= length {
		return s
	}
	return strings.ToValidUTF8(s[:length], "") + "..."
}

// setting spells an option for both of the places where it can be given.
func setting(key, value string) string {
	flag := key
	if key == "format" {
		flag = "input-format"
	}
	return fmt.Sprintf("--%s %s (%s = %q in a suite)", flag, value, key, value)
}
