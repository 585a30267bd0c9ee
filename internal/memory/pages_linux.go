package memory

import (
	"math/bits"
	"runtime"
	"syscall"
)

// hugeHeap is how much of the heap gets huge pages. It takes address space only.
const hugeHeap = 512 << 20

// UseHugePages asks for huge pages under the Go heap, which spares most misses a walk
// of the page tables. Many Linux systems give them only on request, and the runtime
// makes none. Call it once, early.
func UseHugePages() {
	// A cluster may limit address space, which is then better left for the games.
	var limit syscall.Rlimit
	if bits.UintSize < 64 || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur < 1<<40 {
		return
	}
	// The advice outlives this slice, and the runtime reuses low addresses first.
	_ = syscall.Madvise(make([]byte, hugeHeap), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
