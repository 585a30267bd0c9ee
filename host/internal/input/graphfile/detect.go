package graphfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// formatRules finds the format that a file is said to have. Content outranks the file's name,
// since files get renamed. If no rule decides, the formats that have no mark are compared.
var formatRules = []rule[detection, detected]{
	{"format flag", detection.byFlag},
	{"unsupported format", detection.asUnsupported},
	{"banner", detection.byBanner},
	{"opening mark", detection.byOpening},
	{"list in a call", detection.byInnerList},
	{"extension of a marked format", detection.byExtension},
}

// detection is a text whose format is sought.
type detection struct {
	source
	flag string
	body string // the text after its first comments
}

// detected is a format that was found, or the reason why the file cannot be read.
type detected struct {
	format format
	named  bool // by the user or a banner
	// start is the text from the format's mark on, and title any line that stands above that.
	start, title string
	after        int // bytes at the end that are left out
	err          error
}

// read returns the reading that options and content select.
func (s source) read(o Options) *reading {
	if s.numPy {
		return s.attempt(o, format{read: readNumPy})
	}
	body := scan.SkipComments(s.text)
	if body == "" {
		return &reading{err: errors.New("it holds no graph: it is empty, or has only comments")}
	}
	found := firstVerdict(formatRules, detection{s, o.Format, body}, detected{})
	if found.err != nil {
		return &reading{err: found.err}
	}
	text, firstLine := s.text, scan.LineOf(s.text, len(s.text)-len(body))
	if found.start != "" {
		text = scan.KeepLines(text, found.start)
		text = text[:len(text)-found.after]
	}
	s = s.withText(text)
	s.json = s.json || found.format.name == "json"
	if found.named {
		s.named = found.format.name
	}
	var r *reading
	if found.format.read == nil {
		r = s.compare(o)
	} else {
		r = s.attempt(o, found.format)
	}
	if found.title != "" {
		r.noteTitle(firstLine, found.title)
	}
	return r
}

// attempt reads the file in one format.
func (s source) attempt(o Options, f format) *reading {
	r := &reading{given: o, source: s, File: File{Format: f.name, Title: f.title}}
	r.guessing = s.named != f.name && !s.hasExtension(f.extensions)
	if s.json {
		r.Title += " in JSON"
	}
	r.err = f.read(r)
	if r.err == nil && len(r.Graphs) == 0 {
		r.err = errors.New("it holds no graph")
	}
	return r
}

// byFlag takes the format that the user names, whatever the file looks like.
func (d detection) byFlag() (detected, bool) { return d.byName(d.flag) }

// asUnsupported refuses a format that is recognised and not read, lest it pass for a table.
func (d detection) asUnsupported() (detected, bool) {
	for _, f := range unsupported {
		if starts(f.start)(d.body) || d.hasExtension(f.extensions) {
			err := fmt.Errorf("its format, %s, cannot be read; convert it to an edge list or GraphML", f.title)
			return detected{err: err}, true
		}
	}
	return detected{}, false
}

// byBanner takes the format that the first comments name, as "%%MatrixMarket" does.
func (d detection) byBanner() (detected, bool) { return d.byName(declaredFormat(d.text)) }

// byOpening takes the format whose mark opens the text, perhaps below a line of title.
func (d detection) byOpening() (detected, bool) { return d.findMark(formats()) }

var (
	callStart = regexp.MustCompile(`^(\w+ *= *([\w.]+\()?|[\w.]+\()`)
	callEnd   = regexp.MustCompile(`^(,\s*\w+=[^()]*)?\)?;?\s*$`)
)

// byInnerList takes the list in "edges = [...]" or "array([...])" for JSON, as Python prints it.
func (d detection) byInnerList() (detected, bool) {
	before := callStart.FindString(scan.Opening(d.body))
	inner := d.body[len(before):]
	if before == "" || !starts(literal.Start)(inner) {
		return detected{}, false
	}
	list, err := literal.At(inner, 0)
	return detected{start: inner, after: len(inner) - list.End}, err == nil && callEnd.MatchString(inner[list.End:])
}

// byExtension takes a format that has a mark from the file's name, so that its reader can say
// what is wrong with a file that lacks the mark.
func (d detection) byExtension() (detected, bool) {
	for _, f := range formats() {
		if f.opens != nil && f.read != nil && d.hasExtension(f.extensions) {
			return detected{format: f}, true
		}
	}
	return detected{}, false
}

func (d detection) byName(name string) (detected, bool) {
	named := slices.DeleteFunc(formats(), func(f format) bool { return f.name != name })
	if len(named) == 0 {
		return detected{}, false
	}
	found, _ := d.findMark(named)
	if inner, ok := d.byInnerList(); ok {
		found = inner
	}
	found.format, found.named = named[0], true
	return found, true
}

func (d detection) findMark(candidates []format) (detected, bool) {
	opening := func(text string) int {
		return slices.IndexFunc(candidates, func(f format) bool { return f.opens != nil && f.opens(text) })
	}
	if i := opening(d.body); i >= 0 {
		return detected{format: candidates[i], start: d.body}, true
	}
	title, rest, _ := strings.Cut(d.body, "\n")
	rest = scan.SkipComments(rest)
	if i := opening(rest); i >= 0 && scan.IsTitle(title) {
		return detected{format: candidates[i], start: rest, title: title}, true
	}
	return detected{}, false
}
