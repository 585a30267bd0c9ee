package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// dlHeader is what a UCINET DL file says before "data:".
type dlHeader struct {
	rows, columns, matrices int
	twoMode                 bool // rows and columns are different vertices
	layout                  string
	noDiagonal              bool
	// labels holds those of the rows and of the columns, and embedded whether the data has them.
	labels   [2][]string
	embedded [2]bool
}

// The places of rows and columns in a [dlHeader].
const dlRows, dlColumns = 0, 1

// dlData matches the keyword after which the data comes.
var dlData = regexp.MustCompile(`(?im)\bdata[ \t]*:|^[ \t]*data[ \t]*$`)

// dlLabels matches the keyword before a list of labels, or that which says that the data has them.
var dlLabels = regexp.MustCompile(
	`(?i)\b(?:(row|col|column|matrix|level)\s+)?labels(?:\s*:?\s*(embedded)\s*:?|\s*:|[ \t]*\n)`)

// dlSetting matches a keyword and its value.
var dlSetting = regexp.MustCompile(`(?i)\b(n[rcm]?)\s*[=\s]\s*(\d+)\b|\b(format)\s*[=\s]\s*(\w+(?: half| matrix)?)|` +
	`\b(diagonal)\s*[=\s]\s*(present|absent)\b`)

func (r *reading) readDLHeader(text string) (*dlHeader, error) {
	h := &dlHeader{layout: "fullmatrix", matrices: 1, rows: -1, columns: -1}
	if err := h.readSettings(r, text); err != nil {
		return nil, err
	}
	if h.rows < 0 || h.columns < 0 {
		return nil, errors.New(`a DL file gives its size, as in "DL N=5" or "DL NR=5 NC=3"`)
	}
	h.twoMode = h.twoMode || h.rows != h.columns || strings.HasSuffix(h.layout, "2")
	keywords := dlLabels.FindAllStringSubmatchIndex(text, scan.MaxPreamble)
	for i, at := range keywords {
		end := len(text)
		if i+1 < len(keywords) {
			end = keywords[i+1][0]
		}
		match := dlLabels.FindStringSubmatch(text[at[0]:at[1]] + " ")
		h.setLabels(strings.ToLower(match[1]), match[2] != "", text[at[1]:end])
	}
	if h.labels[dlRows] != nil && h.labels[dlColumns] != nil && !slices.Equal(h.labels[dlRows], h.labels[dlColumns]) {
		h.twoMode = true
	}
	for side, count := range []int{h.rows, h.columns} {
		if found := len(h.labels[side]); found > 0 && found != count {
			return nil, fmt.Errorf("it has %d labels for %d vertices; put a label that has spaces in quotes", found, count)
		}
	}
	return h, nil
}

func (h *dlHeader) readSettings(r *reading, text string) (err error) {
	for _, match := range dlSetting.FindAllStringSubmatch(text, scan.MaxPreamble) {
		switch strings.ToLower(match[1] + match[3] + match[5]) {
		case "n":
			h.rows, err = r.claimVertices(match[2])
			h.columns = h.rows
		case "nr":
			h.rows, err = r.claimVertices(match[2])
		case "nc":
			h.columns, err = r.claimVertices(match[2])
		case "nm":
			h.matrices, err = scan.Claim(match[2], "matrices", 0)
		case "format":
			h.layout = strings.ToLower(strings.ReplaceAll(match[4], " ", ""))
			h.layout = cmp.Or(dlLayoutNames[h.layout], h.layout)
		case "diagonal":
			h.noDiagonal = strings.EqualFold(match[6], "absent")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// dlLayoutNames spells out the short names of layouts.
var dlLayoutNames = map[string]string{
	"fm": "fullmatrix", "full": "fullmatrix", "lh": "lowerhalf", "uh": "upperhalf",
	"el1": "edgelist1", "el2": "edgelist2", "edgelist": "edgelist1",
	"nl1": "nodelist1", "nl2": "nodelist2", "nodelist": "nodelist1",
}

// setLabels records a list of labels, which ends at any setting, for the rows, the columns or both.
func (h *dlHeader) setLabels(of string, embedded bool, list string) {
	sides := map[string][]int{"": {dlRows, dlColumns}, "row": {dlRows}, "col": {dlColumns}, "column": {dlColumns}}
	if at := dlSetting.FindStringIndex(list); at != nil {
		list = list[:at[0]]
	}
	for _, side := range sides[of] {
		if embedded {
			h.embedded[side] = true
		} else {
			h.labels[side] = dlWords(list)
		}
	}
}

// cutDLWord returns the first word of a line, and the rest. Spaces and commas part words, except
// within quotes. It reports false if there is none.
func cutDLWord(line string) (word, rest string, found bool) {
	const separators = " \t\n,"
	line = strings.TrimLeft(line, separators)
	if quoted, ok := strings.CutPrefix(line, `"`); ok {
		word, rest, _ = strings.Cut(quoted, `"`)
		return word, rest, true
	}
	if end := strings.IndexAny(line, separators); end >= 0 {
		return line[:end], line[end:], true
	}
	return line, "", line != ""
}

// dlWords returns the words of a text. It stops as soon as they pass the limit for a row.
func dlWords(text string) (words []string) {
	for len(words) <= scan.MaxCells {
		word, rest, found := cutDLWord(text)
		if !found {
			break
		}
		words, text = append(words, word), rest
	}
	return words
}
