package colocated

import (
	"fmt"
	"math"
	"strings"

	"avacha/processing/internal/witness"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Sensors farther apart than this do not feel the same motion. The limits are ours.
const (
	farthestApartM = 100
	mostHeightM    = 10
)

// records are two sensors' records of one earthquake.
type records struct{ sensor, reference *study.Entry }

// stationName is such as "UW.SP2".
func stationName(e *study.Entry) string {
	return strings.TrimPrefix(e.Station.Network+"."+e.Station.Code, ".")
}

// pairRecords finds the records that can be compared. The notes name stations whose sensors stand apart.
func pairRecords(s *study.Snapshot) (pairs []records, notes []string) {
	type eventAtStation struct {
		event   *seis.Event
		station string
	}
	earlier := map[eventAtStation][]*study.Entry{}
	for _, e := range s.Entries {
		if e.Measures == nil || e.Start.IsZero() || e.Decision.Verdict == seis.Rejected || e.Decision.LeftOut {
			continue
		}
		key := eventAtStation{e.Event, stationName(e)}
		for _, other := range earlier[key] {
			overlap := other.Start.Before(e.End) && e.Start.Before(other.End)
			if !overlap || other.Sensor == e.Sensor {
				continue
			}
			apart := whyApart(e, other)
			if apart != "" {
				notes = append(notes, fmt.Sprintf("At %s, %s are no calibration check.", key.station, apart))
				continue
			}
			pairs = append(pairs, inOrder(e, other))
		}
		earlier[key] = append(earlier[key], e)
	}
	return pairs, notes
}

// whyApart describes two sensors of one station that are not co-located, or returns "".
func whyApart(a, b *study.Entry) string {
	const mPerKm = 1000
	placeA, placeB := a.Station.Place, b.Station.Place
	heightA, heightB := a.Station.ElevationM, b.Station.ElevationM
	switch {
	case a.SiteName() != b.SiteName():
		return "a sensor in a borehole and one above it"
	case !strings.EqualFold(a.LocationName, b.LocationName):
		return "sensors in different places of a structure or an array"
	case placeA.OK && placeB.OK && mPerKm*placeA.V.DistanceKm(placeB.V) > farthestApartM:
		return fmt.Sprintf("sensors over %d m apart", farthestApartM)
	case heightA.OK && heightB.OK && math.Abs(heightA.V-heightB.V) > mostHeightM:
		return fmt.Sprintf("sensors over %d m apart in height", mostHeightM)
	}
	return ""
}

// inOrder makes the accelerometer the reference, as its response is flat and it seldom clips.
// Between two of a kind, the first by name is.
func inOrder(a, b *study.Entry) records {
	aIsAccelerometer := witness.KindOf(a.Sensor) == witness.Accelerometer
	bIsAccelerometer := witness.KindOf(b.Sensor) == witness.Accelerometer
	aIsReference := a.Sensor < b.Sensor
	if aIsAccelerometer != bIsAccelerometer {
		aIsReference = aIsAccelerometer
	}
	if aIsReference {
		return records{sensor: b, reference: a}
	}
	return records{sensor: a, reference: b}
}
