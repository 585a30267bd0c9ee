// Command cheapest-path is a stdio solver. It adds the edges in a random order. An edge whose
// ends are joined already closes a cycle, along the path with the least load. It tries
// further orders until SIGTERM says that its budget is used up.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"syscall"
)

// mostTries ends the search where there is no budget.
const mostTries = 100

type edge struct{ u, v int }

func main() {
	stopped, _ := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	seed, _ := strconv.ParseUint(os.Getenv("TOURNAMENT_SEED"), 10, 64)
	random := rand.New(rand.NewPCG(seed, 0))
	vertices, edges := read()

	best := build(vertices, edges, random)
	for try := 1; try < mostTries && stopped.Err() == nil; try++ {
		if next := build(vertices, edges, random); slices.Max(next.loads) < slices.Max(best.loads) {
			best = next
		}
	}
	var text []byte
	for _, cycle := range best.cycles {
		for _, e := range cycle {
			text = fmt.Append(text, e+1, " ")
		}
		text = append(text, '\n')
	}
	if _, err := os.Stdout.Write(text); err != nil {
		log.Fatal(err)
	}
}

func read() (vertices int, edges []edge) {
	in, count := bufio.NewReader(os.Stdin), 0
	if _, err := fmt.Fscanf(in, "p cb %d %d\n", &vertices, &count); err != nil {
		log.Fatal(err)
	}
	edges = make([]edge, count)
	for e := range edges {
		if _, err := fmt.Fscan(in, &edges[e].u, &edges[e].v); err != nil {
			log.Fatal(err)
		}
	}
	return vertices, edges
}

// basis holds the cycles of the edges that have been added so far.
type basis struct {
	edges  []edge
	at     [][]int // the added edges at each vertex
	loads  []int
	cycles [][]int
}

func build(vertices int, edges []edge, random *rand.Rand) *basis {
	b := &basis{edges: edges, at: make([][]int, vertices+1), loads: make([]int, len(edges)+1)}
	for _, e := range random.Perm(len(edges)) {
		u, v := edges[e].u, edges[e].v
		if path, joined := b.cheapestPath(u, v); joined {
			b.cycles = append(b.cycles, append(path, e))
			for _, used := range b.cycles[len(b.cycles)-1] {
				b.loads[used]++
			}
		}
		b.at[u], b.at[v] = append(b.at[u], e), append(b.at[v], e)
	}
	return b
}

// cheapestPath prices an edge at 4^load. It visits a vertex again whenever it finds a cheaper way there.
func (b *basis) cheapestPath(from, to int) (path []int, joined bool) {
	const steepest = 20
	cost, via := make([]int, len(b.at)), make([]int, len(b.at))
	cost[from] = 1 // A cost of 0 means that a vertex has not been reached.
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, e := range b.at[v] {
			next, price := b.other(e, v), cost[v]+1<<(2*min(b.loads[e], steepest))
			isCheaper := cost[next] == 0 || price < cost[next]
			if isCheaper && (cost[to] == 0 || price < cost[to]) {
				cost[next], via[next], queue = price, e, append(queue, next)
			}
		}
	}
	for v := to; cost[to] > 0 && v != from; v = b.other(via[v], v) {
		path = append(path, via[v])
	}
	return path, cost[to] > 0
}

func (b *basis) other(e, v int) int { return b.edges[e].u + b.edges[e].v - v }
