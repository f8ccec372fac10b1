// Package sourcefig draws source spectra with their models, and site response.
package sourcefig

import (
	"fmt"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/spectrum"
	"avacha/processing/table"
	"avacha/views/figure"
)

// Method is a way to read the source from a spectrum.
type Method int

// The methods.
const (
	Andrews Method = iota
	LeastSquares
	TwoCorners
)

// The handles of the markers that can be dragged.
const (
	KappaLow, KappaHigh   = "kappa low", "kappa high"
	CornerLow, CornerHigh = "corner low", "corner high"
)

// Reading is all that one horizontal's spectrum says of the source.
type Reading struct {
	measure.SourceEstimate
	Component string
	// Signal is the whole spectrum, with any site response divided out.
	Signal            seis.Curve
	Fitted            source.Fitted
	Two               source.TwoCorners
	FittedErr, TwoErr error
}

// Read applies every method to a record's horizontals. site, if it is not empty, is divided out first.
func Read(a *measure.Analysis, site seis.Curve) []Reading {
	var readings []Reading
	for i, v := range a.Measures.Components {
		if v.Vertical || len(a.Signals[i].Signal.FHz) == 0 {
			continue
		}
		r := Reading{SourceEstimate: a.Source(i, site), Component: v.Component, Signal: a.Signals[i].Signal}
		if r.FittedErr, r.TwoErr = r.Err, r.Err; len(site.FHz) > 0 {
			r.Signal = spectrum.Ratio(r.Signal, site)
		}
		if r.Err == nil {
			r.Fitted, r.FittedErr = source.Fit(r.Spectrum, r.Path, a.Options.Processing.SmoothingHalfWidth)
			// The corners belong to the record, so the second horizontal takes the first one's.
			corners := a.Decision.Corners
			if len(readings) > 0 && readings[0].TwoErr == nil {
				corners = seis.Some(Corners(readings))
			}
			r.Two, r.TwoErr = source.FitTwoCorners(r.Spectrum, r.KappaS, r.Path, corners)
		}
		readings = append(readings, r)
	}
	return readings
}

// Corners are the two-corner model's, or the zero Band if there is none.
func Corners(readings []Reading) seis.Band {
	for _, r := range readings {
		if r.TwoErr == nil {
			return seis.Band{LowHz: r.Two.Low.F0Hz, HighHz: r.Two.High.F0Hz}
		}
	}
	return seis.Band{}
}

func (r Reading) model(method Method) (at func(float64, source.Path) float64, text string, err error) {
	single := func(m source.Model) string {
		return fmt.Sprintf("Mw %.2f, f0 %.3g Hz, %.3g MPa", source.Mw(m.M0Nm), m.F0Hz, m.StressDropMPa(r.Path.Medium.VsKmS))
	}
	switch method {
	case LeastSquares:
		return r.Fitted.Acceleration, single(r.Fitted.Model), r.FittedErr
	case TwoCorners:
		return r.Two.Acceleration, fmt.Sprintf("Mw %.2f and %.2f", source.Mw(r.Two.Low.M0Nm), source.Mw(r.Two.High.M0Nm)), r.TwoErr
	}
	return r.Andrews.Acceleration, single(r.Andrews), r.Err
}

const noSpectrum = "This record has no horizontal with ground motion."

// Spectrum shows the displacement spectra with a method's models.
func Spectrum(readings []Reading, method Method) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("source_spectrum", noSpectrum)
	}
	p := figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: figure.Axis{Label: "Displacement spectrum, cm·s", Log: true, Decades: 7}}
	for _, r := range readings {
		color := figure.ComponentColor(r.Component, false)
		p.Add(figure.Curve(spectrum.Integrated(r.Signal, 2), figure.Style{Color: color, Faint: true}),
			figure.Curve(spectrum.Integrated(r.Spectrum, 2), figure.Style{Color: color, Width: 1.3, Label: r.Component}))
		at, text, err := r.model(method)
		if err != nil {
			p.Add(figure.Note{Text: r.Component + ": " + err.Error(), Corner: figure.BottomLeft, Color: color})
			continue
		}
		model := spectrum.Map(r.Spectrum, func(f, _ float64) float64 { return at(f, r.Path) })
		p.Add(figure.Curve(spectrum.Integrated(model, 2), figure.Style{Color: color, Width: 2, Dashed: true, Label: r.Component + " model"}),
			figure.Note{Text: r.Component + ": " + text, Corner: figure.BottomLeft, Color: color})
		if f0, one := map[Method]float64{Andrews: r.Andrews.F0Hz, LeastSquares: r.Fitted.F0Hz}[method]; one {
			p.Add(figure.Marker{At: f0, Text: "f0", Style: figure.Style{Color: color, Faint: true}})
		}
	}
	if corners := Corners(readings); method == TwoCorners && corners.HighHz > 0 {
		addEdges(&p, corners, CornerLow, CornerHigh)
	}
	return figure.Single("source_spectrum", "Source spectrum", p)
}

