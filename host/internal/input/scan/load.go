// Package scan holds what the readers of graphs, matrices and bases share: loading a
// file, decoding its text, reading its lines and numbers, and wording messages about it.
// No size that a file claims is trusted with memory.
package scan

import (
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/dustin/go-humanize"
)

// Load returns the bytes of a file, unpacked if it is compressed. They come as a
// string so that the parsers can slice them without copying.
func Load(path string, stdin io.Reader, limit int64) (string, error) {
	data, err := loadBytes(path, stdin, limit)
	switch {
	case err != nil:
		return "", err
	case strings.HasPrefix(data, "\x1f\x8b"):
		return unpack(len(data), limit, func() (io.Reader, error) { return gzip.NewReader(strings.NewReader(data)) })
	case strings.HasPrefix(data, "BZh") && strings.HasPrefix(data[min(4, len(data)):], "1AY&SY"):
		return unpack(len(data), limit, func() (io.Reader, error) { return bzip2.NewReader(strings.NewReader(data)), nil })
	}
	return data, nil
}

func loadBytes(path string, stdin io.Reader, limit int64) (string, error) {
	if path == "-" && stdin == nil {
		return "", errors.New("it cannot be used here; name a file")
	} else if path == "-" {
		return readAtMost(stdin, 0, limit)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err != nil || info.IsDir() {
		return "", cmp.Or(err, errors.New("it is a folder, not a file"))
	}
	if info.Size() > limit {
		return "", TooLarge(limit)
	}
	return readAtMost(file, info.Size(), limit)
}

func readAtMost(r io.Reader, size, limit int64) (string, error) {
	data, err := ReadAll(io.LimitReader(r, limit+1), size)
	if int64(len(data)) > limit {
		return "", TooLarge(limit)
	}
	return data, err
}

// TooLarge reports a file of more than limit bytes.
func TooLarge(limit int64) error {
	return fmt.Errorf("it is larger than the limit of %s", humanize.IBytes(uint64(limit)))
}

// ReadAll reads r into a string, for which it reserves size bytes. It refuses what would not
// fit in memory.
func ReadAll(r io.Reader, size int64) (string, error) {
	var b textBuffer
	if err := b.memory.CheckText(size); err != nil {
		return "", err
	}
	b.text.Grow(int(size))
	_, err := io.Copy(&b, r)
	return b.text.String(), err
}

// textBuffer collects text for as long as it fits in memory.
type textBuffer struct {
	text   strings.Builder
	memory Memory
}

func (b *textBuffer) Write(p []byte) (int, error) {
	if err := b.memory.CheckText(int64(b.text.Len() + len(p))); err != nil {
		return 0, err
	}
	return b.text.Write(p)
}

// unpack reads a compressed stream twice. The first pass only measures it, so a
// bomb is refused before it gets any memory.
func unpack(packedSize int, limit int64, open func() (io.Reader, error)) (string, error) {
	allowed := UnpackLimit(packedSize, limit)
	var size int64
	r, err := open()
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(r, allowed+1))
	}
	if err != nil {
		return "", fmt.Errorf("its compressed data is damaged or cut short: %w", err)
	}
	if size > allowed {
		return "", UnpacksTooLarge(allowed)
	}
	r, err = open()
	if err != nil {
		return "", err
	}
	return ReadAll(r, size)
}

// UnpackLimit returns the most bytes that a compressed file of some size may unpack to.
func UnpackLimit(packedSize int, limit int64) int64 {
	return min(limit, max(freeUnpackedBytes, maxUnpackRatio*int64(packedSize)))
}

// UnpacksTooLarge reports a compressed file that passes [UnpackLimit].
func UnpacksTooLarge(allowed int64) error {
	return fmt.Errorf("it unpacks to more than %s, the limit for a compressed file of its size",
		humanize.IBytes(uint64(allowed)))
}
