package witness

import (
	"slices"
	"time"

	"avacha/processing/dsp"
	"avacha/processing/internal/glitch"
	"avacha/processing/internal/shaking"
	"avacha/processing/seis"
)

// Evidence is a record with what was made of it. Times are seconds after the record's start.
type Evidence struct {
	Record   *seis.Record
	Decision seis.Decision

	P, S seis.Opt[Onset]
	// ExpectedP is when P can arrive, and ExpectedSS when S should, by the origin time and the distance.
	ExpectedP  seis.Opt[seis.Span]
	ExpectedSS seis.Opt[float64]
	// ExpectedSMinusPS is by the distance alone.
	ExpectedSMinusPS seis.Opt[float64]

	Segment, Span  seis.Span
	SWindow, Noise seis.Opt[seis.Span]
	// PassedOver is the time before P that was too loud to be noise.
	PassedOver seis.Opt[seis.Span]
	// Quake is the earthquake as the envelope of the acceleration in the band shows it, and
	// Rise is where another begins.
	Quake    shaking.Quake
	Envelope shaking.Envelope
	Rise     seis.Opt[shaking.Rise]
	// Others are the listed earthquakes that share the record.
	Others []Other

	Band   seis.Opt[seis.Band]
	Limits seis.Band
	// AboveNoise is the run of frequencies in which the signal is LeastSNR times the noise.
	// It is missing if there is none, or no noise window.
	AboveNoise seis.Opt[seis.Band]
	LeastSNR   float64
	// PCoda is nil unless the settings ask for the test against it.
	PCoda *PCoda
	// AsIs says that an agency's corrected data were measured unfiltered.
	AsIs bool
	// Simulated is the band of a simulation, and missing for a recording.
	Simulated seis.Opt[seis.Band]

	Components []Component
}

// Onset is a P or an S.
type Onset struct {
	TimeS  float64
	Source seis.PickSource
}

// Other is a listed earthquake that is not the record's own.
type Other struct {
	seis.OtherEvent
	// PS and SS are when its P and S should arrive.
	PS, SS float64
}

// Component is one direction's evidence. Without ground motion its motions are empty.
type Component struct {
	*seis.Component
	// Recorded is the segment in the trace's own unit, after any mending.
	Recorded seis.Series
	Faults   Faults
	// Uncalibrated says why there is neither unit nor response, or is "".
	Uncalibrated string
	// Removed is the response that was divided out, whoever gave it, or nil.
	Removed seis.Response
	// CountsResponse is the response that was divided out of counts, or nil.
	CountsResponse seis.Response
	// CmS2PerUnit turns Recorded into acceleration, roughly. It is 0 for a seismometer.
	CmS2PerUnit float64
	Gain        seis.Opt[GainDispute]

	// The motions are within the band, in cm and s.
	Acceleration, Velocity, Displacement seis.Series
	// WidestPGA is with f2 at the instrument's limit, and WidestPGV with f1. They are given
	// where they stand clear of the noise and the band has lost a good part of them.
	WidestPGA, WidestPGV seis.Opt[float64]
}

// Faults are what was found in a component's samples.
type Faults struct {
	// Spikes are single samples, with their times, and Bursts are longer.
	Spikes []TimedSpike
	Bursts []glitch.Burst
	// SpikesBridged and BurstsBridged say that they are no longer in the samples.
	SpikesBridged, BurstsBridged bool
	SharpSteps                   []glitch.Step
	LastingStep                  seis.Opt[glitch.Step]
	Dropouts                     []seis.Span
}

// anyBridged reports whether the samples are no longer those of the file.
func (f *Faults) anyBridged() bool {
	return f.SpikesBridged && len(f.Spikes) > 0 || f.BurstsBridged && len(f.Bursts) > 0
}

// TimedSpike is a spike's time and size, in the trace's unit.
type TimedSpike struct{ TimeS, Excess float64 }

// moves reports whether the component has ground motion.
func (c *Component) moves() bool { return len(c.Acceleration.Values) > 0 }

// doubt is one that this component shows at some time.
func (c *Component) doubt(flag seis.Flag, sentence string, at seis.Opt[seis.Span]) seis.Doubt {
	return seis.Doubt{Flag: flag, Component: c.Name, Sentence: sentence, Time: at}
}

// unit names the unit of Recorded.
func (c *Component) unit() string {
	if c.Trace.Unit.Physical() {
		return unitText(c.Trace.Unit)
	}
	return "counts"
}

// leading returns the horizontals that have ground motion or, without any, the others that have it.
func (e *Evidence) leading() []*Component {
	var horizontals, verticals []*Component
	for i := range e.Components {
		c := &e.Components[i]
		switch {
		case !c.moves():
		case c.Vertical():
			verticals = append(verticals, c)
		default:
			horizontals = append(horizontals, c)
		}
	}
	if len(horizontals) > 0 {
		return horizontals
	}
	return verticals
}

// peakIn returns the largest absolute value of a stretch of x, and its time.
func peakIn(x seis.Series, within seis.Span) (peak, timeS float64) {
	x = x.Cut(within)
	peak, at := dsp.Peak(x.Values)
	return peak, x.TimeS(at)
}

// at turns seconds after the record's start into a time for a remedy.
func (e *Evidence) at(timeS float64) seis.Opt[time.Time] { return seis.Some(e.Record.At(timeS)) }

// around is a short stretch about an instant, to mark it by.
func around(timeS, halfS float64) seis.Opt[seis.Span] {
	return seis.Some(seis.Span{FromS: timeS - halfS, ToS: timeS + halfS})
}

func one(doubt seis.Doubt) []seis.Doubt { return []seis.Doubt{doubt} }

// loaded gives the doubt of a flag that was raised when the record was loaded.
func (e *Evidence) loaded(flag seis.Flag) []seis.Doubt {
	if !slices.Contains(e.Record.Flags, flag) {
		return nil
	}
	return one(seis.Doubt{Flag: flag, Sentence: flag.Explain()})
}
