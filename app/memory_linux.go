package app

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// heedAddressLimit makes the garbage collector keep within "ulimit -v", of which it knows nothing by itself.
func heedAddressLimit() {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	if err != nil || limit.Cur > math.MaxInt64 || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	status, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return
	}
	var reservedPages int64
	if _, err := fmt.Sscan(string(status), &reservedPages); err != nil {
		return
	}
	// The heap takes addresses in steps of 64 MiB and gives none back, so it needs more of them than it holds.
	const leastBytes = 64 << 20
	free := int64(limit.Cur) - reservedPages*int64(os.Getpagesize())
	debug.SetMemoryLimit(max(free/3*2, leastBytes))
}
