package study_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"avacha/processing/settings"
	"avacha/processing/study"
)

func TestAnOpenStudyDoesNotHoldItsFilesInMemory(t *testing.T) {
	const files, samples = 20, 50_000
	dir := t.TempDir()
	for i := range files {
		header := "PEER NGA STRONG MOTION DATABASE RECORD\n" +
			fmt.Sprintf("Somewhere, 1/2/2003, Station %d, 90\n", i) +
			"ACCELERATION TIME SERIES IN UNITS OF G\n" +
			fmt.Sprintf("NPTS= %d, DT= .0100 SEC\n", samples)
		text := header + strings.Repeat("  .1000000E-02\n", samples)
		err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".AT2")), []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	held := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := held()
	s, notices, err := study.Open(t.Context(), []string{dir}, study.Options{Settings: settings.Default()})
	grown := held() - before
	if err != nil || len(s.Entries) != files || grown > 1<<20 {
		t.Errorf("%d records hold %d bytes; %v, %v", len(s.Entries), grown, notices, err)
	}
}
