package memory

import (
	"math/bits"
	"runtime"
	"syscall"
)

// hugeHeap is how much of the heap gets huge pages. It takes address space only.
const hugeHeap, piece = 512 << 20, 8 << 20

// UseHugePages asks for huge pages under the Go heap, which spares most misses a walk
// of the page tables. Many Linux systems give them only on request, and the runtime
// makes none. Call it once, before the heap has grown.
func UseHugePages() {
	// A cluster may limit address space, which is then better left for the games.
	var limit syscall.Rlimit
	if bits.UintSize < 64 || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur < 1<<40 {
		return
	}
	// The advice outlives these slices, and the runtime reuses low addresses first. They
	// are many because one that overlaps used memory is cleared, and so becomes resident.
	pieces := make([][]byte, hugeHeap/piece)
	for i := range pieces {
		pieces[i] = make([]byte, piece)
		_ = syscall.Madvise(pieces[i], syscall.MADV_HUGEPAGE)
	}
	clear(pieces)
	runtime.GC()
}
