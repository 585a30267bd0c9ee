package graphfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cyclebasis/tournament/host/internal/input/filetest"
)

const (
	paw       = "0-1 1-2 2-0 2-3"
	pawByID   = "10,0,1\n11,1,2\n12,2,0\n13,2,3\n"
	pawByRow  = "0,0,1\n1,1,2\n2,2,0\n3,2,3\n"
	cityLinks = "L1,Boston,Salem\nL2,Salem,Troy\nL3,Troy,Boston\n"
	cities    = "Boston-Salem Salem-Troy Troy-Boston"
)

func readWith(text string, o Options) (graphs, notes string, err error) {
	o.Stdin = strings.NewReader(text)
	found, noted, err := read("-", o)
	return describe(found), strings.Join(noted, "\n"), err
}

func choosing(columns ...string) Options { return Options{Columns: columns} }

func TestEndsAreFound(t *testing.T) {
	for _, c := range []struct {
		name, text string
		o          Options
		want, note string
	}{
		{"control and target", "coupler,control,target\n" + pawByID, Options{}, paw,
			`columns "control" and "target" are read as the ends, not column "coupler"`},
		{"twins", "Year,Site A,Site B\n" + pawByID, Options{}, paw, `"Site A" and "Site B" are read`},
		{"twins above names", "Road,From city,To city\n" + cityLinks, Options{Header: "yes"}, cities, `not column "Road"`},
		{"twins of data", "x,y,t1,t2\na,b,1,2\nb,c,2,3\nc,a,3,1\n", Options{Header: "yes"}, lettered, `"x" and "y" are read`},
		{"named links of a star", "Link,Hub,Spoke\nL1,0,1\nL2,0,2\n", Options{}, "0-1 0-2", `not column "Link"`},
		{"source of the data", "x,y,source\n1,2,lab\n2,3,web\n3,1,lab\n", Options{}, triangle, `not column "source"`},
		{"star", "2 1 1\n3 1 2\n4 1 3\n5 1 4\n", Options{}, "2-1 3-1:2 4-1:3 5-1:4", ""},
		{"bipartite", "a 1 1\nb 2 2\nc 1 2\nd 2 2\n", Options{}, "a-1 b-2:2 c-1:2 d-2:2", ""},
		{"bipartite with a named weight", "x,y,weight\n10,1,2\n11,2,3\n12,3,1\n", Options{}, "10-1:2 11-2:3 12-3",
			"read as a header"},
		{"tree", "1,0,3\n2,0,1\n3,1,2\n4,2,3\n", Options{}, "1-0:3 2-0 3-1:2 4-2:3",
			"it can also be read as an edge list: 4 vertices, 4 edges, with --columns 2,3"},
		{"tree with a header", "child,parent,length\n1,0,3\n2,0,1\n3,1,2\n", Options{}, "0-1:3 0-2 1-3:2", ""},
		{"tree by id", "id,parent,name\n1,0,x\n2,0,y\n3,1,z\n", Options{}, "1-0 2-0 3-1", `"id" and "parent" are read`},
		{"by number", pawByID, choosing("2", "3"), paw, "columns 2 and 3 are read as the ends, not column 1"},
		{"by number, with a weight", "5,1,2\n6,2,3\n7,3,1\n", choosing("2", "3", "1"), "1-2:5 2-3:6 3-1:7", ""},
		{"by number, past a margin", ",L1,1,2\n,L2,2,3\n,L3,3,1\n", choosing("3", "4"), triangle, "not column 2"},
		{"by heading", "Road,Here,There\n" + cityLinks, choosing("here", " There"), cities, `not column "Road"`},
		{"keys in JSON", `[{"p": "a", "q": "b", "km": 2, "source": 0}]`, choosing("q", "p", "km"), "b-a:2", ""},
		{"places in JSON", "[[7, 1, 2], [8, 2, 3], [9, 3, 1]]", choosing("2", "3"), triangle, ""},
		{"array of columns", filetest.NPY("|u1", "(2, 3)", "\x01\x02\x03\x02\x03\x01"), Options{Format: "transposed"},
			triangle, "3 columns"},
		{"no edge list", "graph { a -- b }", choosing("1", "2"), "a-b", "is ignored"},
		{"array", filetest.NPY("|i1", "(3, 2)", "\x01\x02\x02\x03\x03\x01"), Options{}, triangle, ""},
		{"array of names", filetest.NPY("<U1", "(1, 2)", "\xe9\x00\x00\x00b\x00\x00\x00"), Options{}, "é-b", ""},
		{"array with weights", filetest.NPY("|u1", "(2, 3)", "\x01\x02\x05\x02\x03\x06"), Options{Format: "edgelist"},
			"1-2:5 2-3:6", ""},
		{"array of two rows", filetest.NPY("|u1", "(2, 4)", "\x00\x01\x02\x02\x01\x02\x00\x03"), Options{Format: "edgelist"},
			paw, "columns of 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, notes, err := readWith(c.text, c.o)
			if err != nil || got != c.want || !hasNote(notes, c.note) {
				t.Errorf("got %q, %q, %v; want %q, %q", got, notes, err, c.want, c.note)
			}
		})
	}
}

