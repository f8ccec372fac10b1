package regress

import (
	"errors"
	"math"
	"strings"

	"avacha/processing/envelope"
	"avacha/processing/internal/selection"
	"avacha/processing/settings"
	"avacha/processing/source"
)

// The flatfile's columns for the window of Trms: its length as measured, and what the segment's end took off it.
const (
	windowColumn    = "sp_window_s"
	windowCutColumn = "sp_window_cut_s"
)

// notableCutPercent is how much of its window a record may lack without a warning. Trms loses about half as much.
const notableCutPercent = 10

var errNoWindow = errors.New("the table has no column " + windowColumn + ", the length in s of the window that Trms " +
	"was measured in, which subtract_source needs; add it, or process the records again")

func (r *pointReader) subtractsSource() bool {
	return r.definition.RmsDuration && r.Options.SubtractSource
}

// windowIsCut reports whether the current row's segment ends well within its window of Trms.
func (r *pointReader) windowIsCut() bool {
	cutS := r.rows.Number(windowCutColumn)
	return 100*cutS > notableCutPercent*(r.rows.Number(windowColumn)+cutS)
}

// pathTrmsS takes the source off the current row's Trms. It is NaN where whyNoPathTrms has a reason.
func (r *pointReader) pathTrmsS(trmsS, magnitude float64) float64 {
	pathS := envelope.PathTrmsS(trmsS, source.DurationS(magnitude, 0), r.rows.Number(windowColumn))
	if !pathS.OK {
		return math.NaN()
	}
	return pathS.V
}

func (r *pointReader) whyNoPathTrms(magnitude float64) string {
	windowS := r.rows.Number(windowColumn)
	switch {
	case !(windowS > 0):
		return "without " + windowColumn
	case source.DurationS(magnitude, 0)/windowS > envelope.LargestSourceShare:
		return "whose source lasts over a third of the window"
	}
	return "shorter than the source alone"
}

func warnOfDurations(r *Result, options settings.Fit) {
	const largest = selection.LargestPointSource
	if r.Magnitudes.Max > largest && !options.SubtractSource {
		r.warn("Above magnitude %g the source lengthens Trms; subtract its share, or filter by magnitude.", largest)
	}
	notMw := r.countRecords(func(p Point) bool { return p.Magnitude > largest && !strings.HasPrefix(p.Scale, "mw") })
	if notMw > 0 && options.SubtractSource {
		r.warn("The sources of %d of the %d records are subtracted with another magnitude taken as Mw.",
			notMw, len(r.Records))
	}
	cut := r.countRecords(func(p Point) bool { return p.cutWindow })
	if cut > 0 {
		r.warn("The segment of %d of the %d records lacks over %d %% of the window, so their Trms is too short.",
			cut, len(r.Records), notableCutPercent)
	}
}
