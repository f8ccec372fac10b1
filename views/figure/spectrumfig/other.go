package spectrumfig

import (
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/words"
)

// Other is a record whose spectra are laid over the current one's. A line's ID is the record's key.
type Other struct {
	key         seis.RecordKey
	label, hint string
	spectra     recordspectra.Comparison
}

// OtherOf names a record's spectra for drawing.
func OtherOf(entry *study.Entry, spectra recordspectra.Comparison) Other {
	other := Other{key: entry.Key, label: entry.Label(), hint: recordfig.Title(entry), spectra: spectra}
	magnitude := words.Magnitude(entry.Event)
	if magnitude != "" {
		other.label += " " + magnitude
	}
	return other
}

// line draws the ith of count records, or nothing if x is empty. The legend names each record
// while there are colours enough; hovering always does.
func (o Other) line(x, y []float64, i, count int) []figure.Layer {
	const distinctColors = 7
	if len(x) == 0 {
		return nil
	}
	style := figure.Style{Color: figure.Category(i), Width: 1.2, Label: o.label}
	if count > distinctColors {
		style = figure.Style{Color: figure.Blue, Faint: true, Label: "other records"}
	}
	return []figure.Layer{figure.Line{X: x, Y: y, Style: style, ID: string(o.key), Hint: o.hint}}
}
