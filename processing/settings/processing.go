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

// PCodaUse says what the comparison of the S wave's spectrum with the P coda's is used for. The test
// against the noise is made in any case.
type PCodaUse string

// The uses. Mahdavian and Sasatani (1996) select records by it; that it narrows the proposed band is ours.
const (
	PCodaOff           PCodaUse = "off"
	PCodaSelect        PCodaUse = "select"
	PCodaSelectAndBand PCodaUse = "select-and-band"
)

// On reports whether the comparison is made.
func (u PCodaUse) On() bool { return u == PCodaSelect || u == PCodaSelectAndBand }

// PaperOverPCoda is the ratio to the P coda by which Mahdavian and Sasatani (1996) select records.
const PaperOverPCoda = 4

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
	// PCoda is off when it is "", and LeastOverPCoda is PaperOverPCoda when it is 0.
	PCoda          PCodaUse
	LeastOverPCoda float64
}

func (s *Processing) fields() []Field {
	return []Field{
		optional(&s.F1Hz, limits{0.002, 1000}, about{
			key:   "f1_hz",
			label: "f1",
			unit:  "Hz",
			help:  "The band's low edge, for records where you have not set it.",
		}),
		optional(&s.F2Hz, limits{0.01, 5000}, about{
			key:   "f2_hz",
			label: "f2",
			unit:  "Hz",
			help:  "The band's high edge, for records where you have not set it.",
		}).abovePrevious(),
		optional(&s.LowLimitHz, limits{0.002, 10}, about{
			key:   "low_limit_hz",
			label: "Lowest f1",
			unit:  "Hz",
			help:  "The automatic band goes no lower. By default it follows the instrument and falls with magnitude.",
		}),
		optional(&s.HighLimitHz, limits{1, 5000}, about{
			key:   "high_limit_hz",
			label: "Highest f2",
			unit:  "Hz",
			help:  "The automatic band goes no higher. By default it follows the instrument and the sampling.",
		}).abovePrevious(),
		choice(&s.MotionSpan, []MotionSpan{SpanEvent, SpanSegment}, about{
			key:   "motion_span",
			label: "Peaks and energy over",
			help:  "This earthquake alone, with the noise's energy subtracted, or the whole segment.",
		}),
		choice(&s.SWindow, []WindowRule{WindowAuto, WindowSP, WindowHalfPeak, WindowHusid, WindowWhole}, about{
			key:   "s_window",
			label: "S window",
			help:  "The rule for its end, unless you have placed that.",
		}),
		number(&s.WindowK, 2, limits{0.25, 10}, about{
			key:   "window_k",
			label: "Length in S-P times",
			help:  "K: how long the S window lasts where it is a multiple of the S-P time.",
		}),
		choice(&s.Smoothing, []Smoothing{Prewhitened, Plain, KonnoOhmachi}, about{
			key:   "smoothing",
			label: "Smoothing",
			help:  "How Fourier spectra are smoothed.",
		}),
		number(&s.SmoothingHalfWidth, 0.05, limits{0.01, 0.5}, about{
			key:   "smoothing_half_width",
			label: "Smoothing half-width",
			unit:  "decades",
			help:  "h: the window runs from f/10^h to f·10^h.",
		}),
		number(&s.KonnoOhmachiB, 40, limits{10, 100}, about{
			key:   "konno_ohmachi_b",
			label: "Konno-Ohmachi b",
			help:  "A larger b smooths less.",
		}),
		number(&s.WindowTaper, 0.1, limits{0, 0.5}, about{
			key:   "window_taper",
			label: "Window taper",
			help:  "The share of a spectrum's window that is tapered at each end.",
		}),
		choice(&s.WindowLead, []WindowLead{LeadBefore, LeadWithin}, about{
			key:   "window_lead",
			label: "Leading taper",
			help:  "A taper before S preserves the direct pulse. The papers start it at S.",
		}),
		number(&s.NoiseWindowS, 30, limits{2, 600}, about{
			key:   "noise_window_s",
			label: "Longest noise window",
			unit:  "s",
			help:  "It ends 1 s before P.",
		}),
		number(&s.LeastSNR, 3, limits{1, 100}, about{
			key:   "least_snr",
			label: "Least signal to noise",
			help:  "The ratio that the automatic band and the site ratios require.",
		}),
		choice(&s.PCoda, []PCodaUse{PCodaOff, PCodaSelect, PCodaSelectAndBand}, about{
			key:   "p_coda",
			label: "Test against the P coda",
			help:  "Keeps only records whose S wave is well above the P coda (1996), and can narrow the band too.",
		}),
		number(&s.LeastOverPCoda, PaperOverPCoda, limits{1, 100}, about{
			key:   "least_over_p_coda",
			label: "Least S to P coda",
			help:  "The ratio of the two spectra that this test requires.",
		}),
		number(&s.Damping, 0.05, limits{0.005, 0.5}, about{
			key:   "damping",
			label: "Oscillator damping",
			help:  "The share of critical damping for the psa columns.",
		}),
		text(&s.Film.FixedTrace, "", "nothing, or a file name", nil, about{
			key:   "film_fixed_trace",
			label: "Fixed trace",
			help:  "A digitised fixed trace to subtract, relative to each record's file.",
		}),
		number(&s.Film.DriftWindowS, 0, limits{0, 600}, about{
			key:   "film_drift_window_s",
			label: "Drift window",
			unit:  "s",
			help:  "The length of a moving average to subtract; 0 for none.",
		}),
		integer(&s.Film.Decimate, 1, limits{1, 4}, about{
			key:   "film_decimate",
			label: "Decimation",
			help:  "How many samples are averaged into one.",
		}),
	}
}
