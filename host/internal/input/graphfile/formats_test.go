package graphfile

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
	"github.com/cyclebasis/tournament/internal/testenv"
)

// readCase is a file, the format and graphs that it is read as, and a part of its notes.
type readCase struct{ name, text, format, want, note string }

const k4 = "1-2 1-3 1-4 2-3 2-4 3-4"

var readCases = []readCase{
	{"METIS", "% c\n5 3\n2 3\n% c\n1 3\n1 2\n\n\n", "metis", "1-2 1-3 2-3 4 5", ""},
	{"METIS with an isolated first vertex", "4 2\n\n3\n2 4\n3\n", "metis", "2-3 3-4 1", ""},
	{"METIS with edge weights", "3 2 1\n2 5\n1 5 3 7\n2 7\n", "metis", "1-2:5 2-3:7", ""},
	{"METIS with sizes and two weights", "3 2 111 2\n1 8 9 2 5\n1 8 9 1 5 3 7\n1 8 9 2 7\n", "metis", "1-2:5 2-3:7",
		"weights are left out"},
	{"METIS that counts both ends", "3 4\n2\n1 3\n2\n", "metis", "1-2 2-3", "both of its ends"},
	{"House of Graphs", "1: 2 3\n2: 1\n3: 1\n4: \n\n1: 2\n2: 1\n", "adjlist", "1-2 1-3 4 | 1-2", ""},
	{"GENREG", "Graph 1:\n\n1 : 2 3\n2 : 1 3\n3 : 1 2\nTaillenweite: 3\n\nOrdnung: 6\n", "adjlist", "1-2 1-3 2-3",
		`"Taillenweite: N" are no neighbour lists`},
	{"lists of names", "New York: Troy, San Jose\nTroy: New York\nSan Jose: [\"New York\"]\n", "adjlist",
		"New York-Troy New York-San Jose", ""},
	{"lists from pandas", ",0,1\n0,1,\n1,0,2.0\n2,1,\n", "adjlist", "0-1 1-2", "read as a heading"},
	{"lists that name each edge once", "1 2 3 4\n2 3 4\n3 4\n4\n", "adjlist", k4, ""},
	{"dictionary of lists", `{"a": ["b", "c"], "b": ["a"], "c": ["a"], "z": []}`, "adjlist", "a-b a-c z", ""},
	{"dictionary of weights", "{1: {2: 2.5}, 2: {1: {'weight': 2.5}}}", "adjlist", "1-2:2.5", ""},
	{"dictionary of rows", `{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}}`, "adjlist", "a-b", "read as no edge"},
	{"dictionary of sets", "{(0, 0): {(0, 1)}, (0, 1): {(0, 0)}}", "adjlist", "(0, 0)-(0, 1)", ""},
	{"items of a dictionary", "[(1, [2, 3]), (2, [1]), (3, [1])]", "adjlist", "1-2 1-3", ""},
	{"lists in vertex order", "[[2,3,4],[1,3,4],[1,2,4],[1,2,3]]", "neighbours", k4, ""},
	{"lists in an object", `{"n": 3, "adj": [[1, 2], [0], [0]]}`, "neighbours", "0-1 0-2", "only the neighbour lists"},
	{"METIS that counts from 0", "3 2 0\n1 2\n0\n0\n", "neighbours", "0-1 0-2", "read as a heading"},
	{"tuples", "(1, 2), (2, 3),\n(3, 1) # last\n", "tuples", triangle, ""},
	{"LG", "2,1,u,g,2,Int64,simplegraph\n1,2\n3,1,d,h\n3,1\n", "lg", "1-2 | 3-1 2", "direction is dropped"},
	{"LGL", "# a\nb\nc 2\n# b\nc\n# z\n", "lgl", "a-b a-c:2 b-c z", "have no weight"},
	{"KONECT", "% bip unweighted\n% 2 2 2\n1 1\n2 1\n", "konect", "L1-R1 L2-R1 R2", "separately"},
	{"KONECT that is short", "% sym unweighted\n% 9 3 3\n1 2\n2 3\n", "konect", "1-2 2-3", "claims 9 edges, but 2 follow"},
	{"TSPLIB", "NAME : x\nDIMENSION : 4\nEDGE_DATA_SECTION\n1 2 2 3\n3 1\n-1\nFIXED_EDGES :\n1 2\n-1\nEOF\n", "tsplib",
		triangle + " 4", `"FIXED_EDGES" is left out`},
	{"GEXF", `<gexf xmlns:viz="v"><graph defaultedgetype="directed"><nodes><node id="a" label="A"><viz:size value="3"/>
		<nodes><node id="b"/></nodes></node></nodes>
		<edges><edge id="0" source="a" target="b" weight="-2"/></edges></graph></gexf>`,
		"gexf", "a-b:-2", "direction is dropped"},
	{"GraphML without the node", `<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>`,
		"graphml", "a-b", `"b", which is not declared`},
	{"Pajek's two-mode matrix", "*Vertices 3 1\n*Matrix\n2 -1\n", "pajek", "1-2:2 1-3:-1", ""},
	{"Pajek project",
		"*Network a\n*Vertices 2\n1 \"&#233;&amp;\"\n2 x&notes;\n*Edges :1 \"r\"\n1 2\n*Vector v\n*Vertices 2\n1\n2\n" +
			"*Network b\n*Vertices 1\n", "pajek", "é&-x&notes; | 1", `"*Vector" is left out`},
	{"strict digraph", "strict digraph { a -> b; a -> b; b -> c }", "dot", "a-b b-c", "direction is dropped"},
	{"MatrixMarket with its size in a comment", "%%MatrixMarket matrix coordinate real general\n% 3 3 2\n1 2 5\n2 3 1\n",
		"mtx", "1-2:5 2-3", "from a comment"},
	{"edge like its comment", "# u v\nu v\nv w\n", "edgelist", "u-v v-w", ""},
	{"counts above names", "3 2\nann bob\nbob cy\n", "edgelist", "ann-bob bob-cy", "counting"},
	{"cell in a late row", "a,b,x\nb,c,y\na,c,y,z\n", "edgelist", "a-b b-c a-c", "not column 3, 4"},
	{"negative weight", "a b 1\nb c -2\n", "edgelist", "a-b b-c:-2", ""},
	{"DL matrix", "DL N = 3\nData:\n0 1 1\n1 0\n0 1 0 0\n", "dl", "0-1 0-2", ""},
	{"DL without its keyword", "DL N = 2\n0 1\n1 0\n", "dl", "0-1", ""},
	{"DL with labels", "dl n=3\nlabels:\na,\"b c\"\nd\nformat = fullmatrix\ndata:\n0 2 0\n2 0 1\n0 1 0\n", "dl",
		"a-b c:2 b c-d", "as weights"},
	{"DL as UCINET exports it",
		"DL\nN=2 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n\"A\"\n\"B\"\nCOLUMN LABELS:\n" + "\"A\"\n" +
			"\"B\"\nLEVEL LABELS:\nX\nY\nDATA:\n 0 1\n 1 0\n 0 0\n 0 0\n", "dl", "A-B | A B", ""},
	{"DL with embedded labels", "dl n 2 labels embedded\ndata:\n a b\na 0 1\nb 1 0\n", "dl", "a-b", ""},
	{"DL's lower half", "dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 1\n", "dl", "0-1 1-2", ""},
	{"DL's upper half", "dl n=3, format=uh\ndata:\n0 1 0\n0 1\n0\n", "dl", "0-1 1-2", ""},
	{"DL in two modes", "dl nr=1 nc=2\ndata:\n1 1\n", "dl", "L1-R1 L1-R2", "different vertices"},
	{"DL edges", "DL n=4\nformat = edgelist1\ndata:\n2 3 1.5\n1 2 1\n", "dl", "2-3:1.5 1-2 4", ""},
	{"DL edges by label", "DL n=3 format=edgelist1\nlabels embedded:\ndata:\nann bob\nbob cy\n", "dl", "ann-bob bob-cy",
		""},
	{"DL lists", "DL n=3 nm=2 format=nodelist1\nlabels: a b c\ndata:\n1 2 3\n!\n2 3\n", "dl", "a-b a-c | b-c a", ""},
	{"DL edges in two modes", "DL nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1\n", "dl", "L1-R1 L2-R1 R2",
		"different vertices"},
	{"g2o", "PARAMS_SE3OFFSET 0 0 0 0\nVERTEX_SE3:QUAT 7 0 0 0\nVERTEX_XY 9 1 2\nFIX 7\n" +
		"EDGE_SE3_PRIOR 7 0 1 1\nEDGE_SE3:QUAT 7 8 .5 0 0\n", "g2o", "7-8 9", `"EDGE_SE3_PRIOR" lines are no edges`},
	{"TORO", "VERTEX2 0 0 0 0\nVERTEX2 1 1 0 0\nEDGE2 1 0 -1 0 0\n", "g2o", "1-0", ""},
	{"Cytoscape", `{"data": {}, "elements": {"edges": [{"data": {"id": "e", "source": 1, "target": 2, "weight": 3}}],
		"nodes": [{"data": {"id": "1", "name": "a"}}, {"data": {"id": "2"}}, {"data": {"id": "3"}}]}}`,
		"json", "1-2:3 3", ""},
	{"Cytoscape's list", `[{"group": "edges", "data": {"source": "a", "target": "b"}},
		{"data": {"id": "a"}}, {"data": {"id": "b"}}]`, "json", "a-b", ""},
	{"NetworkX's adjacency", `{"multigraph": true, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [
		[{"id": "b", "key": 0}, {"id": "b", "key": 1}, {"id": "a"}, {"id": "a"}],
		[{"id": "a", "key": 0}, {"id": "a", "key": 1}]]}`, "json", "a-b a-b a-a a-a", ""},
	{"GEXF with attvalues", `<?xml version="1.1"?><gexf><graph>
		<attributes class="edge"><attribute id="0" title="Weight"><default>5</default></attribute></attributes>
		<attributes class="node"><attribute id="0" title="age"/></attributes>
		<edges><edge source="a" target="b"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
		<edge source="b" target="c"/></edges></graph></gexf>`, "gexf", "a-b:2 b-c:5", ""},
	{"Pajek's relations", "*Vertices 3\n*Edges :1 \"x\"\n1 2\n*Edges\n2: 2 3\n", "pajek", "1-2 2-3", "holds 2 relations"},
	{"Pajek's signed lists", "*Vertices 3\n*Edgeslist\n1 2 -3\n", "pajek", "1-2 1-3", "minus signs"},
	{"PACE's two sides with an order", "p ocr 1 2 2 1\n1\n3\n2\n1 2\n1 3\n", "dimacs", "1-2 1-3", ""},
	{"Mathematica", "Graph[{1 \\[UndirectedEdge] 2, 2 <-> 3,\n UndirectedEdge[3, 1]}]\n", "pairs", triangle, ""},
	{"igraph in R", "IGRAPH 5c1 U--- 3 3 --\n+ edges from 5c1:\n[1] 1--2 2--3\n[3] 3--1\n", "pairs", triangle,
		"as a title"},
	{"hyphens on a line", "1-2, 2-3, 3-1\n", "pairs", triangle, ""},
	{"NetworkX's view of edges", "EdgeView([(1, 2), (2, 3), (3, 1)])\n", "edgelist", triangle, ""},
	{"items of a dictionary of edges", "[((1, 2), 2.5), ((2, 3), 1)]", "edgelist", "1-2:2.5 2-3", ""},
	{"pairs as names in JSON", "[((1, 2), 1), ((1, 2), 2)]", "edgelist", "(1, 2)-1 (1, 2)-2", ""},
	{"MATLAB's rows", "[1 2; 2 3; 3 1]\n", "pairs", triangle, ""},
	{"NumPy's print of edges", "[[1 2]\n [2 3]\n [3 1]]\n", "pairs", triangle, ""},
	{"edge index", "[[1, 1, 1, 2, 2, 3, 4], [2, 3, 4, 3, 4, 4, 5]]", "transposed", k4 + " 4-5", ""},
	{"edge index from pandas", ",0,1,2,3,4,5,6\nu,1,1,1,2,2,3,4\nv,2,3,4,3,4,4,5\n", "transposed", k4 + " 4-5",
		"as a header"},
	{"edge index with labels", "u,1,1,1,2,2,3,4\nv,2,3,4,3,4,4,5\n", "transposed", k4 + " 4-5", "labels"},
}

