package sourcefig

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/colocated"
	"avacha/processing/dsp"
	"avacha/processing/safefile"
	"avacha/views/figure"
)

// SensorSpectra shows a pair's ratio, phase and coherence, and picks out one of its Events. The ID of an
// event's curve is the key of the sensor's record. tolerance is a factor, such as 1.1.
func SensorSpectra(pair *colocated.Pair, event int, tolerance float64) *figure.Figure {
	return &figure.Figure{
		Name:       sensorsName(pair),
		Title:      pair.Summary(),
		Panels:     []figure.Panel{sensorRatios(pair, event, tolerance), sensorPhases(pair), sensorCoherences(pair)},
		RowWeights: []float64{2.2, 1, 1},
		SharedX:    true,
		Caption:    slices.Concat(pair.Findings, pair.Remarks),
	}
}

func sensorsName(pair *colocated.Pair) string {
	return "site_sensors_" + safefile.Name(pair.Station+"_"+pair.Sensor+"_"+pair.Reference)
}

// SensorTraces lays the two records of one of a pair's Events over each other. It opens on the strongest
// motion, close enough for single swings to be compared.
func SensorTraces(pair *colocated.Pair, event int, overlay colocated.Overlay) *figure.Figure {
	e := &pair.Events[event]
	f := &figure.Figure{
		Name:    sensorsName(pair) + "_traces",
		Title:   pair.Name(),
		SharedX: true,
		Caption: []string{fmt.Sprintf("%s is turned to the directions of %s.", pair.Reference, pair.Sensor)},
	}
	timeAxis := figure.Axis{Label: "Time in the record of " + pair.Reference + ", s", Range: closeUp(e, overlay)}
	for row, traces := range overlay.Traces {
		// The reference is broad and grey, so that it shows beneath a sensor that agrees with it.
		reference := figure.Style{Color: figure.Muted, Width: 3}
		sensor := figure.Style{Color: figure.ComponentColor(traces.Name, traces.Vertical)}
		p := figure.Panel{X: timeAxis, Y: figure.Axis{Label: traces.Name + ", cm/s²", Symmetric: true}}
		if row == 0 {
			p.Title = fmt.Sprintf("%s, %.2g-%.2g Hz", e.Name(), overlay.Band.LowHz, overlay.Band.HighHz)
			reference.Label = pair.Reference
			sensor.Label = pair.Sensor
		}
		p.Add(
			figure.Trace{Series: traces.Reference, Undotted: true, Style: reference},
			figure.Trace{Series: traces.Sensor, Undotted: true, Style: sensor},
		)
		f.Panels = append(f.Panels, p)
	}
	return f
}

// closeUp is a stretch of the window about the reference's peak.
func closeUp(event *colocated.Event, overlay colocated.Overlay) figure.Range {
	// It holds this many cycles of the highest frequency.
	const cycles = 50
	window := event.Window
	lengthS := min(cycles/overlay.Band.HighHz, window.LengthS())
	var highest, peakS float64
	for _, traces := range overlay.Traces {
		peak, at := dsp.Peak(traces.Reference.Values)
		if peak > highest {
			highest = peak
			peakS = traces.Reference.TimeS(at)
		}
	}
	fromS := min(max(peakS-lengthS/3, window.FromS), window.ToS-lengthS)
	return figure.Range{Min: fromS, Max: fromS + lengthS}
}

func againstFrequency(y figure.Axis) figure.Panel {
	return figure.Panel{X: figure.Axis{Label: "Frequency, Hz", Log: true}, Y: y}
}

