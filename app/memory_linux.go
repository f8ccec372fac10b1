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
	_, err = fmt.Sscan(string(status), &reservedPages) // the first number is the size of the address space
	if err != nil {
		return
	}
	// The heap takes addresses in steps of 64 MiB and gives none back, so it needs more of them than it holds.
	// It is therefore held to two thirds of those that are free.
	const leastBytes = 64 << 20
	freeBytes := int64(limit.Cur) - reservedPages*int64(os.Getpagesize())
	debug.SetMemoryLimit(max(freeBytes/3*2, leastBytes))
}
