package collector

import "testing"

func TestOnlyALargeHeapIsCollectedMoreOftenThanUsual(t *testing.T) {
	for _, c := range []struct {
		inUseMiB int64
		filling  bool
		want     int
	}{
		{0, false, 100}, {500, false, 100}, {700, false, 50}, {1000, false, 10}, {8000, false, 10},
		{115, true, 900}, {8000, true, 10},
	} {
		got := growthPercent(c.inUseMiB<<20, c.filling)
		if got != c.want {
			t.Errorf("%d MiB in use, filling %v: %d %%, want %d", c.inUseMiB, c.filling, got, c.want)
		}
	}
}
