package measure

import (
	"avacha/processing/internal/numeric"
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// wholeSpectrum smooths the spectrum of the whole segment, which no window has cut.
func wholeSpectrum(whole *motion.Spectrum) spectrum.Smoother {
	const (
		// It is only asked about low frequencies.
		topHz            = 25
		halfWidthDecades = 0.1
	)
	count := min(len(whole.Lines), int(topHz/whole.StepHz())+2)
	bins := spectrum.Fourier{StepHz: whole.StepHz(), Power: make([]float64, count)}
	for k := range bins.Power {
		bins.Power[k] = numeric.Power(whole.Lines[k]) * whole.StepS * whole.StepS
	}
	return bins.Smooth(spectrum.Options{Method: settings.Plain, HalfWidth: halfWidthDecades})
}

// lowestResolvedHz is the frequency from which a window's spectrum is the signal's.
//
// That takes at least one cycle in the window. Also, a window that cuts through a long pulse
// leaks a flat floor into the low frequencies. A part cannot hold more than the whole, so the
// floor shows where the window's spectrum exceeds that of the whole segment. The test and its
// limits are ours.
func lowestResolvedHz(windowed seis.Curve, whole spectrum.Smoother, window seis.Span) float64 {
	const (
		// The tapers, a tenth of the window each, stop the leak at about this many cycles.
		mostCycles = 15
		topHz      = 15
		// Two waves can cancel in the whole, so only a large excess starts a leak. A smaller one continues it.
		startingExcess, continuingExcess = 1.7, 1.2
	)
	lowestHz := 1 / window.LengthS()
	leaking := false
	for i, fHz := range windowed.FHz {
		if fHz > min(mostCycles/window.LengthS(), topHz) {
			break
		}
		excess := windowed.Values[i] / whole(fHz)
		leaking = excess > startingExcess || leaking && excess > continuingExcess
		if leaking {
			lowestHz = max(lowestHz, justOver*fHz)
		}
	}
	return lowestHz
}
