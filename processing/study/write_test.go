package study_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// threeForExport has a record that miniSEED holds, one whose name is too long for it, and one in counts.
func threeForExport() *study.Snapshot {
	return studyOf(file(quake("KBG", 1)...), file(quake("Petropavlovsk", 2)...), file(ramp("HNZ", 0, 60)))
}

func TestAnExportSaysWhyItSkipsARecord(t *testing.T) {
	s := threeForExport()
	export := study.TraceExport{
		Entries: s.Entries, Stems: s.Stems(), Dir: t.TempDir(), Format: formats.MiniSEED, Unit: seis.Velocity,
	}
	why := map[string]error{}
	for _, record := range succeed(s.ExportTraces(t.Context(), export, nil)) {
		why[record.Entry.Station.Code] = record.Why
	}
	if len(why) != 2 || !errors.Is(why["Petropavlovsk"], errors.ErrUnsupported) ||
		!errors.Is(why["PET"], study.ErrNoGroundMotion) {
		t.Errorf("skipped %v", why)
	}
	files := succeed(os.ReadDir(export.Dir))
	if len(files) != 3 {
		t.Errorf("%d files, want KBG's three", len(files))
	}

	notices := succeed(s.WriteTraces(t.Context(), t.TempDir(), export.Format, export.Unit, nil))
	if len(notices) != 1 || !notices[0].Failure || !strings.HasPrefix(notices[0].Text, "XX.Petropavlovsk HN: ") {
		t.Errorf("WriteTraces must tell only of the record that has ground motion: %v", notices)
	}
}

func TestAFileThatCannotBeWrittenEndsAnExportUnlessItKeepsGoing(t *testing.T) {
	s := threeForExport()
	notAFolder := fileOf(t, nil)
	export := study.TraceExport{
		Entries: s.Entries, Stems: s.Stems(), Dir: notAFolder, Format: formats.SAC, Unit: seis.Velocity,
	}
	_, err := s.ExportTraces(t.Context(), export, nil)
	if err == nil {
		t.Error("the export went on")
	}
	export.KeepGoing = true
	skipped, err := s.ExportTraces(t.Context(), export, nil)
	if err != nil || len(skipped) != 3 {
		t.Errorf("skipped %v; %v", skipped, err)
	}
	export.Stems = nil
	_, err = s.ExportTraces(t.Context(), export, nil)
	if err == nil {
		t.Error("an export without file names was accepted")
	}
}
