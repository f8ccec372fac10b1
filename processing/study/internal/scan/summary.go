package scan

import (
	"encoding/json"
	"math"
	"time"

	"avacha/processing/formats"
	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/signature"
)

// Summary is what a Source holds, less its samples and responses. It marshals to JSON,
// and is meant for storing, not for reading.
type Summary struct {
	// ReadWith stands for the readers' version and the settings that made the summary.
	ReadWith    string
	Traces      []TraceSummary    `json:",omitzero"`
	Channels    []ChannelSummary  `json:",omitzero"`
	Events      []seis.Event      `json:",omitzero"`
	Stations    []seis.Station    `json:",omitzero"`
	TravelTimes []seis.TravelTime `json:",omitzero"`
	Ruptures    []seis.Event      `json:",omitzero"`
	// HasTable says that some of this came from a table, whose columns the analyst may assign.
	HasTable bool `json:",omitzero"`
}

// TraceSummary is a trace without its samples. Projects store it as JSON under these field names.
type TraceSummary struct {
	// Member and Position locate the trace among the file's contents.
	Member, Position int `json:",omitzero"`
	// Recording is never nil, and never modified.
	*Recording
	Component string
	Start     time.Time
	Count     int
	Vertical  bool `json:",omitzero"`
	Digest    uint64
	// Layout is nil unless stretches of the trace can be read alone.
	Layout *Layout `json:",omitzero"`

	// ID is the trace's name in its file. The summaries of project format 1 lack it, and all of this paragraph.
	ID                 string            `json:",omitzero"`
	AzimuthDeg, DipDeg seis.Opt[float64] `json:",omitzero"`
	// Marks are a blockMarker's, of the samples.
	Marks []byte `json:",omitzero"`
}

// Recording is the part of a TraceSummary that a record's components have in common, and may therefore share.
type Recording struct {
	Network, Station, Sensor string
	Group                    string `json:",omitzero"`
	RateHz                   float64
	Unit                     seis.Unit
	Corrected                bool `json:",omitzero"`
	// LocationName is where the sensor stands, and Model what it is. The summaries of project format 1 lack both.
	LocationName, Model string `json:",omitzero"`

	Site                        seis.Opt[seis.Place] `json:",omitzero"`
	Vs30MS                      seis.Opt[float64]    `json:",omitzero"`
	Event                       *seis.Event          `json:",omitzero"`
	EpicentralKm, HypocentralKm seis.Opt[float64]    `json:",omitzero"`
}

// FromFormat1 marks a summary whose traces are grouped as they were then, until their files are read
// again. That is how the decisions of such a project find their traces.
func (t *TraceSummary) FromFormat1() bool { return t.ID == "" }

// Pointing returns a copy with another component's name and orientation.
func (t TraceSummary) Pointing(d direction.Direction) TraceSummary {
	t.Component = d.Name
	t.AzimuthDeg, t.DipDeg = d.AzimuthDeg, d.DipDeg
	t.Vertical = IsVertical(d.Name, d.DipDeg)
	return t
}

// IsVertical reports whether a component of that name and dip points up or down.
func IsVertical(name string, dipDeg seis.Opt[float64]) bool {
	component := seis.Component{Name: name}
	component.Trace.Header.DipDeg = dipDeg
	return component.Vertical()
}

// End is the time of the last sample.
func (t *TraceSummary) End() time.Time { return seis.After(t.Start, float64(t.Count-1)/t.RateHz) }

// ChannelSummary is an epoch of a response file: the station, and when it held. A zero End is open.
type ChannelSummary struct {
	Station    seis.Station
	Start, End time.Time `json:",omitzero"`
}

func summarise(contents []formats.Content, options settings.Import) Summary {
	summary := Summary{ReadWith: readWith(options)}
	channels := map[ChannelSummary]bool{}
	for member, content := range contents {
		for position := range content.Traces {
			trace := &content.Traces[position]
			if len(trace.Samples) > 0 && trace.RateHz > 0 {
				summary.Traces = append(summary.Traces, summariseTrace(trace, member, position))
			}
		}
		for _, epoch := range content.Epochs {
			channel := ChannelSummary{epoch.Station, epoch.Start, epoch.End}
			channel.Station.Network, channel.Station.Code = epoch.ID.Network, epoch.ID.Station
			if !channels[channel] {
				channels[channel] = true
				summary.Channels = append(summary.Channels, channel)
			}
		}
		summary.Events = append(summary.Events, content.Events...)
		summary.Stations = append(summary.Stations, content.Stations...)
		summary.Ruptures = append(summary.Ruptures, content.Ruptures...)
		summary.HasTable = summary.HasTable || len(content.Tables) > 0
		if len(content.TravelTimes) > 0 {
			summary.TravelTimes = content.TravelTimes
		}
	}
	return summary.detached()
}

// detached copies a summary, whose texts may be slices of a whole file and would keep that in memory.
func (s Summary) detached() Summary {
	own, err := copyByJSON(s)
	if err != nil {
		return s
	}
	return own
}

func summariseTrace(t *seis.Trace, member, position int) TraceSummary {
	sensor, pointing := nameOf(t)
	recording := &Recording{
		Network:       t.ID.Network,
		Station:       t.ID.Station,
		Sensor:        sensor,
		Group:         t.Header.Group,
		RateHz:        t.RateHz,
		Unit:          t.Unit,
		Corrected:     t.Header.Corrected,
		LocationName:  t.Header.LocationName,
		Model:         t.Header.SensorModel,
		Site:          t.Header.Site,
		Vs30MS:        t.Header.Vs30MS,
		Event:         t.Header.Event,
		EpicentralKm:  t.Header.EpicentralKm,
		HypocentralKm: t.Header.HypocentralKm,
	}
	summary := TraceSummary{
		Member:    member,
		Position:  position,
		Recording: recording,
		ID:        t.ID.String(),
		Start:     t.Start,
		Count:     len(t.Samples),
		Digest:    SampleDigest(t.Samples),
		Marks:     newBlockMarker(t).add(t.Samples),
	}
	return summary.Pointing(pointing)
}

// SampleDigest tells equal samples from different ones. The keys of undated records
// hold it, so it must never change.
func SampleDigest(samples []float64) uint64 {
	return ContinueDigest(uint64(len(samples)), samples)
}

// ContinueDigest adds samples to a SampleDigest, which starts as the length of the whole trace.
func ContinueDigest(sum uint64, samples []float64) uint64 {
	// This is multiplicative hashing, by 2⁶⁴ over the golden ratio. The shift brings the high bits down again.
	const multiplier = 0x9e3779b97f4a7c15
	for _, v := range samples {
		sum = (sum ^ math.Float64bits(v)) * multiplier
		sum ^= sum >> 32
	}
	return sum
}

// ThroughJSON returns a copy whose texts are its own, and not slices that keep a whole file in memory.
// If JSON would lose something, it returns the value itself and false.
func ThroughJSON[T any](value T) (T, bool) {
	own, err := copyByJSON(value)
	var signer signature.Signer
	if err != nil || signer.Sign(own) != signer.Sign(value) {
		return value, false
	}
	return own, true
}

func copyByJSON[T any](value T) (T, error) {
	var own T
	data, err := json.Marshal(value)
	if err != nil {
		return own, err
	}
	err = json.Unmarshal(data, &own)
	return own, err
}
