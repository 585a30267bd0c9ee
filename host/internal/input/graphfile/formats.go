package graphfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cyclebasis/tournament/host/internal/input/literal"
	"github.com/cyclebasis/tournament/host/internal/input/matrixfile"
	"github.com/cyclebasis/tournament/host/internal/input/scan"
)

// format is one way to write graphs.
type format struct {
	name, title string
	extensions  string // parted by spaces
	// opens recognises the format by how a text starts, after any comments. A format that
	// has no such mark has nil, and its reader says what evidence it found.
	opens func(text string) bool
	// read is nil for JSON, which can hold several of the formats that have no mark.
	read func(*reading) error
}

// formats lists the formats in the order in which they are tried. graph6 is first, since
// its lines may start with a bracket.
func formats() []format {
	never := func(string) bool { return false }
	return []format{
		{"graph6", "graph6", ".g6 .graph6", opensGraph6, readGraph6},
		{"sparse6", "sparse6", ".s6 .sparse6", never, readGraph6},
		{"digraph6", "digraph6", ".d6", never, readGraph6},
		{"graphml", "GraphML", ".graphml .graphmlz .xml", starts(xmlStart), readXML},
		{"gexf", "GEXF", ".gexf", starts(xmlStart), readXML},
		{"dot", "DOT", ".dot .gv", starts(dotStart), readDOT},
		{"gml", "GML", ".gml", starts(gmlStart), readGML},
		{"json", "JSON", ".json .cyjs", starts(literal.Start), nil},
		{"dimacs", "DIMACS", ".dimacs .col .clq", opensDIMACS, readDIMACS},
		{"pajek", "Pajek", ".pajek .paj", starts(pajekStart), readPajek},
		{"lg", "Graphs.jl's LG", "", starts(lgStart), readLG},
		{"tsplib", "TSPLIB", "", starts(tsplibStart), readTSPLIB},
		{"dl", "UCINET DL", "", starts(dlStart), readDL},
		{"g2o", "g2o", ".g2o", starts(g2oStart), readG2O},
		{"mtx", "MatrixMarket", ".mtx .mm", never, readMatrixMarket},
		{"konect", "a KONECT edge list", "", never, readKONECT},
		{"edgelist", "an edge list", ".edgelist .edges .ncol", nil, readEdgeList},
		{"adjacency", "an adjacency matrix", "", nil, readAdjacencyMatrix},
		{"metis", "METIS", ".metis .graph", nil, readMETIS},
		{"adjlist", "neighbour lists", ".adjlist", nil, readNamedLists},
		{"neighbours", "neighbour lists in vertex order", "", nil, readOrderedLists},
		{"tuples", "a tuple for each edge", "", nil, readTuples},
		{"pairs", "pairs of vertices", "", nil, readPairs},
		{"transposed", "a column for each edge", "", nil, readTransposed},
		{"lgl", "LGL", ".lgl", nil, readLGL},
		{"sif", "SIF", ".sif", nil, readSIF},
	}
}

