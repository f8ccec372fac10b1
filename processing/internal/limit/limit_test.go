package limit

import (
	"math"
	"runtime/debug"
	"testing"
)

func TestALimitGrowsWithTheMemoryThatIsAllowed(t *testing.T) {
	before := debug.SetMemoryLimit(-1)
	defer debug.SetMemoryLimit(before)
	for roomBytes, want := range map[int64]int64{
		100 << 20:      32 << 20,
		TightRoomBytes: 32 << 20,
		2 << 30:        128 << 20,
		64 << 30:       512 << 20,
		math.MaxInt64:  512 << 20,
	} {
		debug.SetMemoryLimit(roomBytes)
		got := CatalogueBytes.Now()
		if got != want {
			t.Errorf("with %d MiB a catalogue may have %d MiB, want %d", roomBytes>>20, got>>20, want>>20)
		}
	}
}
