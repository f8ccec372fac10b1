package collector

import (
	"math"
	"runtime"
	"runtime/debug"
	"syscall"
)

// askForLargePages has the next bytes of the heap mapped in pages of 2 MiB, which many systems do only on request.
// Mapping a gigabyte in pages of 4 KiB takes a virtual machine seconds.
//
// Go has no such request, so it is made for blocks of the heap that are then given back, untouched.
func askForLargePages(bytes int64) {
	const blockBytes = 32 << 20
	hasLimit := debug.SetMemoryLimit(-1) < math.MaxInt64 // a negative value only reads the limit
	if bytes < blockBytes || hasLimit {
		return
	}
	blocks := make([][]byte, bytes/blockBytes)
	for i := range blocks {
		blocks[i] = make([]byte, blockBytes)
		_ = syscall.Madvise(blocks[i], syscall.MADV_HUGEPAGE) // without them it is only slower
	}
	clear(blocks)
	runtime.GC()
}
