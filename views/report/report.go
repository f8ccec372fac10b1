// Package report writes a study as a PDF, or as single figures. It needs no window.
package report

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/safefile"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/figure/mapfig"
	"avacha/views/figure/recordfig"
)

// page is A4 on its side.
var page = figure.Size{WidthMM: 297, HeightMM: 210, DPI: 150}

const marginMM = 12

// Write writes the settings, the map, the coverage, the regressions and a page per record as one PDF.
func Write(ctx context.Context, path string, s *study.Snapshot, progress study.Progress) error {
	document := figure.NewDocument("Avacha report")
	fits, _ := fitfig.Study(s)
	for _, f := range slices.Concat([]*figure.Figure{summary(s), mapfig.Of(s).Draw().Figure(nil)}, fits) {
		document.AddPage(f, page, marginMM)
	}
	// A few records at a time are analysed together, as a study's signals do not all fit in memory.
	const together = 8
	for from := 0; from < len(s.Entries); from += together {
		entries := s.Entries[from:min(from+together, len(s.Entries))]
		sheets := make([]*figure.Figure, len(entries))
		if err := study.Each(ctx, len(entries), nil, func(i int) error { sheets[i] = sheet(ctx, s, entries[i]); return nil }); err != nil {
			return err
		}
		for _, f := range sheets {
			document.AddPage(f, page, marginMM)
		}
		if progress != nil {
			progress(from+len(entries), len(s.Entries))
		}
	}
	return safefile.Write(path, document.Write)
}

// WritePages writes each record's page into a folder as a PNG.
func WritePages(ctx context.Context, dir string, s *study.Snapshot, progress study.Progress) error {
	stems := s.Stems()
	return study.Each(ctx, len(s.Entries), progress, func(i int) error {
		return figure.WriteFile(filepath.Join(dir, stems[i]+".png"), sheet(ctx, s, s.Entries[i]), page)
	})
}

func sheet(ctx context.Context, s *study.Snapshot, e *study.Entry) *figure.Figure {
	a, err := s.Analyse(ctx, e, measure.Full)
	if err != nil {
		return &figure.Figure{Title: e.Label(), Message: "This record cannot be shown: " + err.Error()}
	}
	return recordfig.Sheet(e, a)
}

func summary(s *study.Snapshot) *figure.Figure {
	verdicts, flags, events := map[seis.Verdict]int{}, map[seis.Flag]int{}, map[*seis.Event]bool{}
	for _, e := range s.Entries {
		if verdicts[e.Decision.Verdict]++; e.Event != nil {
			events[e.Event] = true
		}
		for _, flag := range e.Flags() {
			flags[flag]++
		}
	}
	f := &figure.Figure{Title: "Avacha report", Caption: []string{fmt.Sprintf("%d records of %d events: %d accepted, %d rejected, %d unreviewed. %d are usable in regressions.",
		len(s.Entries), len(events), verdicts[seis.Accepted], verdicts[seis.Rejected], verdicts[seis.Unreviewed], len(s.Usable()))}}
	if s.Synthetic {
		f.Title += " on synthetic data"
	}
	for _, flag := range seis.AllFlags() {
		if flags[flag] > 0 {
			f.Caption = append(f.Caption, fmt.Sprintf("%d flagged %s. %s", flags[flag], flag, flag.Explain()))
		}
	}
	if changed := s.Settings.Changed(); len(changed) > 0 {
		f.Caption = append(f.Caption, "", "Settings changed from the defaults: "+strings.Join(changed, ", "))
	}
	for _, group := range s.Settings.Groups() {
		var pairs []string
		for _, field := range group.Fields {
			pairs = append(pairs, field.Key+"="+field.Get())
		}
		f.Caption = append(f.Caption, "", group.Title+": "+strings.Join(pairs, ", "))
	}
	return f
}
