package collector

import "testing"

func TestOnlyALargeHeapIsCollectedMoreOftenThanUsual(t *testing.T) {
	for _, c := range []struct {
		inUseMiB int64
		filling  bool
		want     int
	}{
		{0, false, 100}, {500, false, 100}, {800, false, 25}, {1000, false, 6}, {8000, false, 6},
		{114, true, 900}, {8000, true, 6},
	} {
		got := growthPercent(c.inUseMiB<<20, c.filling)
		if got != c.want {
			t.Errorf("%d MiB in use, filling %v: %d %%, want %d", c.inUseMiB, c.filling, got, c.want)
		}
	}
}