// Formats lists the values of [Options.Format].
func Formats() (names []string) {
	for _, f := range formats() {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

var (
	xmlStart = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|gxl|graph\s))`)
	dotStart = regexp.MustCompile(`^(?is)(/\*.*?\*/\s*|(//|#)[^\n]*\s*)*(strict\s+)?(di)?graph` +
		`(\s+[^\s{"]+|\s*"(\\.|[^"])*")?\s*\{\s*([^'}]|\}\s*$)`)
	gmlStart   = regexp.MustCompile(`^(\w+\s+("[^"]*"|[\d.]+)\s+){0,8}graph\s*\[\s*[a-zA-Z#\]]`)
	pajekStart = regexp.MustCompile(`^(?i)\*(vertices|network|description|partition|vector)\b`)
	lgStart    = regexp.MustCompile(`^(\w*Graphs\.SimpleWeightedGraph,|` +
		`\d+, *\d+, *[du],.*(,simplegraph|\s+\d+, *\d+ *(\n|$)))`)
	tsplibStart = regexp.MustCompile(`^([A-Z_]+ *:.*\s+)+[A-Z_]+_SECTION\b`)
	dlStart     = regexp.MustCompile(`^(?i)dl[\s,]+(n[rcm]?\s*=|n[rc]?\s+\d+[\s,]+(format|data|labels|n[cm])|format\b)`)
	g2oStart    = regexp.MustCompile(`^((PARAMS_|FIX\b).*\s+)*(VERTEX|EDGE)([23]|_[A-Z][\w:]*)([ \t]+[-+.\deE]+){3}`)
	// NetworkX heads adjacency lists with the command and the time.
	adjlistBanner = regexp.MustCompile(`^#.*\n# GMT .*\n#`)
	konectBanner  = regexp.MustCompile(`^\s*% *(sym|asym|bip)(?:[ \t]+[a-z]+)?[ \t]*\n` +
		`(?:% *(\d+)(?:[ \t]+(\d+)[ \t]+(\d+))?[ \t]*\n)?`)
)

func starts(pattern *regexp.Regexp) func(string) bool {
	return func(text string) bool { return pattern.MatchString(scan.Opening(text)) }
}

// declaredFormat returns the format that a text's first comments name, if any.
func declaredFormat(text string) string {
	switch {
	case matrixfile.HasMatrixMarketBanner(text):
		return "mtx"
	case starts(adjlistBanner)(text):
		return "adjlist"
	case starts(konectBanner)(text):
		return "konect"
	}
	return ""
}

// unsupported holds the formats that are recognised and not read, by how they start.
var unsupported = []struct {
	title, extensions string
	start             *regexp.Regexp
}{
	{"TNTP", ".tntp", regexp.MustCompile(`^<NUMBER OF [A-Z]+>`)},
	{"LEDA", "", regexp.MustCompile(`^LEDA\.GRAPH`)},
	{"gSpan", "", regexp.MustCompile(`^(t( .*)?\s+)?(v \d+( .*)?\s+){2,}(e \d+ \d+|v \d*$)|^t (# )?\d+.*\s+v \d`)},
	{"Trivial Graph Format", "", regexp.MustCompile(`^(1 1\n2 2\n(\d+ \d+\n)*|(\d+[ \t]+\pL.*\n)+)#\s*\n\d+\s+\d`)},
	{"GUESS GDF", "", regexp.MustCompile(`^(?i)(node|edge)def>`)},
	{"Netdraw VNA", "", regexp.MustCompile(`^(?i)\*(node|tie) (data|properties)`)},
	{"Tulip TLP", "", regexp.MustCompile(`^\(tlp\b`)},
	{"GraphStream DGS", "", regexp.MustCompile(`^DGS00\d\s`)},
	{"SteinLib STP", "", regexp.MustCompile(`^(?i)(33D32945|SECTION (Comments?|Graph)\s)`)},
	{"PBBS", "", regexp.MustCompile(`^(Weighted)?Adjacency(Hyperg|G)raph\s`)},
	{"Scotch", "", regexp.MustCompile(`^0\s*\n\s*\d+\s+\d+\s*\n\s*[01]\s+[01]{3}\s*\n`)},
	{"Harwell-Boeing", "", regexp.MustCompile(`^.*\n[ \d]+\n(?i:[rcpi][suhzr][ae]) [ \d]+\n *\(`)},
	{"MATPOWER", "", regexp.MustCompile(`^function +mpc\b`)},
	{"MDL molfile", "", regexp.MustCompile(`^(.*\n){0,3}[ \d]+V[23]000`)},
	{"a mesh", ".mesh", regexp.MustCompile(`^([CN]?OFF\s+(#.*\s+)*\d+ +\d+ +\d|ply\s+format |\$MeshFormat)`)},
	{"a Wavefront OBJ mesh", "", regexp.MustCompile(
		`^((mtllib|usemtl|[ogs])\b.*\s+|#.*\s+)*(v([ \t]+[-+.\deE]+){3,7}\s+(#.*\s+|v[nt] .*\s+)*){3}`)},
	{"an STL mesh", "", regexp.MustCompile(`^solid\b.*\s+facet normal`)},
	{"a VTK mesh", "", regexp.MustCompile(`^(.*\n)?\s*ASCII\s+DATASET `)},
	{"a hypergraph", ".hgr", regexp.MustCompile(`^p +(htd|hs) `)},
}

func (s source) hasExtension(extensions string) bool {
	return slices.Contains(strings.Fields(extensions), s.extension)
}
