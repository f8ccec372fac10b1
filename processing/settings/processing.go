package settings

import "avacha/processing/seis"

// WindowRule says where the S window ends.
type WindowRule string

// The window rules.
const (
	WindowAuto     WindowRule = "auto"
	WindowSP       WindowRule = "sp"
	WindowHalfPeak WindowRule = "half-peak"
	WindowHusid    WindowRule = "husid"
	WindowWhole    WindowRule = "whole"
)

// WindowLead says where the leading taper of the S window lies.
type WindowLead string

// The places of the leading taper.
const (
	LeadBefore WindowLead = "before"
	LeadWithin WindowLead = "within"
)

// MotionSpan says over what peaks and energy are measured.
type MotionSpan string

// The spans.
const (
	SpanEvent   MotionSpan = "event"
	SpanSegment MotionSpan = "segment"
)

// Smoothing is a way to smooth a Fourier spectrum.
type Smoothing string

// The smoothing methods.
const (
	Prewhitened  Smoothing = "prewhitened"
	Plain        Smoothing = "plain"
	KonnoOhmachi Smoothing = "konno-ohmachi"
)

// Processing governs the chain from counts to measures.
type Processing struct {
	F1Hz, F2Hz seis.Opt[float64]
	SWindow    WindowRule
	// WindowK is the length of the sp window in S-P times.
	WindowK            float64
	Smoothing          Smoothing
	SmoothingHalfWidth float64
	// KonnoOhmachiB is the bandwidth b of that smoothing.
	KonnoOhmachiB float64
	// WindowTaper is the share of a spectrum's window that is tapered at each end.
	WindowTaper float64
	// NoiseWindowS is the longest noise window, and LeastSNR the ratio that the automatic band keeps.
	NoiseWindowS, LeastSNR float64
	// Damping is the oscillators' share of critical damping.
	Damping float64
	Film    seis.Film
	// WindowLead and MotionSpan act as their defaults when they are "".
	WindowLead WindowLead
	MotionSpan MotionSpan
	// The limits bound the automatic band. Without them they follow the instrument and the magnitude.
	LowLimitHz, HighLimitHz seis.Opt[float64]
}

func (s *Processing) fields() []Field {
	return []Field{
		optional(&s.F1Hz, 0.002, 1000, about{"f1_hz", "f1", "Hz", "The band's low edge for records without one of the analyst's."}),
		optional(&s.F2Hz, 0.01, 5000, about{"f2_hz", "f2", "Hz", "The band's high edge for records without one of the analyst's."}).abovePrevious(),
		optional(&s.LowLimitHz, 0.002, 10, about{"low_limit_hz", "Lowest f1", "Hz",
			"The automatic band goes no lower. By default it follows the instrument and falls with magnitude."}),
		optional(&s.HighLimitHz, 1, 5000, about{"high_limit_hz", "Highest f2", "Hz",
			"The automatic band goes no higher. By default it follows the instrument and the sampling."}).abovePrevious(),
		choice(&s.MotionSpan, []MotionSpan{SpanEvent, SpanSegment}, about{"motion_span", "Peaks and energy over", "",
			"event keeps to this earthquake and takes the noise's energy off; segment takes everything."}),
		choice(&s.SWindow, []WindowRule{WindowAuto, WindowSP, WindowHalfPeak, WindowHusid, WindowWhole}, about{"s_window", "S window", "", "Where the S window ends, unless the analyst has set its end."}),
		number(&s.WindowK, 2, 0.25, 10, about{"window_k", "K", "", "The length of the sp window, in S-P times."}),
		choice(&s.Smoothing, []Smoothing{Prewhitened, Plain, KonnoOhmachi}, about{"smoothing", "Smoothing", "", "How Fourier spectra are smoothed."}),
		number(&s.SmoothingHalfWidth, 0.05, 0.01, 0.5, about{"smoothing_half_width", "Smoothing half-width", "decades", "h: the window runs from f/10^h to f·10^h."}),
		number(&s.KonnoOhmachiB, 40, 10, 100, about{"konno_ohmachi_b", "Konno-Ohmachi b", "", "A larger b smooths less."}),
		number(&s.WindowTaper, 0.1, 0, 0.5, about{"window_taper", "Window taper", "", "The share of a spectrum's window that is tapered at each end."}),
		choice(&s.WindowLead, []WindowLead{LeadBefore, LeadWithin}, about{"window_lead", "Leading taper", "",
			"before lies ahead of S and spares the direct pulse; within starts at S, as in the papers."}),
		number(&s.NoiseWindowS, 30, 2, 600, about{"noise_window_s", "Longest noise window", "s", "It ends 1 s before P."}),
		number(&s.LeastSNR, 3, 1, 100, about{"least_snr", "Least signal to noise", "", "The ratio that the automatic band, and the site ratios, keep to."}),
		number(&s.Damping, 0.05, 0.005, 0.5, about{"damping", "Oscillator damping", "", "The share of critical damping for the psa columns."}),
		text(&s.Film.FixedTrace, "", "nothing, or a file name", nil, about{"film_fixed_trace", "Fixed trace", "", "A digitised fixed trace to subtract, relative to each record's file."}),
		number(&s.Film.DriftWindowS, 0, 0, 600, about{"film_drift_window_s", "Drift window", "s", "The length of a moving average to subtract; 0 for none."}),
		integer(&s.Film.Decimate, 1, 1, 4, about{"film_decimate", "Decimation", "", "How many samples are averaged into one."}),
	}
}
