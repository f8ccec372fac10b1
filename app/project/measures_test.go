package project

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

func measuredStudy(t *testing.T) *study.Snapshot {
	t.Helper()
	options := study.Options{Settings: settings.Default()}
	s, _, err := study.Open(context.Background(), []string{"../../testdata/version1/data"}, options)
	if err != nil || len(s.Entries) == 0 {
		t.Fatalf("no records: %v", err)
	}
	return must(s.MeasureAll(context.Background(), nil))
}

// asOpened gives a study's entries what the project has stored for them, as a session does at its start.
func asOpened(p *Project, s *study.Snapshot) *study.Snapshot {
	stored := must(p.Measures())
	opened := *s
	opened.Entries = nil
	for _, entry := range s.Entries {
		kept := stored[entry.Key]
		opened.Entries = append(opened.Entries, entry.Inherit(kept.Measures, kept.Signature))
	}
	return &opened
}

// storeWithoutCAV leaves the project as a program that had no CAV would.
func storeWithoutCAV(p *Project, s *study.Snapshot) {
	for _, entry := range s.Entries {
		for i := range entry.Measures.Components {
			entry.Measures.Components[i].CAV = seis.Opt[float64]{}
		}
	}
	must(0, p.PutMeasures(s.Entries))
	var layout []byte
	must(0, p.db.QueryRow(`SELECT value FROM layouts`).Scan(&layout))
	must(p.db.Exec(`UPDATE layouts SET value = ?`, bytes.Replace(layout, []byte("\ncav\n"), []byte("\n"), 1)))
}

func TestAMeasureThatIsNewerThanAProjectIsFilledIn(t *testing.T) {
	p, want := created(t), measuredStudy(t)
	storeWithoutCAV(p, measuredStudy(t))

	opened := asOpened(p, want)
	for _, entry := range opened.Entries {
		if !entry.Pending() || !entry.Measures.Components[0].PGA.OK {
			t.Fatalf("%s should keep its old measures, and wait for new ones", entry.Label())
		}
	}
	filled := must(opened.MeasureAll(context.Background(), nil))
	must(0, p.PutMeasures(filled.Entries))

	for i, entry := range asOpened(p, want).Entries {
		if entry.Pending() {
			t.Errorf("%s would be measured at every opening", entry.Label())
		}
		got := entry.Measures.Components
		if !got[0].CAV.OK || !reflect.DeepEqual(got, want.Entries[i].Measures.Components) {
			t.Errorf("%s has %+v", entry.Label(), got)
		}
	}
}

func TestALayoutThatNamesNoColumnsHasTheFirstOnes(t *testing.T) {
	names := strings.Fields(firstColumns)
	for _, name := range names {
		_, known := measure.ColumnNamed(name)
		if !known {
			t.Errorf("there is no column %s", name)
		}
	}
	const firstCount = 48
	if len(names) != firstCount {
		t.Errorf("%d columns are taken to be the first ones, not %d", len(names), firstCount)
	}

	path := filepath.Join(t.TempDir(), "study.avacha")
	must(0, os.WriteFile(path, must(os.ReadFile("../../testdata/version2/study.avacha")), 0o666))
	p := must(Open(path))
	defer func() { must(0, p.Close()) }()
	must(0, p.transact(noteMethod))
	stored := must(p.Measures())
	if len(stored) == 0 {
		t.Fatal("the project has no measures")
	}
	noneAdded := len(measure.Columns()) == firstCount
	for key, kept := range stored {
		if kept.Measures == nil || (kept.Signature != "") != noneAdded {
			t.Errorf("%s has the signature %q and the measures %v", key, kept.Signature, kept.Measures)
		}
	}
}