func addEdges(p *figure.Panel, band seis.Band, low, high string) {
	style := figure.Style{Width: 1.6}
	p.Add(figure.Marker{At: band.LowHz, Text: fmt.Sprintf("%.3g Hz", band.LowHz), Handle: low, Style: style},
		figure.Marker{At: band.HighHz, Text: fmt.Sprintf("%.3g Hz", band.HighHz), Handle: high, Style: style})
}

// Kappa shows the acceleration spectra on a linear frequency axis, with the band and the fitted decay.
func Kappa(readings []Reading) *figure.Figure {
	if len(readings) == 0 {
		return figure.Empty("kappa", noSpectrum)
	}
	band, fs := readings[0].KappaBand, readings[0].Signal.FHz
	p := figure.Panel{
		X: figure.Axis{Label: "Frequency, Hz", Range: figure.Range{Max: 1.03 * max(fs[len(fs)-1], band.HighHz)}},
		Y: figure.Axis{Label: "Acceleration spectrum, cm/s", Log: true, Decades: 4},
	}
	p.Add(figure.Span{From: band.LowHz, To: band.HighHz, Style: figure.Style{Color: figure.Muted, Label: "κ band"}})
	for _, r := range readings {
		color, text := figure.ComponentColor(r.Component, false), fmt.Sprintf("κ = %.4f s", r.Decay.KappaS)
		p.Add(figure.Curve(r.Signal, figure.Style{Color: color, Label: r.Component}))
		if r.DecayErr != nil {
			text = r.DecayErr.Error()
		} else {
			p.Add(figure.Line{X: []float64{band.LowHz, band.HighHz}, Y: []float64{r.Decay.Acceleration(band.LowHz), r.Decay.Acceleration(band.HighHz)},
				Style: figure.Style{Color: color, Width: 2, Dashed: true}})
		}
		p.Add(figure.Note{Text: r.Component + ": " + text, Corner: figure.BottomLeft, Color: color})
	}
	addEdges(&p, band, KappaLow, KappaHigh)
	return figure.Single("kappa", "High-frequency decay", p)
}

// Columns are those of Rows.
func Columns() []string {
	return []string{"component", "method", "mw", "m0_nm", "f0_hz", "kappa_s", "radius_km", "stress_drop_mpa", "log_m0_se", "log_f0_se", "kappa_se", "remarks"}
}

// Rows returns a row for each horizontal and model.
func Rows(readings []Reading) [][]table.Cell {
	var rows [][]table.Cell
	for _, r := range readings {
		add := func(method string, m source.Model, err error, errors ...float64) {
			row := append([]table.Cell{table.Text(r.Component), table.Text(method)}, make([]table.Cell, len(Columns())-2)...)
			remarks := strings.Join(r.Doubts, "; ")
			if vs := r.Path.Medium.VsKmS; err == nil {
				for i, v := range append([]float64{source.Mw(m.M0Nm), m.M0Nm, m.F0Hz, m.KappaS, m.RadiusKm(vs), m.StressDropMPa(vs)}, errors...) {
					row[2+i] = table.Number(v)
				}
			} else {
				remarks = err.Error()
			}
			row[len(row)-1] = table.Text(remarks)
			rows = append(rows, row)
		}
		add("Andrews", r.Andrews, r.Err)
		add("least squares", r.Fitted.Model, r.FittedErr, r.Fitted.LogM0Error, r.Fitted.LogF0Error, r.Fitted.KappaErrorS)
		add("lower corner", r.Two.Low, r.TwoErr)
		add("upper corner", r.Two.High, r.TwoErr)
	}
	return rows
}
