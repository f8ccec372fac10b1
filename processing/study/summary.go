package study

import (
	"encoding/json"
	"math"
	"time"

	"avacha/processing/formats"
	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Summary is what a source holds, less its samples and responses. It marshals to JSON,
// and is meant for storing, not for reading.
type Summary struct {
	// ReadWith stands for the readers' version and the settings that made the summary.
	ReadWith    string
	Traces      []traceSummary    `json:",omitzero"`
	Channels    []channelSummary  `json:",omitzero"`
	Events      []seis.Event      `json:",omitzero"`
	Stations    []seis.Station    `json:",omitzero"`
	TravelTimes []seis.TravelTime `json:",omitzero"`
	// HasTable says that some of this came from a table, whose columns the analyst may assign.
	HasTable bool `json:",omitzero"`
}

type traceSummary struct {
	// Member and Position locate the trace among the file's contents.
	Member, Position  int `json:",omitzero"`
	Network, Station  string
	Sensor, Component string
	Group             string `json:",omitzero"`
	Start             time.Time
	RateHz            float64
	Count             int
	Unit              seis.Unit
	Corrected         bool `json:",omitzero"`
	Vertical          bool `json:",omitzero"`
	Digest            uint64
	// Layout is nil unless stretches of the trace can be read alone.
	Layout *traceLayout `json:",omitzero"`

	// ID is the trace's name in its file. The summaries of project format 1 lack it, and all of this paragraph.
	ID string `json:",omitzero"`
	// LocationName is where the sensor stands, and Model what it is.
	LocationName, Model string            `json:",omitzero"`
	AzimuthDeg, DipDeg  seis.Opt[float64] `json:",omitzero"`
	// Marks are a blockMarker's, of the samples.
	Marks []byte `json:",omitzero"`

	Site                        seis.Opt[seis.Place] `json:",omitzero"`
	Event                       *seis.Event          `json:",omitzero"`
	EpicentralKm, HypocentralKm seis.Opt[float64]    `json:",omitzero"`
}

// fromFormat1 marks a summary whose traces are grouped as they were then, until their files are read
// again. That is how the decisions of such a project find their traces.
func (t *traceSummary) fromFormat1() bool { return t.ID == "" }

// point gives the trace a component's name and orientation.
func (t *traceSummary) point(d direction.Direction) {
	t.Component, t.AzimuthDeg, t.DipDeg = d.Name, d.AzimuthDeg, d.DipDeg
	t.Vertical = t.orientation().Vertical()
}

func (t *traceSummary) end() time.Time { return seis.After(t.Start, float64(t.Count-1)/t.RateHz) }

type channelSummary struct {
	Station    seis.Station
	Start, End time.Time `json:",omitzero"`
}

func summarise(contents []formats.Content, options settings.Import) Summary {
	summary := Summary{ReadWith: readWith(options)}
	channels := map[channelSummary]bool{}
	for member, content := range contents {
		for position := range content.Traces {
			if trace := &content.Traces[position]; len(trace.Samples) > 0 && trace.RateHz > 0 {
				summary.Traces = append(summary.Traces, summariseTrace(trace, member, position))
			}
		}
		for _, epoch := range content.Epochs {
			channel := channelSummary{epoch.Station, epoch.Start, epoch.End}
			channel.Station.Network, channel.Station.Code = epoch.ID.Network, epoch.ID.Station
			if !channels[channel] {
				channels[channel] = true
				summary.Channels = append(summary.Channels, channel)
			}
		}
		summary.Events = append(summary.Events, content.Events...)
		summary.Stations = append(summary.Stations, content.Stations...)
		summary.HasTable = summary.HasTable || len(content.Tables) > 0
		if len(content.TravelTimes) > 0 {
			summary.TravelTimes = content.TravelTimes
		}
	}
	return summary.detached()
}

// detached copies a summary, whose texts may be slices of a whole file and would keep that in memory.
func (s Summary) detached() Summary {
	var own Summary
	if data, err := json.Marshal(s); err != nil || json.Unmarshal(data, &own) != nil {
		return s
	}
	return own
}

func summariseTrace(t *seis.Trace, member, position int) traceSummary {
	sensor, pointing := nameOf(t)
	summary := traceSummary{
		Member: member, Position: position,
		ID: t.ID.String(), Network: t.ID.Network, Station: t.ID.Station, Sensor: sensor, Group: t.Header.Group,
		LocationName: t.Header.LocationName, Model: t.Header.SensorModel,
		Start: t.Start, RateHz: t.RateHz, Count: len(t.Samples), Unit: t.Unit, Corrected: t.Header.Corrected,
		Digest: sampleDigest(t.Samples), Marks: newBlockMarker(t).add(t.Samples), Site: t.Header.Site, Event: t.Header.Event,
		EpicentralKm: t.Header.EpicentralKm, HypocentralKm: t.Header.HypocentralKm,
	}
	summary.point(pointing)
	return summary
}

// sampleDigest tells equal samples from different ones. The keys of undated records
// hold it, so it must never change.
func sampleDigest(samples []float64) uint64 {
	return continueDigest(uint64(len(samples)), samples)
}

// continueDigest adds samples to a sampleDigest, which starts as the length of the whole trace.
func continueDigest(sum uint64, samples []float64) uint64 {
	for _, v := range samples {
		sum = (sum ^ math.Float64bits(v)) * 0x9e3779b97f4a7c15
		sum ^= sum >> 32
	}
	return sum
}
