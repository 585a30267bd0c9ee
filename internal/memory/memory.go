// Package memory lets a search load a vertex from main memory before it
// needs it. Nothing here can change a result.
package memory

import "unsafe"

// Prefetch starts to load the cache line of *p, and does not wait for it.
func Prefetch[T any](p *T) { prefetch(unsafe.Pointer(p), unsafe.Pointer(p)) }

// PrefetchBoth is two calls of [Prefetch] for the cost of one.
func PrefetchBoth[T, U any](p *T, q *U) { prefetch(unsafe.Pointer(p), unsafe.Pointer(q)) }
