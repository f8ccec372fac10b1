package sourcefig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/regress"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
)

// Scaling shows moment against corner, magnitude and the catalogue's moment, and κ against
// distance, and returns the fits' coefficients. current is the key of the record to ring.
func Scaling(s *study.Snapshot, current string) (*figure.Figure, *table.Rows) {
	f := &figure.Figure{Name: "source_scaling", Title: "Source scaling and κ", Columns: 2}
	flatfile, coefficients := s.Flatfile(), table.New("against", "y", "term", "estimate", "se")
	for _, fit := range []struct{ against, needs string }{
		{"f0_hz", "a spectral moment"}, {"magnitude", "both a spectral moment and a magnitude"},
		{"catalogue_m0", "both a spectral moment and a catalogue Mw"}, {"rhyp_km", "both κ and a distance"},
	} {
		request := regress.Request{Model: regress.Scaling, Y: "m0_nm", Options: s.Settings.Fit}
		if request.Options.Against = fit.against; fit.against == "rhyp_km" {
			request.Model, request.Y = regress.Kappa, "kappa_s"
		}
		result, err := regress.Fit(flatfile, request)
		if result == nil || len(result.Points) == 0 {
			hidden := figure.Axis{Hidden: true}
			f.Panels = append(f.Panels, figure.Panel{X: hidden, Y: hidden, Message: "No usable record has " + fit.needs + "."})
			continue
		}
		p := fitfig.Panel(result, fitfig.Options{Current: current, Medium: s.Settings.Source})
		switch fit.against {
		case "f0_hz":
			p = cornerPanel(s, result, current)
		case "catalogue_m0":
			addEquality(&p, result)
		}
		if p.Title = "too few points for a fit"; err == nil {
			p.Title = fitfig.Summary(result)
			for _, row := range regress.Coefficients([]*regress.Result{result}).Cells {
				coefficients.Add(append([]table.Cell{table.Text(fit.against)}, row...)...)
			}
		}
		f.Panels = append(f.Panels, p)
	}
	return f, coefficients
}

func pow10(v float64) float64 { return math.Pow(10, v) }

// addEquality draws the line on which the spectral moment is the catalogue's.
func addEquality(p *figure.Panel, r *regress.Result) {
	ends := []float64{math.Inf(1), 0}
	for _, q := range r.Points {
		ends[0], ends[1] = min(ends[0], pow10(q.X)/2), max(ends[1], 2*pow10(q.X))
	}
	p.Layers = slices.Insert(p.Layers, 0, figure.Layer(figure.Line{X: ends, Y: ends, Style: figure.Style{Color: figure.Muted, Dashed: true, Label: "equal"}}))
}

// cornerPanel shows records and their events' means among lines of constant stress drop.
func cornerPanel(s *study.Snapshot, r *regress.Result, current string) figure.Panel {
	records := figure.Points{Style: figure.Style{Color: figure.Muted, Faint: true, Label: "records"}}
	events := figure.Points{Glyph: figure.Square, Style: figure.Style{Color: figure.Blue, Label: "events"}}
	ring := figure.Points{Glyph: figure.Ring, Style: figure.Style{Width: 2}}
	vs, inFit := s.Settings.Source.VsKmS, map[string]bool{}
	for _, q := range r.Records {
		inFit[q.IDs[0]] = true
	}
	entries := slices.DeleteFunc(s.Usable(), func(e *study.Entry) bool { return !inFit[string(e.Key)] })
	mark := func(m source.Model, name string, e *study.Entry) figure.Point {
		hint := fmt.Sprintf("%s: Mw %.2f, f0 %.3g Hz, %.3g MPa", name, source.Mw(m.M0Nm), m.F0Hz, m.StressDropMPa(vs))
		return figure.Point{X: m.F0Hz, Y: m.M0Nm, ID: string(e.Key), Hint: hint}
	}
	f0, m0 := figure.Range{Min: math.Inf(1)}, figure.Range{Min: math.Inf(1)}
	for _, e := range entries {
		m, _ := e.SourceModel()
		records.Points = append(records.Points, mark(m, e.Label(), e))
		f0, m0 = figure.Range{Min: min(f0.Min, m.F0Hz/1.6), Max: max(f0.Max, 1.6*m.F0Hz)}, figure.Range{Min: min(m0.Min, m.M0Nm/4), Max: max(m0.Max, 4*m.M0Nm)}
		if string(e.Key) == current {
			ring.Points = []figure.Point{{X: m.F0Hz, Y: m.M0Nm, Radius: 8}}
		}
	}
	for _, e := range study.EventSources(entries) {
		q, spread := mark(e.Model(), e.Event.ID, e.Entries[0]), pow10(e.LogM0.Deviation.V)
		q.Low, q.High = q.Y/spread, q.Y*spread
		events.Points = append(events.Points, q)
	}
	p := figure.Panel{X: figure.Axis{Label: "f0, Hz", Log: true, Range: f0}, Y: figure.Axis{Label: "M0, N m", Log: true, Range: m0}}
	p.Add(stressDrops(f0, m0, vs)...)
	if r.Fitted() {
		at := func(logF0 float64) float64 { return r.Predict(regress.Case{X: logF0}) }
		p.Add(figure.Line{X: []float64{pow10(r.Xs.Min), pow10(r.Xs.Max)}, Y: []float64{at(r.Xs.Min), at(r.Xs.Max)}, Style: figure.Style{Width: 1.8}})
	}
	p.Add(records, events, ring)
	return p
}

// stressDrops returns a line for each power of ten that crosses the ranges, named near where it enters them.
func stressDrops(f0, m0 figure.Range, vsKmS float64) (layers []figure.Layer) {
	for power := -4; power <= 4; power++ {
		mpa := math.Pow10(power)
		moment := func(f0Hz float64) float64 { return mpa / source.Model{M0Nm: 1, F0Hz: f0Hz}.StressDropMPa(vsKmS) }
		xs, style := []float64{f0.Min / 100, f0.Max * 100}, figure.Style{Color: figure.Muted, Faint: true, Dashed: true}
		enters := max(f0.Min*math.Pow(f0.Max/f0.Min, 0.02), source.CornerHz(m0.Max/math.Pow(m0.Max/m0.Min, 0.08), mpa, vsKmS))
		layers = append(layers, figure.Line{X: xs, Y: []float64{moment(xs[0]), moment(xs[1])}, Backdrop: true, Hint: fmt.Sprintf("%g MPa", mpa), Style: style},
			figure.Points{Style: figure.Style{Color: figure.Muted}, Points: []figure.Point{{X: enters, Y: moment(enters), Radius: 0.1, Text: fmt.Sprintf("%g MPa", mpa)}}})
	}
	return layers
}
