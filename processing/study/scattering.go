package study

import (
	"time"

	"avacha/processing/envelope"
	"avacha/processing/internal/average"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/source"
	"avacha/processing/table"
)

// readScattering finds tm and the medium from the members, unless the options ask for neither
// a rule nor a least count.
func (e *Envelopes) readScattering(options settings.Envelope) {
	e.intrinsicQ = options.IntrinsicQ
	if options.Peak == "" && options.LeastEvents == 0 {
		return
	}
	bands := make([]envelope.BandMembers, measure.NumBands)
	for i, band := range measure.Bands() {
		bands[i].Band = band
		for _, m := range e.Members[i] {
			bands[i].Members = append(bands[i].Members, envelope.Member{
				Power:      m.Power,
				Event:      m.Entry.earthquake(),
				DistanceKm: m.Entry.DistanceKm().V,
				SourceS:    m.Entry.sourceDurationS(),
			})
		}
	}
	scattering := envelope.ScatteringOf(bands, options)
	e.scattering = &scattering
}

// earthquake names the record's event. Records without one may still be of the same earthquake,
// so those that start within the same ten minutes share a name.
func (e *Entry) earthquake() string {
	if e.Event != nil && e.Event.ID != "" {
		return e.Event.ID
	}
	return seis.FormatTime(e.Start.Truncate(10 * time.Minute))
}

// sourceDurationS takes the preferred magnitude as Mw if the event has none. It is 0 without a magnitude.
func (e *Entry) sourceDurationS() float64 {
	magnitude := e.Event.MagnitudeOf("mw")
	if !magnitude.OK {
		magnitude = e.Event.Magnitude()
	}
	if !magnitude.OK {
		return 0
	}
	return source.DurationS(magnitude.V.Value, 0)
}

// Estimates returns tm by band and the medium, with their errors, as the study's settings have them read.
// For Envelopes that were put together from Averages alone, it takes their bare maxima.
func (e *Envelopes) Estimates() envelope.Scattering {
	if e.scattering != nil {
		return *e.scattering
	}
	return envelope.ScatteringFrom(average.Envelopes(e.Averages).Delays())
}

// Delays returns tm for the bands in which it is resolved.
func (e *Envelopes) Delays() []envelope.Delay { return e.Estimates().Resolved() }

// Scattering returns tm by band with, where the medium is resolved, γ, α, Cm, R/l, and the mean free path,
// Qs and albedo at 50, 100 and 200 km. Each has its standard error, and a note says why one is missing.
func (e *Envelopes) Scattering(vsKmS float64) *table.Rows {
	return average.ScatteringTable(e.Estimates(), vsKmS, e.intrinsicQ)
}
