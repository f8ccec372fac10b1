package limit

import (
	"math"
	"runtime/debug"
	"testing"
)

func TestALimitGrowsWithTheMemoryThatIsAllowed(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	for roomBytes, want := range map[int64]int64{
		100 << 20: 32 << 20, TightRoomBytes: 32 << 20, 2 << 30: 128 << 20, 64 << 30: 512 << 20, math.MaxInt64: 512 << 20,
	} {
		debug.SetMemoryLimit(roomBytes)
		if CatalogueBytes.Now() != want {
			t.Errorf("with %d MiB a catalogue may have %d MiB, want %d", roomBytes>>20, CatalogueBytes.Now()>>20, want>>20)
		}
	}
}
