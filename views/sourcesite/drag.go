package sourcesite

import (
	"avacha/processing/seis"
	"avacha/processing/sourcestudy"
	"avacha/views/figure/sourcefig"
)

// dragged moves one end of the κ band, or one corner.
func (p *recordPage) dragged(handle string, fHz float64, done bool) {
	entry := p.state.Current
	if entry == nil || entry.Key != p.key || len(p.readings) == 0 {
		return
	}
	decision := entry.Decision
	lower := handle == sourcefig.KappaLow || handle == sourcefig.CornerLow
	plot := p.kappa
	label := "Move the κ band"
	if handle == sourcefig.CornerLow || handle == sourcefig.CornerHigh {
		plot = p.spectrum
		label = "Move a corner"
		corners := decision.Corners.Or(sourcestudy.Corners(p.readings))
		fHz = p.moveEdge(&corners, lower, fHz)
		decision.Corners = seis.Some(corners)
	} else {
		band := decision.KappaBand.Or(p.readings[0].KappaBand)
		fHz = p.moveEdge(&band, lower, fHz)
		decision.KappaBand = seis.Some(band)
	}
	if done {
		p.host.Decide(label, map[seis.RecordKey]seis.Decision{entry.Key: decision})
		return
	}
	plot.HoldAt(fHz)
	p.host.Preview(entry.Key, decision)
}

// moveEdge moves the lower or the upper of two frequencies toward fHz, and returns where it
// stopped: within the record's band, and short of the other.
func (p *recordPage) moveEdge(pair *seis.Band, lower bool, fHz float64) float64 {
	const leastRatio = 1.1
	fHz = min(max(fHz, p.band.LowHz), p.band.HighHz)
	if lower {
		pair.LowHz = min(fHz, pair.HighHz/leastRatio)
		return pair.LowHz
	}
	pair.HighHz = max(fHz, pair.LowHz*leastRatio)
	return pair.HighHz
}

// release returns the κ band and the corners to automatic.
func (p *recordPage) release() {
	entry := p.state.Current
	if entry == nil {
		return
	}
	decision := entry.Decision
	decision.KappaBand = seis.Opt[seis.Band]{}
	decision.Corners = seis.Opt[seis.Band]{}
	p.host.Decide("κ band and corners back to automatic", map[seis.RecordKey]seis.Decision{entry.Key: decision})
}
