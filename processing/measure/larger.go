package measure

import "avacha/processing/seis"

// PeakOf returns the PGV for seis.Velocity, the PGD for seis.Displacement and else the PGA,
// with its time in seconds after the record's start.
func (v *Values) PeakOf(motion seis.Unit) (peak, timeS seis.Opt[float64]) {
	switch motion {
	case seis.Velocity:
		return v.PGV, v.PGVTimeS
	case seis.Displacement:
		return v.PGD, v.PGDTimeS
	}
	return v.PGA, v.PGATimeS
}

// LargerHorizontal returns the horizontal component with the larger peak of that motion.
// If no horizontal has a peak it returns the vertical, and if that has none either, nil.
func (m *Measures) LargerHorizontal(motion seis.Unit) *Values {
	var horizontals, verticals []*Values
	for i := range m.Components {
		v := &m.Components[i]
		if v.Vertical {
			verticals = append(verticals, v)
		} else {
			horizontals = append(horizontals, v)
		}
	}
	larger := withLargestPeak(horizontals, motion)
	if larger == nil {
		return withLargestPeak(verticals, motion)
	}
	return larger
}

// withLargestPeak returns the first of equals, and nil if none has a peak.
func withLargestPeak(components []*Values, motion seis.Unit) *Values {
	var largest *Values
	var largestPeak float64
	for _, v := range components {
		peak, _ := v.PeakOf(motion)
		if peak.OK && (largest == nil || peak.V > largestPeak) {
			largest = v
			largestPeak = peak.V
		}
	}
	return largest
}
