package scan

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadText returns a file of at most limit bytes as UTF-8, with line feeds and no
// byte-order mark. The file may be compressed, and in UTF-16 or UTF-32.
func ReadText(path string, limit int64) (string, error) {
	data, errLoad := Load(path, nil, limit)
	text, err := TextOf(data)
	return text, InFile(path, cmp.Or(errLoad, err))
}

// TextOf decodes the bytes of a file as [ReadText] does.
func TextOf(data string) (string, error) {
	text, guessed, err := decode(data)
	if guessed > 0 {
		err = Errorf(guessed, "it is not UTF-8; save the file as UTF-8")
	}
	return text, err
}

// ZipMagic starts a zip archive.
const ZipMagic = "PK\x03\x04"

// binaryKinds names, by how they start, the kinds of file that people may take for readable.
var binaryKinds = map[string]string{
	ZipMagic:                  "a zip archive or a spreadsheet; unpack it or save it as CSV",
	"\xd0\xcf\x11\xe0":        "a spreadsheet; save it as CSV",
	"\x1f\x8b":                "compressed twice; unpack it",
	"\xfd7zXZ":                "compressed with xz; unpack it or use gzip",
	"\x28\xb5\x2f\xfd":        "compressed with zstd; unpack it or use gzip",
	"\x80\x04\x95":            "a Python pickle; write it as text",
	"\x80\x05\x95":            "a Python pickle; write it as text",
	"MATLAB 5.0 MAT":          "a MATLAB file; write it as MatrixMarket",
	">>planar_code":           "plantri's planar code; write it as graph6, with -g",
	"version https://git-lfs": "a Git LFS pointer; fetch the file with git lfs pull",
}

// decode is the one place where bytes become text. Bytes that are not UTF-8 are
// taken as Windows-1252, and guessed is then the first line that has one.
func decode(data string) (text string, guessed int, err error) {
	for start, kind := range binaryKinds {
		if strings.HasPrefix(data, start) {
			return "", 0, fmt.Errorf("it is %s", kind)
		}
	}
	text, err = decodeDeclared(data)
	if err != nil {
		return "", 0, err
	}
	text = strings.ReplaceAll(text, "\r\r\n", "\n") // Python's csv module on Windows
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	if strings.IndexByte(text, "\ufeff"[0]) >= 0 { // Looking for one byte is much faster.
		text = strings.ReplaceAll(text, "\n\ufeff", "\n") // files joined by cat
	}
	text = strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", 0, Errorf(LineOf(text, at), "it has a NUL byte, so this is not a text file")
	}
	if !utf8.ValidString(text) {
		text, guessed = decodeWindows1252(text)
	}
	return text, guessed, nil
}

// decodeDeclared decodes UTF-16, UTF-32 and the code page that XML declares. It returns other
// data as it is.
func decodeDeclared(data string) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		text, err := wide.NewDecoder().String(data)
		if err != nil || strings.HasSuffix(text, "\ufffd") {
			return "", errors.New("its UTF-16 or UTF-32 text is cut short")
		}
		return text, nil
	}
	match := xmlDeclaration.FindStringSubmatch(data[:min(len(data), 512)])
	if match == nil || utf8.ValidString(data) || strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		return data, nil
	}
	if declared, err := htmlindex.Get(match[1]); err == nil {
		return declared.NewDecoder().String(data)
	}
	return data, nil
}

