package measure

import (
	"avacha/processing/motion"
	"avacha/processing/seis"
	"avacha/processing/spectrum"
)

// Depth says how far an analysis goes. Each depth includes those before it.
type Depth int

// The depths.
const (
	// Quick gives choices, flags, traces, spectra, peaks, energy and source parameters:
	// what must follow the pointer during a drag.
	Quick Depth = iota
	// Enveloped adds the band envelopes and Trms.
	Enveloped
	// Full adds the response spectra and RotD50, which completes the Measures.
	Full
)

// Analysis is a record's measures with the signals behind them. It is never modified
// after it is returned, so views may keep it.
type Analysis struct {
	Record   *seis.Record
	Depth    Depth
	Measures *Measures
	// Limits is the widest band that the instrument allows.
	Limits    seis.Band
	NyquistHz float64
	// Signals follow the record's components.
	Signals []Signals
	// Window is the stretch that the spectra are of: the S window or, without one, what
	// the segment holds after P.
	Window   seis.Span
	Decision seis.Decision
	Options  Options
	// AsIs says that an agency's corrected data were measured unfiltered.
	AsIs bool
	// Rotation is nil unless the analysis comes from Rotated.
	Rotation *Rotation

	rotator *rotator
	// roughSpan is the span as the widest band shows it, before the band is chosen.
	roughSpan seis.Span
	// background gives the noise's power for the span and the Husid curve. It is the noise
	// window or, without one, the segment's end if the coda has died before it.
	background seis.Opt[seis.Span]
}

// Signals are one component's series and spectra. Without ground motion only Raw is set.
type Signals struct {
	// Raw is the whole trace as it was read, in the trace's own unit.
	Raw seis.Series
	// NoMotion says why there is no ground motion, or is "".
	NoMotion string
	// Acceleration (cm/s²), Velocity (cm/s) and Displacement (cm) are limited to the
	// band, and run over the segment and its pads.
	Acceleration, Velocity, Displacement seis.Series
	// Wide is the acceleration over the widest band that the instrument allows.
	Wide seis.Series
	// Husid rises from 0 to 1 over the span.
	Husid seis.Series
	// Signal and Noise are smoothed Fourier spectra of Wide, in cm/s, on one log-spaced
	// grid. Noise is scaled to the S window's length, and empty if there is no noise window.
	// They start at the lowest frequency that the S window resolves.
	Signal, Noise seis.Curve
	// LongSignal and LongNoise continue them downwards. They are the spectrum of the whole
	// segment, and the noise's scaled to its length; they serve only to judge f1.
	LongSignal, LongNoise seis.Curve
	// PCoda is the PCodaSpectrum for the S window. It is empty unless the settings ask for that test.
	PCoda seis.Curve
	// Bands is set from depth Enveloped on.
	Bands [NumBands]BandSignal

	// calibration is what the ground motion was made from.
	calibration *calibration
	// limited is the spectrum of Acceleration, and smooth gives Signal at any frequency.
	limited motion.Spectrum
	smooth  spectrum.Smoother
	// valid is the band within which Wide has not been cut by a filter.
	valid seis.Band
	// whole gives the smoothed spectrum of the whole segment.
	whole spectrum.Smoother
}

// BandSignal is the acceleration in one of Bands. Its series is sampled more
// coarsely than the record; Analysis.Filtered gives the trace itself.
type BandSignal struct {
	// Power is the squared envelope less its mean over the noise window, in (cm/s²)².
	Power seis.Series
	// NoisePower is that mean, or 0.
	NoisePower float64
	// Missing says why the band has no Trms, or is "".
	Missing string
}

// leading lists the components that windows and bands are chosen on: the horizontals with ground motion
// or, without any, the others that have it.
func (a *Analysis) leading() []int {
	var horizontals, verticals []int
	for i, s := range a.Signals {
		switch {
		case s.NoMotion != "":
			continue
		case a.Measures.Components[i].Vertical:
			verticals = append(verticals, i)
		default:
			horizontals = append(horizontals, i)
		}
	}
	if len(horizontals) > 0 {
		return horizontals
	}
	return verticals
}