func TestFormatsAreReadByTheirRules(t *testing.T) {
	for _, c := range readCases {
		t.Run(c.name, func(t *testing.T) {
			for _, format := range []string{"", c.format} {
				file, err := Read("-", Options{Format: format, Stdin: strings.NewReader(c.text)})
				got, notes := describe(file.Graphs), strings.Join(file.Notes, "\n")
				if err != nil || got != c.want || file.Format != c.format || !hasNote(notes, c.note) {
					t.Errorf("with format %q: got %q as %s, %q, %v; want %q, %q",
						format, got, file.Format, notes, err, c.want, c.note)
				}
			}
		})
	}
}

var refusedCases = []graphCase{
	{"METIS with a wrong count", "4 5\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "claims 5 edges, but the lists hold 6"},
	{"METIS with a typo", "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 2\n", "vertices 2 and 4 list each other unequally often"},
	{"METIS that is cut short", "6 9\n4 5 6\n4 5 6\n4 5 6\n1 2 3\n", "claims 6 vertices, but 4 lines follow"},
	{"edges counted before vertices", "6 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "4 vertices, 6 edges, with --header yes"},
	{"cycle in METIS", "4 4\n2 4\n1 3\n2 4\n1 3\n", "as METIS: 4 vertices, 4 edges, with --input-format metis"},
	{"lists of a tree", "0 1 2\n1 3 4\n2 5\n", "as an edge list: 5 vertices, 3 edges, with --input-format edgelist"},
	{"lists with a typo", "0 1 4\n1 0 2\n2 1 3\n3 2 4\n4 3 1\n", "as neighbour lists: 5 vertices"},
	{"lists with a line that is none", "1: 2 3\n2: 1\n3\n3: 1\n", `line 3: "3" has no colon`},
	{"edges by their ids", `{"0": [0, 1], "1": [1, 2], "2": [2, 0]}`, `no list of "edges"`},
	{"Laplacian", "2 -1 -1\n-1 2 -1\n-1 -1 2\n", "as an adjacency matrix"},
	{"incidence matrix", "1 0 0\n1 1 0\n0 1 1\n0 0 1\n", "an adjacency matrix is square"},
	{"SIF", "1 pp 2\n2 pp 3\n", "3 vertices, 2 edges, with --columns 1,3"},
	{"short LG", "3,2,u,graph,2,Int64,simplegraph\n1,2\n", "claims 2 edges, but 1 follow"},
	{"short HCP", "DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n2", "cut short"},
	{"short Pajek matrix", "*Vertices 2\n*Matrix\n0 1\n1", "needs 2 rows of 2"},
	{"MatrixMarket without its last value", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1",
		"line 4: an entry's value is missing"},
	{"TSP", "TYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n", "TSPLIB"},
	{"short DL", "DL n=2\ndata:\n0 1\n1\n", "cut short"},
	{"long DL", "DL n=2\ndata:\n0 1\n1 0\n1 1\n", "line 4: the DL matrix ends here"},
	{"DL with too few labels", "DL n=3\nlabels: a b\ndata:\n", "2 labels for 3 vertices"},
	{"DL in blocks", "DL n=3 format=blockmatrix\ndata:\nrows 1 to 3\n", `"blockmatrix" cannot be read`},
	{"DL edge past its size", "DL n=2 format=edgelist1\ndata:\n1 3\n", `line 3: vertex "3"`},
	{"short g2o", "EDGE_SE2 0 1 1 0 0\nEDGE_SE2 1 2", "line 2: it has 2 numbers"},
	{"g2o with three ends", "VERTEX_SE2 0 1 0 0\nEDGE_SE2_XY_CALIB 0 1 2 3\n", "more than two vertices"},
	{"short adjacency", `{"nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}]]}`, "2 nodes, but 1 lists"},
	{"Cytoscape without the node", `{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}]}`,
		`names "b"`},
	{"OBJ", "# Blender\nmtllib a.mtl\no Cube\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n", "OBJ mesh"},
	{"STL", "solid a\n facet normal 0 0 1\n", "STL mesh"},
	{"VTK", "# vtk DataFile Version 2.0\nA cube\nASCII\nDATASET POLYDATA\n", "VTK mesh"},
	{"TNTP", "<NUMBER OF ZONES> 2\n<END OF METADATA>\n1 2 5 ;\n", "TNTP"},
	{"LEDA", "#header\nLEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n", "LEDA"},
	{"gSpan", "t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "gSpan"},
	{"TGF", "1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"},
	{"GDF", "nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b\n", "GDF"},
	{"Scotch", "0\n2 2\n0 000\n1 1\n1 0\n", "Scotch"},
	{"multiline lists", "a 1\nb {}\nb 0\n", `"{}" is a missing value`},
}

func TestRefusalsSayWhy(t *testing.T) {
	for _, c := range refusedCases {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := read("-", stdin(c.text))
			filetest.WantError(t, err, c.want)
		})
	}
}

var advice = regexp.MustCompile(`(\d+) vertices, (\d+) edges, with (--[^(]*) \(`)

func TestAdvisedFlagsGiveTheGraphsThatTheyPromise(t *testing.T) {
	tried := 0
	for _, c := range slices.Concat(edgeListCases, badGraphCases, refusedCases) {
		_, notes, err := read("-", stdin(c.text))
		for _, match := range advice.FindAllStringSubmatch(fmt.Sprint(notes, err), -1) {
			o := parseFlags(match[3])
			o.Stdin = strings.NewReader(c.text)
			graphs, _, err := read("-", o)
			tried++
			if err != nil || fmt.Sprint(graphs[0].N, len(graphs[0].Edges)) != match[1]+" "+match[2] {
				t.Errorf("%s: %s gives %s, %v", c.name, match[0], describe(graphs), err)
			}
		}
	}
	if tried < 20 {
		t.Errorf("only %d flags were advised", tried)
	}
}

func TestSharedCases(t *testing.T) {
	for _, dir := range []string{testenv.Shared(t, "cases"), filepath.Join(testenv.Shared(t, "cases"), "more")} {
		text, err := os.ReadFile(filepath.Join(dir, "expected.csv"))
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err != nil || len(rows) < 2 {
			t.Fatalf("no cases: %v", err)
		}
		for _, row := range rows[1:] {
			checkSharedCase(t, filepath.Join(dir, row[0]), row[1]+" vertices, "+row[2]+" edges", row[3])
		}
	}
}

func checkSharedCase(t *testing.T, path, size, must string) {
	switch file, err := Read(path, Options{}); {
	case strings.HasPrefix(must, "refuse"):
		if err == nil && (!strings.Contains(must, "or note") || len(file.Notes) == 0) {
			t.Errorf("%s is read without a word", path)
		}
	case err != nil:
		if must != "read or ask" || !strings.Contains(err.Error(), size) {
			t.Errorf("%v; want %s", err, size)
		}
	case fmt.Sprintf("%d vertices, %d edges", file.Graphs[0].N, len(file.Graphs[0].Edges)) != size:
		t.Errorf("%s is read as %s; want %s", path, describe(file.Graphs), size)
	}
}
