package graphfile

import (
	"slices"
	"strconv"
	"strings"
)

// sketch is a simple graph on the vertices 0 to n-1, to be written in some format.
type sketch struct {
	n     int
	edges [][2]int
	// weights has a whole number for each edge.
	weights []int
}

// neighbours returns each vertex's neighbours and their weights. With once, an edge is
// only in the list of its lower end.
func (s sketch) neighbours(once bool) (lists [][][2]int) {
	lists = make([][][2]int, s.n)
	for i, e := range s.edges {
		u, v := min(e[0], e[1]), max(e[0], e[1])
		lists[u] = append(lists[u], [2]int{v, s.weights[i]})
		if !once {
			lists[v] = append(lists[v], [2]int{u, s.weights[i]})
		}
	}
	return lists
}

// fill replaces U, V and W in a pattern by two vertices and a weight.
func fill(pattern string, base, u, v, w int) string {
	pattern = strings.ReplaceAll(pattern, "<U>", strconv.Itoa(u+base))
	return strings.ReplaceAll(strings.ReplaceAll(pattern, "<V>", strconv.Itoa(v+base)), "<W>", strconv.Itoa(w))
}

// writer writes sketches in one style. Its patterns may hold <N> and <M> for the counts.
type writer struct {
	format, extension string
	base              int    // the number of the first vertex
	prefix            string // before each vertex's number in its name
	head, tail        string
	// Each vertex is written with vertex, and then each edge with edge. If neighbour is set,
	// a vertex's list goes in place of <L>, parted by comma.
	vertex, middle, edge, neighbour, comma string
	once, dense                            bool
	// sure is set if the style names its format, so that no file of it may be refused.
	sure bool
	// twofold is set if the file of a graph whose edges share no vertex is also, byte for
	// byte, an ordinary edge list of another graph. Those files are not tried.
	twofold bool
}

func (w writer) text(s sketch) string {
	if w.format == "graph6" {
		return s.graph6()
	}
	var b strings.Builder
	for u, list := range s.neighbours(w.once) {
		var items []string
		if w.dense {
			items = slices.Repeat([]string{"0"}, s.n)
		}
		for _, arc := range list {
			if item := fill(w.neighbour, w.base, u, arc[0], arc[1]); w.dense {
				items[arc[0]] = item
			} else {
				items = append(items, item)
			}
		}
		line := strings.ReplaceAll(fill(w.vertex, w.base, u, 0, len(list)), "<L>", strings.Join(items, w.comma))
		b.WriteString(line)
	}
	b.WriteString(w.middle)
	for i, e := range s.edges {
		b.WriteString(fill(w.edge, w.base, e[0], e[1], s.weights[i]))
	}
	counts := strings.NewReplacer("<N>", strconv.Itoa(s.n), "<M>", strconv.Itoa(len(s.edges)))
	return counts.Replace(w.head + b.String() + w.tail)
}

