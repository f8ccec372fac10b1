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
		text := fmt.Sprintf("PEER NGA STRONG MOTION DATABASE RECORD\nSomewhere, 1/2/2003, Station %d, 90\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= %d, DT= .0100 SEC\n", i, samples)
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".AT2")), []byte(text+strings.Repeat("  .1000000E-02\n", samples)), 0o666); err != nil {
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
	if grown := held() - before; err != nil || len(s.Entries) != files || grown > 1<<20 {
		t.Errorf("%d records hold %d bytes; %v, %v", len(s.Entries), grown, notices, err)
	}
}
