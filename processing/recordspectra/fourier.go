package recordspectra

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/spectrum"
)

// FourierOptions say which Fourier spectra to take.
type FourierOptions struct {
	Component  Component
	Window     Window
	Background Background
	// Motion is acceleration, which the zero Unit also means, velocity or displacement.
	// Their Fourier amplitudes are in cm/s, cm and cm s.
	Motion seis.Unit
}

// inMotion turns a spectrum of acceleration into one of the options' motion.
func (o FourierOptions) inMotion(acceleration seis.Curve) seis.Curve {
	integrations := 0
	switch o.Motion {
	case seis.Velocity:
		integrations = 1
	case seis.Displacement:
		integrations = 2
	}
	return spectrum.Integrated(acceleration, integrations)
}

// Fourier is a record's Fourier spectra over one window.
type Fourier struct {
	Options FourierOptions
	// Missing says in a sentence why there are no spectra, or is "".
	Missing string
	// Window is in seconds after the record's start.
	Window seis.Span
	// Band is the record's, from f1 to f2. The spectra run on beyond it.
	Band    seis.Band
	Spectra []FourierSpectrum
	// Reliable is the widest part of Band in which the geometric mean of the spectra's ratios
	// is LeastRatio or more. It is missing if there is none, or no background to judge by.
	Reliable   seis.Opt[seis.Band]
	LeastRatio float64
	// Rotation is nil unless the spectra are of a rotated record.
	Rotation *measure.Rotation
}

// FourierSpectrum is that of one component, or the horizontals' geometric mean, with the
// study's smoothing.
type FourierSpectrum struct {
	Label
	// Signal starts at the lowest frequency that its window resolves. Background is for a window
	// of that length, and Ratio is the one over the other, where both reach. The last two are empty
	// if the record has too little background.
	Signal, Background, Ratio seis.Curve
}

// FourierOf takes a record's Fourier spectra. The analysis may be of any depth.
func FourierOf(a *measure.Analysis, options FourierOptions) Fourier {
	a = options.Component.Analysis(a)
	f := Fourier{Options: options, Band: a.Measures.Band.V, LeastRatio: options.Background.leastRatio(a)}
	f.Rotation = a.Rotation
	f.Missing = options.Component.Missing(a)
	if f.Missing != "" {
		return f
	}
	f.Window, f.Missing = options.Window.Span(a)
	if f.Missing != "" {
		return f
	}
	var ratios []seis.Curve
	for _, g := range options.Component.groups(a) {
		signal := g.smoothed(a, f.Window, a.Options.Processing.Smoothing)
		background := g.background(a, options.Background, f.Window)
		one := FourierSpectrum{
			Label:      g.Label,
			Signal:     options.inMotion(signal),
			Background: options.inMotion(background),
		}
		if len(signal.FHz) > 0 && len(background.FHz) > 0 {
			one.Ratio = spectrum.Ratio(signal, background)
			ratios = append(ratios, one.Ratio)
		}
		f.Spectra = append(f.Spectra, one)
	}
	f.Reliable = reliableBand(spectrum.LogMean(ratios...), f.Band, f.LeastRatio)
	return f
}

// smoothed is the group's spectrum of acceleration over a window.
func (g group) smoothed(a *measure.Analysis, window seis.Span, method settings.Smoothing) seis.Curve {
	alreadyTaken := window == a.Window && method == a.Options.Processing.Smoothing
	return g.mean(func(i int) seis.Curve {
		if alreadyTaken {
			return a.Signals[i].Signal
		}
		return a.Spectrum(i, window, method)
	})
}

// background is the group's spectrum of acceleration in that background, for comparing with signalWindow's.
func (g group) background(a *measure.Analysis, background Background, signalWindow seis.Span) seis.Curve {
	if background == PCoda {
		return g.mean(func(i int) seis.Curve { return a.PCodaSpectrum(i, signalWindow) })
	}
	window := background.Span(a)
	if window.LengthS() <= 0 {
		return seis.Curve{}
	}
	alreadyTaken := signalWindow == a.Window && window == a.Measures.Noise.V
	return g.mean(func(i int) seis.Curve {
		if alreadyTaken {
			return a.Signals[i].Noise
		}
		return a.Background(i, window, signalWindow)
	})
}
