// Package collector paces Go's garbage collector for a large study, and asks the system for large pages of memory.
//
// Left to itself, the collector lets the heap grow to twice what is in use, which is a gigabyte of garbage beside
// 100,000 records. And while such a study opens, it goes through the growing heap again and again to find little.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

const (
	// ampleBytes is a heap that any machine has room for. Beyond it, garbage is kept to leastPercent.
	ampleBytes = 1000 << 20
	// fillingBytes takes its place while a study opens, so that a large one needs no collection until it is shown.
	fillingBytes = 1140 << 20
	// leastPercent is the least that the heap grows between two collections, in percent of what is in use.
	leastPercent = 6
	// leastBusyPercent takes its place while thousands of records are measured, which would else take twice as long.
	leastBusyPercent = 35
	// usualPercent is Go's own.
	usualPercent = 100
	// smallestHeapBytes is what the collector counts as being in use, at the least.
	smallestHeapBytes = 4 << 20
)

var (
	mu sync.Mutex
	// filling counts the calls of Filling that have not ended.
	filling int
	watch   sync.Once
	busy    atomic.Bool
)

// Filling says that, until done is called, the heap grows by about that many bytes which will stay in use.
// From the first call on, the collector is paced by this package, unless the user has set GOGC.
func Filling(bytes int64) (done func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	watch.Do(paceAfterNextCollection)
	withLargePages(min(bytes, fillingBytes))
	pace(+1)
	return func() { pace(-1) }
}

// UseLargePages readies the heap that measuring records goes through again and again, which saves a fifth of the time.
func UseLargePages() {
	const measuringBytes = 192 << 20
	withLargePages(measuringBytes)
}

func withLargePages(bytes int64) {
	mu.Lock()
	defer mu.Unlock()
	// A collection now would take the blocks of the request for memory in use.
	percent := debug.SetGCPercent(-1)
	askForLargePages(bytes)
	debug.SetGCPercent(percent)
}

// SetBusy says whether long work is under way that makes much garbage. It counts from the next collection on.
func SetBusy(now bool) { busy.Store(now) }

func paceAfterNextCollection() {
	// The object is garbage at once. It holds a pointer so that it shares its memory with no other.
	runtime.AddCleanup(new(*int), func(struct{}) {
		pace(0)
		paceAfterNextCollection()
	}, struct{}{})
}

func pace(moreFilling int) {
	mu.Lock()
	defer mu.Unlock()
	filling += moreFilling
	inUse := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(inUse)
	percent := growthPercent(int64(inUse[0].Value.Uint64()), filling > 0)
	if busy.Load() {
		percent = max(percent, leastBusyPercent)
	}
	debug.SetGCPercent(percent)
}

// growthPercent is how much the heap may grow before the next collection.
func growthPercent(inUseBytes int64, filling bool) int {
	inUseBytes = max(inUseBytes, smallestHeapBytes)
	percentTo := func(bytes int64) int { return int(100 * (bytes - inUseBytes) / inUseBytes) }
	if filling {
		return max(percentTo(fillingBytes), leastPercent)
	}
	return max(min(percentTo(ampleBytes), usualPercent), leastPercent)
}