func sensorRatios(pair *colocated.Pair, shown int, tolerance float64) figure.Panel {
	p := againstFrequency(figure.Axis{Label: pair.Sensor + " over " + pair.Reference, Log: true})
	limits := figure.Style{Color: figure.Muted, Dashed: true, Label: fmt.Sprintf("±%.3g %%", 100*(tolerance-1))}
	p.Add(
		figure.Marker{At: 1 / tolerance, Horizontal: true, Style: limits},
		figure.Marker{At: tolerance, Horizontal: true, Style: limits},
	)
	if len(pair.Events) > 1 {
		addEventRatios(&p, pair, shown)
	}
	for _, c := range pair.Components {
		deviation := func(point colocated.Point) float64 { return math.Pow(10, point.LogDeviation.Or(math.NaN())) }
		p.Add(figure.Area{
			X:     valuesOf(c, func(point colocated.Point) float64 { return point.FHz }),
			Low:   valuesOf(c, func(point colocated.Point) float64 { return point.Ratio / deviation(point) }),
			High:  valuesOf(c, func(point colocated.Point) float64 { return point.Ratio * deviation(point) }),
			Style: figure.Style{Color: figure.ComponentColor(c.Name, c.Vertical)},
		})
		addSensorMean(&p, c, c.Name, func(point colocated.Point) float64 { return point.Ratio })
	}
	hasPoints := func(c colocated.Component) bool { return len(c.Points) > 0 }
	if !slices.ContainsFunc(pair.Components, hasPoints) {
		p.Message = "Nothing stands above the noise of both."
	}
	return p
}

// addEventRatios draws the ratios of the event whose traces are shown in colour, and the others in grey.
func addEventRatios(p *figure.Panel, pair *colocated.Pair, shown int) {
	for i, event := range pair.Events {
		for _, channel := range event.Channels {
			line := figure.Curve(channel.Ratio, figure.Style{Color: figure.Muted, Faint: true, Label: "events"})
			if i == shown {
				line.Style = figure.Style{Color: figure.ComponentColor(channel.Name, channel.Vertical), Dashed: true}
			}
			line.ID = string(event.Sensor.Key)
			line.Hint = event.Name() + ", " + channel.Name
			p.Add(line)
		}
	}
}

func sensorPhases(pair *colocated.Pair) figure.Panel {
	p := againstFrequency(figure.Axis{Label: "Phase, °", Symmetric: true})
	p.Add(figure.Note{Text: "less polarity and delay", Corner: figure.BottomLeft, Color: figure.Muted})
	for _, c := range pair.Components {
		addSensorMean(&p, c, "", func(point colocated.Point) float64 { return point.PhaseDeg })
	}
	return p
}

func sensorCoherences(pair *colocated.Pair) figure.Panel {
	p := againstFrequency(figure.Axis{Label: "Coherence", Range: figure.Range{Min: 0, Max: 1.08}})
	for _, c := range pair.Components {
		addSensorMean(&p, c, "", func(point colocated.Point) float64 { return point.Coherence })
	}
	return p
}

// addSensorMean draws a component's mean, with a ring at each point that is too noisy to be judged.
func addSensorMean(p *figure.Panel, c colocated.Component, label string, value func(colocated.Point) float64) {
	color := figure.ComponentColor(c.Name, c.Vertical)
	p.Add(figure.Line{
		X:     valuesOf(c, func(point colocated.Point) float64 { return point.FHz }),
		Y:     valuesOf(c, value),
		Style: figure.Style{Color: color, Width: 1.8, Label: label},
	})
	noisy := figure.Points{Glyph: figure.Ring, Style: figure.Style{Color: figure.Muted}}
	for _, point := range c.Points {
		if !point.Judged {
			noisy.Points = append(noisy.Points, figure.Point{X: point.FHz, Y: value(point), Radius: 3})
		}
	}
	if label != "" {
		noisy.Style.Label = "noisy"
	}
	if len(noisy.Points) > 0 {
		p.Add(noisy)
	}
}

// valuesOf has a NaN wherever frequencies are missing, so that no line bridges them.
func valuesOf(c colocated.Component, value func(colocated.Point) float64) []float64 {
	// Neighbours are a third of an octave apart, a factor of 1.26.
	const gapRatio = 1.4
	var values []float64
	for i, point := range c.Points {
		if i > 0 && point.FHz > gapRatio*c.Points[i-1].FHz {
			values = append(values, math.NaN())
		}
		values = append(values, value(point))
	}
	return values
}