func TestUnclearEndsAreRefused(t *testing.T) {
	var long, timed strings.Builder
	for i := range 3 * glanceRows { // whose ends meet only after the glance
		fmt.Fprintf(&long, "e%d,%d,%d\n", i, i, (i+glanceRows)%(3*glanceRows))
		fmt.Fprintf(&timed, "t%d,n%d,n%d\n", i/2, i, (i+glanceRows)%(3*glanceRows))
	}
	for _, c := range []struct {
		name, text string
		o          Options
		want       string
	}{
		{"ids", pawByID, Options{},
			`4 vertices, 4 edges, with --columns 2,3 (columns = "2,3" in a suite); ` +
				`as an edge list: 7 vertices, 4 edges, with --columns 1,2,3`},
		{"ids in a long file", long.String(), Options{}, "with --columns 2,3"},
		{"times in a long file", timed.String(), Options{}, "with --columns 2,3"},
		{"ids in a series", "col1,col2,col3\n" + pawByID, Options{}, "as a column of ids does"},
		{"row numbers", pawByRow, Options{}, "may only number the rows"},
		{"row numbers under a header", "k,here,there\n1,2,3\n2,3,1\n3,1,2\n4,1,5\n", Options{}, "may only number the rows"},
		{"an end left out", "gate,driver,target\n7,0,1\n7,0,2\n", Options{}, `"target" is the heading of an end`},
		{"labels", "Road,Here,There\n" + cityLinks, Options{Header: "yes"}, "3 vertices, 3 edges, with --columns 2,3"},
		{"triples", "a,knows,b\nb,knows,c\nc,likes,a\n", Options{}, "with --columns 1,3"},
		{"one column", pawByID, choosing("2"), "two ends and perhaps a weight"},
		{"the same column", pawByID, choosing("2", "2"), "column 2 twice"},
		{"no such number", pawByID, choosing("0", "1"), "has the columns 1 to 3"},
		{"no such heading", "a,b,c\n" + pawByID, choosing("b", "d"), `"d", but the headings are "a, b, c"`},
		{"array of three", filetest.NPY("|u1", "(1, 3)", "\x01\x02\x03"), Options{}, "with --input-format edgelist"},
		{"array of fractions", filetest.NPY("<f2", "(1, 2)", "\x00\x38\x00\x3c"), Options{}, `the end "0.5"`},
		{"array as another format", filetest.NPY("|u1", "(1, 2)", "\x01\x02"), Options{Format: "gml"}, "it is a NumPy file"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := readWith(c.text, c.o)
			filetest.WantError(t, err, c.want)
		})
	}
}

func TestQuestionShowsTheFirstRows(t *testing.T) {
	_, _, err := readWith("# links\n"+strings.ReplaceAll(cityLinks, "Troy", "\x1b[2J"), Options{Header: headerNo})
	filetest.WantError(t, err, `
  column  1   2        3
  line 2  L1  Boston   Salem
  line 3  L2  Salem    \x1b[2J
  line 4  L3  \x1b[2J  Boston`)
}

func TestTitleSaysWhatIsReadFromJSON(t *testing.T) {
	if file, err := Read("-", stdin("[[1, 2], [2, 3]]")); err != nil || file.Title != "an edge list in JSON" {
		t.Errorf("read as %q, %v", file.Title, err)
	}
}
