// Package memory hides the latency of main memory from batches of games.
//
// One game fits the processor's cache, but the hundreds that share a frame do not, so
// each step begins cold, and would spend most of its time on one miss after another.
// Nothing here can change a result.
package memory

import "unsafe"

const lineBytes = 64

// Group is how many games are fetched together, so that their misses overlap.
const Group = 8

// HugePageEdges is the number of edges to be played from which [UseHugePages] repays
// the tens of milliseconds that it takes.
const HugePageEdges = 500_000

// Prefetch starts to load the cache line of *p, and does not wait for it.
func Prefetch[T any](p *T) { prefetch(unsafe.Pointer(p), unsafe.Pointer(p)) }

// PrefetchBoth is two calls of [Prefetch] for the cost of one.
func PrefetchBoth[T, U any](p *T, q *U) { prefetch(unsafe.Pointer(p), unsafe.Pointer(q)) }

// PrefetchWhole is [Prefetch] for a value of several lines.
func PrefetchWhole[T any](p *T) {
	for offset := uintptr(0); offset < unsafe.Sizeof(*p); offset += 2 * lineBytes {
		prefetch(unsafe.Add(unsafe.Pointer(p), offset), unsafe.Add(unsafe.Pointer(p), min(offset+lineBytes, unsafe.Sizeof(*p)-1)))
	}
}

// PrefetchEnd is [Prefetch] for the place where the next append to s will write.
func PrefetchEnd[T any](s []T) {
	if len(s) < cap(s) {
		Prefetch(&s[:len(s)+1][len(s)])
	}
}
