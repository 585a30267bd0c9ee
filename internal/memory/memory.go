// Package memory hides the latency of main memory from batches of games.
//
// One game fits the processor's cache, but the hundreds that share a frame do not, so
// each step begins cold, and would spend most of its time on one miss after another.
// Nothing here can change a result.
package memory

import "unsafe"

// Prefetch starts to load the cache line of *p, and does not wait for it.
func Prefetch[T any](p *T) { prefetch(unsafe.Pointer(p), unsafe.Pointer(p)) }

// PrefetchBoth is two calls of [Prefetch] for the cost of one.
func PrefetchBoth[T, U any](p *T, q *U) { prefetch(unsafe.Pointer(p), unsafe.Pointer(q)) }
