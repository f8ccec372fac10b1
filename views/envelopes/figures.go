package envelopes

import (
	"context"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/patheffect"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure/envelopefig"
	"avacha/views/figure/fitfig"
	"avacha/views/ui"
	"avacha/views/words"
)

// request is all that the figures depend on.
type request struct {
	study      *study.Snapshot
	current    seis.RecordKey
	band       int
	everyCurve bool
}

// results hold for every band and whichever record is current.
type results struct {
	of        *study.Snapshot
	envelopes *study.Envelopes
	t100Fits  []patheffect.T100
}

// resultsOf averages a study's envelopes, unless it is the one that was averaged last.
func (s *Screen) resultsOf(ctx context.Context, snapshot *study.Snapshot) (results, error) {
	if snapshot == s.latest.of {
		return s.latest, nil
	}
	progress := ui.Counting(ctx, s.average, s.shapes, s.freePaths)
	envelopes, err := snapshot.EnvelopesAndWindows(ctx, &s.envelopeCache, &s.windowCache, progress)
	if err != nil {
		return results{}, err
	}
	t100Fits := patheffect.FitT100(snapshot.Flatfile(), snapshot.Settings.Fit)
	s.latest = results{of: snapshot, envelopes: envelopes, t100Fits: t100Fits}
	return s.latest, nil
}

// prepare makes the figures off the UI goroutine. It returns what shows them, or nil if it is cancelled.
func (s *Screen) prepare(ctx context.Context, asked request) (show func()) {
	found, err := s.resultsOf(ctx, asked.study)
	if err != nil {
		return nil
	}
	trials, err := asked.study.WindowTrials(ctx, &s.windowCache, asked.band, nil)
	if err != nil {
		return nil
	}
	chosen := asked.study.Settings
	trmsColumn := regress.Duration.DefaultY(asked.study.Flatfile())[asked.band]
	drawAverage := envelopefig.Average
	if asked.everyCurve {
		drawAverage = envelopefig.AverageAmongAll
	}
	average := drawAverage(found.envelopes, asked.band, asked.current)
	t100 := envelopefig.T100(found.t100Fits)
	windows := fitfig.Windows(trmsColumn, trials, chosen.Processing.WindowK)
	shapes := envelopefig.Shapes(found.envelopes, asked.band, chosen.Envelope.IntrinsicQ)
	scattering := found.envelopes.Estimates()
	freePaths := envelopefig.FreePaths(scattering, chosen.Envelope)
	notes := notesOn(found.envelopes, asked.band)
	caution := found.envelopes.Caution()
	return func() {
		s.results = found
		s.average.SetFigure(average)
		s.t100.SetFigure(t100)
		s.windows.SetFigure(windows)
		s.shapes.SetFigure(shapes)
		s.freePaths.SetFigure(freePaths)
		s.delayTable.SetSource(delayTable(scattering))
		s.freePathTable.SetSource(freePathTable(scattering, chosen.Envelope))
		ui.SetText(s.notes, notes)
		s.warnings.Set(caution)
		s.t100Notes.Set(t100.Caption...)
	}
}

// notesOn says what a band's average rests on, and why it has no tm if that is so.
func notesOn(envelopes *study.Envelopes, band int) string {
	notes := []string{words.Count(len(envelopes.Members[band]), "horizontal") + " in this band."}
	for _, d := range envelopes.Estimates().Delays {
		if d.Band == measure.Bands()[band] && d.Why != "" {
			notes = append(notes, "No tm: "+d.Why+".")
		}
	}
	return strings.Join(notes, "\n")
}