var writers = []writer{
	{format: "edgelist", extension: ".edges", edge: "<U> <V>\n"},
	{format: "edgelist", extension: ".txt", base: 1, edge: "<U>\t<V>\n"},
	{format: "edgelist", extension: ".edgelist", edge: "<U> <V> <W>\n"},
	{format: "edgelist", extension: ".csv", base: 1, edge: "<U>,<V>,<W>\n"},
	{format: "edgelist", extension: ".csv", head: "source,target,weight\n", edge: "<U>,<V>,<W>\n", sure: true},
	{format: "edgelist", extension: ".ncol", prefix: "v", head: "# u v\n", edge: "v<U> v<V> {'weight': <W>}\n"},
	{format: "edgelist", extension: ".txt", head: "<N> <M>\n", edge: "<U> <V>\n", twofold: true},
	{format: "edgelist", extension: ".txt", base: 1, head: "<N> <M>\n", edge: "<U> <V> <W>\n"},
	{format: "edgelist", extension: ".txt", head: "<N>\n<M>\n", edge: "<U> <V>\n"},
	{format: "edgelist", extension: ".txt", base: 1, head: "<N> <N> <M>\n", edge: "<U> <V>\n"},
	{format: "edgelist", extension: ".json", head: "[", edge: "[<U>, <V>],", tail: "]"},
	{format: "edgelist", extension: ".json", head: "[", edge: "[<U>, <V>, <W>],", tail: "]"},
	{format: "tuples", extension: ".txt", edge: "(<U>, <V>)\n", sure: true},
	{format: "tuples", extension: ".py", prefix: "v", edge: "('v<U>', 'v<V>', {'weight': <W>}),\n", sure: true},
	{format: "tuples", extension: ".jsonl", edge: "{\"source\": <U>, \"target\": <V>}\n", sure: true},
	{format: "adjacency", extension: ".txt", vertex: "<L>\n", neighbour: "1", comma: " ", dense: true},
	{format: "adjacency", extension: ".csv", head: "<N>\n", vertex: "<L>\n", neighbour: "<W>", comma: ",", dense: true,
		twofold: true},
	{format: "adjacency", extension: ".json", head: "[", vertex: "[<L>],", neighbour: "1", comma: ",", tail: "]",
		dense: true},
	{format: "adjacency", extension: ".txt", vertex: "[<L>]\n", neighbour: "1", comma: " ", dense: true},
	{format: "metis", extension: ".graph", base: 1, head: "% c\n<N> <M>\n", vertex: "<L>\n", neighbour: "<V>", comma: " "},
	{format: "metis", extension: ".graph", base: 1, head: "<N> <M> 001\n", vertex: " <L>\n", neighbour: "<V> <W>",
		comma: " "},
	{format: "metis", extension: ".metis", base: 1, head: "<N> <M> 10\n", vertex: "7 <L>\n", neighbour: "<V>", comma: " "},
	{format: "metis", extension: ".graph", base: 1, head: "<N> <M> 111 2\n", vertex: "% v\n1 2 3 <L>\n",
		neighbour: "<V> <W>", comma: " "},
	{format: "adjlist", extension: ".lst", base: 1, vertex: "<U>: <L>\n", neighbour: "<V>", comma: " ", sure: true},
	{format: "adjlist", extension: ".txt", head: "\nGraph 1, order <N>.\n", vertex: "  <U> : <L>;\n", neighbour: "<V>",
		comma: " ", sure: true},
	{format: "adjlist", extension: ".yaml", prefix: "v", vertex: "v<U>: [<L>]\n", neighbour: "v<V>", comma: ", ",
		once: true, sure: true},
	{format: "adjlist", extension: ".adjlist", vertex: "<U> <L>\n", neighbour: "<V>", comma: " "},
	{format: "adjlist", extension: ".adjlist", vertex: "<U> <L>\n", neighbour: "<V>", comma: " ", once: true},
	{format: "adjlist", extension: ".csv", prefix: "v", vertex: "v<U>,<L>\n", neighbour: "v<V>", comma: ","},
	{format: "adjlist", extension: ".csv", head: "node,neighbours\n", vertex: "<U>,\"[<L>]\"\n", neighbour: "<V>",
		comma: ", "},
	{format: "adjlist", extension: ".txt", base: 1, head: "<N>\n", vertex: "<U> <W> <L>\n", neighbour: "<V>", comma: " "},
	{format: "adjlist", extension: ".txt", vertex: "<U> -> <L>\n", neighbour: "<V>", comma: ", "},
	{format: "adjlist", extension: ".json", head: "{", vertex: `"<U>": [<L>],`, neighbour: "<V>", comma: ",", tail: "}",
		sure: true},
	{format: "adjlist", extension: ".py", head: "{", vertex: "<U>: {<L>},", neighbour: "<V>: {'weight': <W>}", comma: ",",
		tail: "}", sure: true},
	{format: "adjlist", extension: ".json", prefix: "v", head: "{\n", vertex: " \"v<U>\": [\n<L>\n ],\n",
		neighbour: `  "v<V>"`, comma: ",\n", tail: "}", sure: true},
	{format: "neighbours", extension: ".json", head: "[\n", vertex: " [\n<L>\n ],\n", neighbour: "  <V>", comma: ",\n",
		tail: "]"},
	{format: "neighbours", extension: ".json", head: "[", vertex: "[<L>],", neighbour: "<V>", comma: ",", tail: "]"},
	{format: "neighbours", extension: ".txt", base: 1, vertex: "<L>\n", neighbour: "<V>", comma: " "},
	{format: "neighbours", extension: ".txt", head: "<N> <M>\n", vertex: "<L>\n", neighbour: "<V>", comma: " ",
		twofold: true},
	{format: "lgl", extension: ".lgl", vertex: "# <U>\n<L>", neighbour: "<V>\n", once: true, sure: true},
	{format: "lgl", extension: ".lgl", prefix: "v", vertex: "# v<U>\n<L>", neighbour: "v<V> <W>\n", once: true},
	{format: "lgl", extension: ".lgl", vertex: "# <U>\n<L>", neighbour: "<V> <W>\n", once: true},
	{format: "sif", extension: ".sif", edge: "<U> pp <V>\n"},
	{format: "sif", extension: ".sif", prefix: "v", edge: "v<U>\tpd\tv<V>\n", twofold: true},
	{format: "edgelist", extension: ".txt", base: 1, edge: "e <U> <V>\n"},
	{format: "dimacs", extension: ".col", base: 1, head: "p edge <N> <M>\n", edge: "e <U> <V>\n", sure: true},
	{format: "lg", extension: ".lg", base: 1, head: "<N>,<M>,u,graph,2,Int64,simplegraph\n", edge: "<U>,<V>\n",
		sure: true},
	{format: "lg", extension: ".swg", base: 1,
		head: "LightGraphs.SimpleWeightedGraph,<N>,<M>,u,g,1,Int64,Float64,simpleweightedgraph\n", edge: "<U>,<V>,<W>.0\n",
		sure: true},
	{format: "konect", extension: ".konect", base: 1, head: "% sym positive\n% <M> <N> <N>\n", edge: "<U> <V> <W>\n"},
	{format: "tsplib", extension: ".hcp", base: 1, head: "NAME : g\nDIMENSION : <N>\nEDGE_DATA_SECTION\n",
		edge: " <U> <V>\n", tail: "-1\nEOF\n", sure: true},
	{format: "tsplib", extension: ".hcp", base: 1,
		head: "DIMENSION: <N>\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n", vertex: "<U> <L> -1\n", neighbour: "<V>",
		comma: " ", tail: "-1\n", sure: true},
	{format: "mtx", extension: ".mtx", base: 1, head: "%%MatrixMarket matrix coordinate integer symmetric\n<N> <N> <M>\n",
		edge: "<U> <V> <W>\n", sure: true},
	{format: "pajek", extension: ".net", base: 1, head: "*Vertices <N>\n*Edges\n", edge: "<U> <V> <W>\n", sure: true},
	{format: "pajek", extension: ".paj", base: 1, head: "*Vertices <N>\n*Matrix\n", vertex: "<L>\n", neighbour: "<W>",
		comma: " ", tail: "*Vector x\n*Vertices 1\n2\n", dense: true, sure: true},
	{format: "gml", extension: ".gml", head: "graph [\n", vertex: "node [ id <U> ]\n",
		edge: "edge [ source <U> target <V> weight <W> ]\n", tail: "]", sure: true},
	{format: "dot", extension: ".gv", head: "graph {\n", vertex: "<U>;\n", edge: "<U> -- <V>;\n", tail: "}", sure: true},
	{format: "json", extension: ".json", head: `{"nodes": [`, vertex: `{"id": <U>},`, middle: `], "links": [`,
		edge: `{"source": <U>, "target": <V>},`, tail: "]}", sure: true},
	{format: "graphml", extension: ".graphml", head: "<graphml><graph>", vertex: "<node id='<U>'/>",
		edge: "<edge source='<U>' target='<V>'/>", tail: "</graph></graphml>", sure: true},
	{format: "gexf", extension: ".gexf", head: "<gexf><graph><nodes>", vertex: "<node id='<U>'/>",
		middle: "</nodes><edges>", edge: "<edge source='<U>' target='<V>' weight='<W>'/>", tail: "</edges></graph></gexf>",
		sure: true},
	{format: "graph6", extension: ".g6", sure: true},
	{format: "edgelist", extension: ".txt", edge: "<U>-<V>\n", sure: true},
	{format: "edgelist", extension: ".txt", head: "  Coords\tValues\n", edge: "  (<U>, <V>)\t<W>.0\n", sure: true},
	{format: "edgelist", extension: ".md", head: "| a | b |\n|---|---|\n", edge: "| <U> | <V> |\n", sure: true},
	{format: "edgelist", extension: ".csv", head: "name,kind,bus0,bus1,x\n", edge: "L<W>,,<U>,<V>,\n", sure: true},
	{format: "pairs", extension: ".m", head: "Graph[{", edge: "<U> <-> <V>, ", tail: "}]", sure: true},
	{format: "dl", extension: ".dl", head: "DL N=<N>\ndata:\n", vertex: "<L>\n", neighbour: "<W>", comma: " ",
		dense: true, sure: true},
	{format: "dl", extension: ".dl", base: 1, head: "dl n=<N> format=edgelist1\ndata:\n", edge: "<U> <V>\n", sure: true},
	{format: "g2o", extension: ".g2o", vertex: "VERTEX_SE2 <U> 0 0 0\n", edge: "EDGE_SE2 <U> <V> 1 0 0\n", sure: true},
}

// graph6 writes a graph of fewer than 63 vertices.
func (s sketch) graph6() string {
	text := append([]byte{byte(s.n)}, make([]byte, (s.n*(s.n-1)/2+5)/6)...)
	for _, e := range s.edges {
		high := max(e[0], e[1])
		at := high*(high-1)/2 + min(e[0], e[1])
		text[1+at/6] |= 32 >> (at % 6)
	}
	for i := range text {
		text[i] += 63
	}
	return string(text) + "\n"
}
