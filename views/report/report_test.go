package report

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/viewtest/quakes"
)

func written(t *testing.T, s *study.Snapshot) (pdf []byte, pages int) {
	path := filepath.Join(t.TempDir(), "report.pdf")
	err := Write(t.Context(), path, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	pdf, err = os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return pdf, bytes.Count(pdf, []byte("/Type /Page\n"))
}

func TestReportHasAPagePerRecordAndTheSameBytesEachTime(t *testing.T) {
	s := quakes.Small(t)
	first, pages := written(t, s)
	second, _ := written(t, s)
	if !bytes.Equal(first, second) {
		t.Error("two reports of one study differ")
	}
	// The last record has no response, so the regressions are the same without it.
	s.Entries = s.Entries[:4]
	_, fewer := written(t, s)
	if fewer != pages-1 {
		t.Errorf("%d pages for five records, %d for four", pages, fewer)
	}
	_, pages = written(t, &study.Snapshot{Settings: settings.Default()})
	if pages < 4 {
		t.Errorf("an empty study has %d pages", pages)
	}
}

func TestARecordThatCannotBeLoadedGetsAPageThatSaysWhy(t *testing.T) {
	s := quakes.Small(t)
	s.Load = func(*study.Entry) (*seis.Record, error) { return nil, errors.New("a.mseed is missing") }
	f, err := sheet(t.Context(), s, s.Entries[0], false)
	if err != nil || !strings.Contains(f.Message, "a.mseed is missing") {
		t.Errorf("page %+v, error %v", f, err)
	}
	dir := t.TempDir()
	err = WritePages(t.Context(), dir, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	files, _ := os.ReadDir(dir)
	if len(files) != len(s.Entries) {
		t.Errorf("%d pages for %d records", len(files), len(s.Entries))
	}
}

func TestCancellingWritesNothing(t *testing.T) {
	s := quakes.Small(t)
	dir := t.TempDir()
	load := s.Load
	type writer func(context.Context, string, *study.Snapshot, study.Progress) error
	for path, write := range map[string]writer{"a.pdf": Write, "pages": WritePages} {
		ctx, cancel := context.WithCancel(t.Context())
		s.Load = func(e *study.Entry) (*seis.Record, error) {
			cancel()
			return load(e)
		}
		err := write(ctx, filepath.Join(dir, path), s, nil)
		files, _ := os.ReadDir(dir)
		if !errors.Is(err, context.Canceled) || len(files) > 0 {
			t.Errorf("%s: error %v, files %v", path, err, files)
		}
	}
}

func TestCoefficientsStandUnderTheirTerms(t *testing.T) {
	fit := table.New("y", "term", "estimate", "se")
	fit.Add(table.Text("pga"), table.Text("a"), table.Number(1.23456), table.Number(0.0456))
	fit.Add(table.Text("pgv"), table.Text("count"), table.Number(12345))
	fit.Add(table.Text("pgv"), table.Text("a"), table.Number(-2))
	block := coefficients([]table.Named{{Name: "fit_peak", Table: fit}})[1]
	want := [][]string{{"Measure", "a", "points"}, {"PGA", "1.235 ± 0.046", ""}, {"PGV", "-2", "12345"}}
	got := append([][]string{block.Columns}, block.Rows...)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheFlagTableCountsWhatTheStudyDoubts(t *testing.T) {
	s := quakes.Small(t)
	for i, e := range s.Entries {
		s.Entries[i] = quakes.Doubting(e)
		if e.Station.Code == "FAR" {
			s.Entries[i] = quakes.Doubting(e, seis.Doubt{Flag: seis.FlagStationGain})
		}
	}
	want := [][]string{{"station gain", "serious", "2", seis.FlagStationGain.Explain()}}
	got := summary(s)[1].Rows
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the table has %q", got)
	}
}

func TestWhatWasAssumedIsSaidOnceForEachModel(t *testing.T) {
	blocks := compared(quakes.Small(t)).blocks
	assumed := blocks[len(blocks)-1]
	ranking := blocks[0]
	if len(assumed.Rows) != len(ranking.Rows) || !strings.Contains(assumed.Rows[0][2], "is taken as") {
		t.Errorf("for %d models it says %q", len(ranking.Rows), assumed.Rows)
	}
	if !strings.HasPrefix(ranking.Heading, "PGA") || !strings.Contains(ranking.Rows[0][0], " ") {
		t.Errorf("under %q stands %q", ranking.Heading, ranking.Rows[0])
	}
}