// decodeWindows1252 decodes the bytes that are not UTF-8, and returns the first line that has one.
func decodeWindows1252(data string) (text string, firstLine int) {
	var b strings.Builder
	for at, r := range data {
		if r == utf8.RuneError && !strings.HasPrefix(data[at:], "\ufffd") {
			if firstLine == 0 {
				firstLine = LineOf(data, at)
			}
			r = charmap.Windows1252.DecodeByte(data[at])
			if r == utf8.RuneError {
				r = rune(data[at]) // unassigned, but names must stay distinct
			}
		}
		b.WriteRune(r)
	}
	return b.String(), firstLine
}

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, and UTF-16
// also by the zero halves of ASCII characters.
func wideEncoding(data string) encoding.Encoding {
	switch {
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"), strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(data, "\xff\xfe"), strings.HasPrefix(data, "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	start := data[:min(len(data), 512)]
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 8; {
	case zeros[1] > many+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > many+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// DecodeData is [decode] for graphs, matrices and bases, which may have been pasted
// with their Markdown fence.
func DecodeData(data string) (text string, guessed int, err error) {
	text, guessed, err = decode(data)
	if body := strings.TrimSpace(text); strings.HasPrefix(body, "```") && strings.HasSuffix(body, "\n```") {
		text = text[LineEnd(text, strings.Index(text, "```")):strings.LastIndex(text, "```")]
	}
	return text, guessed, err
}

// IsComment reports whether a trimmed line is a comment.
func IsComment(line string) bool {
	if strings.HasPrefix(line, "#") {
		return !SpreadsheetError.MatchString(line)
	}
	return strings.HasPrefix(line, "%") || strings.HasPrefix(line, "//")
}

// SpreadsheetError matches what a failed formula leaves in a cell.
var SpreadsheetError = regexp.MustCompile(`^#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)`)

// EachLine visits the number and trimmed text of each line that is neither blank nor a
// comment. It returns the first error, with its line.
func EachLine(text string, visit func(number int, line string) error) error {
	for number, line := range Lines(text) {
		if err := visit(number, line); err != nil {
			return AtLine(number, err)
		}
	}
	return nil
}

// Lines yields what [EachLine] visits.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimSpace(line)
			if line == "" || IsComment(line) {
				continue
			}
			if !yield(number, line) {
				return
			}
		}
	}
}

// SkipComments returns text from its first line that is neither blank nor a
// comment, without that line's indent.
func SkipComments(text string) string {
	for text = strings.TrimLeft(text, " \t\n"); IsComment(text); text = strings.TrimLeft(text, " \t\n") {
		_, text, _ = strings.Cut(text, "\n")
	}
	return text
}

// KeepLines returns rest, a suffix of text, on the lines where it stood.
func KeepLines(text, rest string) string {
	return strings.Repeat("\n", LineOf(text, len(text)-len(rest))-1) + rest
}

// Words splits a line at spaces, up to a comment, into buffer. It stops at limit
// words, so that a huge line costs no memory.
func Words(buffer []string, line string, limit int) []string {
	buffer = buffer[:0]
	for word := range strings.FieldsSeq(line) {
		if IsComment(word) || len(buffer) == limit {
			break
		}
		buffer = append(buffer, word)
	}
	return buffer
}

// All reports whether every item passes the test.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// CountFunc returns how many items pass the test.
func CountFunc[T any](items []T, test func(T) bool) (count int) {
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}

// Opening returns as much of a text as detection looks at.
func Opening(text string) string { return text[:min(len(text), 16<<10)] }

// Extension returns the extension of path under any for compression.
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".bz2"))
}

// IsTitle tells a line of prose from the damaged first line of a format.
func IsTitle(line string) bool {
	line = strings.TrimSpace(line)
	prose := strings.Contains(line, " ") || len(line) > 3 && capitalised.MatchString(line)
	return prose && !strings.ContainsAny(line, "{[<") && !strings.HasPrefix(line, "e ")
}

var capitalised = regexp.MustCompile(`^\p{Lu}\p{Ll}+:?$`)

// IsArrow reports whether a cell is a sign that stands between two vertices.
func IsArrow(cell string) bool {
	return cell == "--" || cell == "->" || cell == "<->" || cell == "-" || cell == "→"
}

// LineEnd returns the place of the first line feed from text[at] on, or the end of the text.
func LineEnd(text string, at int) int {
	if length := strings.IndexByte(text[at:], '\n'); length >= 0 {
		return at + length
	}
	return len(text)
}

// Closer returns the bracket that closes c, or 0.
func Closer(c byte) byte { return closers[c] }

var closers = [256]byte{'(': ')', '[': ']', '{': '}'}
