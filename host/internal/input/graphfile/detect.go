package graphfile

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// format is one way to write graphs.
type format struct {
	name       string
	extensions []string
	// opens recognises the format by how a text starts, after any comments.
	opens func(text string) bool
	read  func(r *reading, text string) error
}

// graphFormats lists the formats in the order in which they are tried. graph6 is
// first, since its lines may start with a bracket.
func graphFormats() []format {
	return []format{
		{"graph6", []string{".g6", ".graph6"}, opensGraph6, readGraph6},
		{"sparse6", []string{".s6", ".sparse6"}, nil, readGraph6},
		{"digraph6", []string{".d6"}, nil, readGraph6},
		{"graphml", []string{".graphml", ".graphmlz", ".xml"}, starts(xmlStart), readGraphML},
		{"dot", []string{".dot", ".gv"}, starts(dotStart), readDOT},
		{"gml", []string{".gml"}, starts(gmlStart), readGML},
		{"json", []string{".json"}, starts(literal.Start), readJSON},
		{"dimacs", []string{".dimacs", ".col", ".clq"}, opensDIMACS, readDIMACS},
		{"pajek", []string{".pajek"}, starts(pajekStart), readPajek},
		{"mtx", []string{".mtx", ".mm"}, nil, readMatrixMarketGraph},
		{"adjlist", []string{".adjlist"}, nil, readAdjacencyList},
		{"adjacency", nil, nil, readAdjacencyMatrix},
		{"edgelist", []string{".edgelist", ".edges", ".ncol"}, nil, readEdgeList},
	}
}

var (
	xmlStart   = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml|gexf)`)
	dotStart   = regexp.MustCompile(`^(?is)(/\*.*?\*/\s*|(//|#)[^\n]*\s*)*(strict\s+)?(di)?graph(\s+[^\s{"]+|\s*"(\\.|[^"])*")?\s*\{\s*([^'}]|\}\s*$)`)
	gmlStart   = regexp.MustCompile(`^(\w+\s+("[^"]*"|[\d.]+)\s+){0,8}graph\s*\[\s*[a-zA-Z#\]]`)
	pajekStart = regexp.MustCompile(`^(?i)\*(vertices|network)\b`)
	// NetworkX heads adjacency lists with the command and the time, and edge lists
	// with nothing.
	adjlistStart = regexp.MustCompile(`^#.*\n# GMT .*\n#`)
)

func starts(pattern *regexp.Regexp) func(string) bool {
	return func(text string) bool { return pattern.MatchString(scan.Opening(text)) }
}

// parse reads the graphs in the bytes of a file.
func (r *reading) parse(path, data string) error {
	if matrixfile.IsNumPy(data) {
		return r.readNumPy(data)
	}
	text, guessed, err := scan.DecodeData(data)
	if err != nil {
		return err
	}
	if guessed > 0 {
		r.note("line %d is not UTF-8 and is read as Windows-1252; if names look wrong, save the file as UTF-8", guessed)
	}
	if scan.SkipComments(text) == "" {
		return errors.New("it holds no graph: it is empty, or has only comments")
	}
	read, text := r.detect(path, text)
	if err := read(r, text); err != nil {
		return err
	}
	if len(r.graphs) == 0 {
		return errors.New("it holds no graph")
	}
	return nil
}

// detect chooses a reader, and returns the text for it. Content outranks the
// name, since files get renamed.
func (r *reading) detect(path, text string) (read func(*reading, string) error, body string) {
	name := r.Format
	if name == "" && matrixfile.HasMatrixMarketBanner(text) {
		name = "mtx"
	}
	if name == "" && adjlistStart.MatchString(scan.Opening(text)) {
		name = "adjlist"
	}
	formats := graphFormats()
	if name != "" {
		formats = slices.DeleteFunc(formats, func(f format) bool { return f.name != name })
	}
	body = scan.SkipComments(text)
	title, belowTitle, _ := strings.Cut(body, "\n")
	for i, start := range []string{body, scan.SkipComments(belowTitle)} {
		for _, f := range formats {
			if f.opens != nil && f.opens(start) && (i == 0 || scan.IsTitle(title)) {
				if i > 0 {
					r.noteTitle(scan.LineOf(text, len(text)-len(body)), title)
				}
				return f.read, scan.KeepLines(text, start)
			}
		}
	}
	for _, f := range formats {
		if name != "" || slices.Contains(f.extensions, scan.Extension(path)) {
			return f.read, text
		}
	}
	return readTable, text
}

func (r *reading) noteTitle(line int, title string) {
	r.note("line %d (%s) is read as a title", line, scan.Quote(title))
}
