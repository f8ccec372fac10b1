package seis

import "time"

// Phase is a seismic phase.
type Phase string

// The phases that are picked.
const (
	PhaseP Phase = "P"
	PhaseS Phase = "S"
)

// Arrival is a catalogue's pick at a station.
type Arrival struct {
	ID    ID
	Phase Phase
	Pick  Pick
}

// PickSource says where an onset came from.
type PickSource string

// The sources of onsets, from most to least trusted.
const (
	FromAnalyst PickSource = "analyst"
	// FromFile is a pick in the waveform file or the catalogue.
	FromFile PickSource = "file"
	FromAuto PickSource = "auto"
	// FromTrigger is the recorder's trigger, which is only near P.
	FromTrigger    PickSource = "trigger"
	FromTravelTime PickSource = "travel_time"
)

// Pick is an onset.
type Pick struct {
	Time         time.Time
	Source       PickSource
	UncertaintyS Opt[float64] `json:",omitzero"`
}

// TravelTime is a row of a travel-time table.
type TravelTime struct {
	HypocentralKm float64
	// PS and SS are the travel times of P and of S, in seconds.
	PS, SS float64
}
