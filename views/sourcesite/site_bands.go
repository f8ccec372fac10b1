package sourcesite

import (
	"fmt"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/views/figure/sourcefig"
	"avacha/views/ui"
)

// bandRows have the two edges of each coda band.
func (p *sitePage) bandRows() fyne.CanvasObject {
	edges := func(low, high string) fyne.CanvasObject {
		return container.NewGridWithColumns(2, p.settings.Control(low), p.settings.Control(high))
	}
	return ui.Form(
		widget.NewLabel("Band for PGA, Hz"), edges("coda_pga_low_hz", "coda_pga_high_hz"),
		widget.NewLabel("Band for PGV, Hz"), edges("coda_pgv_low_hz", "coda_pgv_high_hz"))
}

// bandDragged moves an edge of a coda band. The corrections follow at once, and the settings on release.
func (p *sitePage) bandDragged(handle string, fHz float64, done bool) {
	if p.result == nil || p.result.Method != site.Coda {
		return
	}
	moved := *p.result
	moved.PGABand, moved.PGVBand = moved.Bands()
	band := &moved.PGABand
	if handle == sourcefig.PGVLow || handle == sourcefig.PGVHigh {
		band = &moved.PGVBand
	}
	fHz = moveCodaEdge(band, handle == sourcefig.PGALow || handle == sourcefig.PGVLow, fHz)
	p.result = &moved
	p.summary.SetSource(p.summaryTable())
	p.showStation(p.station)
	if !done {
		p.plot.HoldAt(fHz)
		return
	}
	p.setBands("Move a coda band", moved.PGABand, moved.PGVBand)
}

// moveCodaEdge moves an edge toward fHz, to two digits, and returns where it stopped: within what the
// settings allow, and short of the other edge.
func moveCodaEdge(band *seis.Band, lower bool, fHz float64) float64 {
	const lowestHz, highestHz = 0.05, 50
	// A band of a third of an octave is as wide as the spectra's smoothing.
	const leastRatio = 1.26
	edge := &band.HighHz
	if lower {
		edge = &band.LowHz
		fHz = min(fHz, band.HighHz/leastRatio)
	} else {
		fHz = max(fHz, band.LowHz*leastRatio)
	}
	*edge, _ = strconv.ParseFloat(fmt.Sprintf("%.2g", min(max(fHz, lowestHz), highestHz)), 64) // it was just printed
	return *edge
}

func (p *sitePage) setBands(label string, pga, pgv seis.Band) {
	p.set(label,
		fmt.Sprintf("coda_pga_low_hz=%g", pga.LowHz), fmt.Sprintf("coda_pga_high_hz=%g", pga.HighHz),
		fmt.Sprintf("coda_pgv_low_hz=%g", pgv.LowHz), fmt.Sprintf("coda_pgv_high_hz=%g", pgv.HighHz))
	// If they were not stored, the plot must not go on showing them.
	p.requested = nil
	p.Show(p.state)
}

func (p *sitePage) restoreBands() {
	pga, pgv := site.CorrectionBands()
	p.setBands("Take the paper's coda bands", pga, pgv)
}

// termsNote warns where the regression has other fixed terms than these, as it has once a band is moved.
func (p *sitePage) termsNote(result *site.Result) []string {
	fit := p.state.Study.Settings.Fit
	pga, pgv := result.Terms()
	hasTerms := fit.FixedPGA != "" || fit.FixedPGV != ""
	if result.Method != site.Coda || !hasTerms || fit.FixedPGA == pga && fit.FixedPGV == pgv {
		return nil
	}
	return []string{"The peak regression's fixed terms are not these corrections."}
}
