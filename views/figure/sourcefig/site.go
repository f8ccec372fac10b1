package sourcefig

import (
	"cmp"
	"fmt"
	"math"

	"avacha/processing/dsp"
	"avacha/processing/seis"
	"avacha/processing/site"
	"avacha/processing/spectrum"
	"avacha/views/figure"
	"avacha/views/words"
)

// StationID starts the ID of a station's mean curve.
const StationID = "station "

// The handles of the edges of the coda bands.
const (
	PGALow  = "pga low"
	PGAHigh = "pga high"
	PGVLow  = "pgv low"
	PGVHigh = "pgv high"
)

// Site shows one station's mean response against the others', beside its ratios, whose IDs are their
// records' keys. If that station has no response, the first is shown.
func Site(r *site.Result, station string) *figure.Figure {
	name := "site_" + string(r.Method)
	if len(r.Responses) == 0 {
		return figure.Empty(name, "No record gives a ratio by this method. "+whatItTakes(r.Method))
	}
	station = cmp.Or(r.Find(station).Station, r.Responses[0].Station)
	quantity := quantityOf(r)
	frequencyAxis := figure.Axis{Label: "Frequency, Hz", Log: true}
	ratioAxis := figure.Axis{Label: quantity, Log: true}
	unity := figure.Marker{At: 1, Horizontal: true, Style: figure.Style{Color: figure.Muted, Dashed: true}}

	chosen := r.Find(station)
	all := figure.Panel{X: frequencyAxis, Y: ratioAxis}
	all.Add(unity)
	addOthers(&all, r, station)
	all.Add(meanLine(chosen, figure.Style{Color: chosenColor, Width: chosenWidth, Label: station}))

	title := station + ", " + words.Count(len(chosen.Members), "record")
	one := figure.Panel{Title: title, X: frequencyAxis, Y: ratioAxis}
	addMembers(&one, chosen)
	one.Add(unity)
	if r.Method == site.Coda {
		pgaBand, pgvBand := r.Bands()
		pga, pgv := r.Corrections(chosen)
		codaBand{"PGV", pgvBand, pgv, PGVLow, PGVHigh, figure.Olive}.addTo(&one)
		codaBand{"PGA", pgaBand, pga, PGALow, PGAHigh, figure.Purple}.addTo(&one)
	}
	return &figure.Figure{
		Name:    name,
		Title:   "Site response: " + quantity,
		Panels:  []figure.Panel{all, one},
		Columns: 2,
		Caption: r.Notes,
	}
}

func quantityOf(r *site.Result) string {
	switch r.Method {
	case site.Residual:
		return "Observed over model"
	case site.Coda:
		return "Coda over that of " + r.Reference
	case site.HV:
		return "Horizontal over vertical"
	case site.Borehole:
		return "Surface over borehole"
	}
	return ""
}

// How the chosen station is drawn.
const (
	chosenColor = figure.Blue
	chosenWidth = 2.2
)

func meanLine(response site.Response, style figure.Style) figure.Line {
	line := figure.Curve(response.Mean, style)
	line.ID = StationID + response.Station
	line.Hint = response.Station
	return line
}

// addOthers draws the other stations' means quietly, at the same frequencies.
func addOthers(p *figure.Panel, r *site.Result, chosen string) {
	const lowestHz, highestHz, pointsPerDecade = 0.01, 1000, 50
	fHz := dsp.LogSpaced(lowestHz, highestHz, pointsPerDecade)
	var lines []figure.Line
	for _, response := range r.Responses {
		if response.Station == chosen {
			continue
		}
		line := meanLine(response, figure.Style{})
		line.X = fHz
		line.Y = make([]float64, len(fHz))
		for i, f := range fHz {
			line.Y[i] = spectrum.At(response.Mean, f)
		}
		lines = append(lines, line)
	}
	p.Add(figure.Others(lines, "other stations", figure.FewCurves)...)
}

// whatItTakes says what to do if a method gives no ratio.
func whatItTakes(method site.Method) string {
	switch method {
	case site.Residual:
		return "It takes usable records with an event, a distance and an S window."
	case site.Coda:
		return "It takes an event whose coda stands above the noise at the reference station and at another. " +
			"If the records are short, let the coda start earlier or last less."
	case site.Borehole:
		return "It takes a station with a sensor at the surface and one in a borehole. Try Residual or H/V."
	}
	return "It takes usable records with a horizontal, a vertical and an S window."
}

// codaBand is a band whose mean corrects a peak.
type codaBand struct {
	peak                  string
	band                  seis.Band
	correction            seis.Opt[float64]
	lowHandle, highHandle string
	color                 figure.Color
}

// addTo shades the band, with edges that can be dragged and a bar at the correction.
func (b codaBand) addTo(p *figure.Panel) {
	edgesHz := []float64{b.band.LowHz, b.band.HighHz}
	label := fmt.Sprintf("%s, %g-%g Hz", b.peak, b.band.LowHz, b.band.HighHz)
	if b.correction.OK {
		label += fmt.Sprintf(": %+.2f", b.correction.V)
		level := math.Pow(10, b.correction.V)
		p.Add(figure.Line{X: edgesHz, Y: []float64{level, level}, Style: figure.Style{Color: b.color, Width: 2.5}})
	}
	p.Add(
		figure.Span{From: b.band.LowHz, To: b.band.HighHz, Style: figure.Style{Color: b.color, Label: label}},
		figure.Marker{At: b.band.LowHz, Handle: b.lowHandle, Style: figure.Style{Color: b.color}},
		figure.Marker{At: b.band.HighHz, Handle: b.highHandle, Style: figure.Style{Color: b.color}},
	)
}

// addMembers draws a station's ratios, with their mean and one deviation about it.
func addMembers(p *figure.Panel, response site.Response) {
	if len(response.Members) > 1 {
		spread := figure.Area{X: response.Mean.FHz, Style: figure.Style{Color: chosenColor, Label: "± deviation"}}
		for i, mean := range response.Mean.Values {
			factor := math.Pow(10, response.Deviation[i])
			spread.Low = append(spread.Low, mean/factor)
			spread.High = append(spread.High, mean*factor)
		}
		p.Add(spread)
	}
	for _, m := range response.Members {
		line := figure.Curve(m.Ratio, figure.Style{Color: figure.Muted, Faint: true, Label: "records"})
		line.ID = string(m.Entry.Key)
		line.Hint = m.Entry.Label()
		if m.Entry.Event != nil {
			line.Hint += ", " + words.Event(m.Entry.Event)
		}
		p.Add(line)
	}
	p.Add(figure.Curve(response.Mean, figure.Style{Color: chosenColor, Width: chosenWidth, Label: "log mean"}))
}
