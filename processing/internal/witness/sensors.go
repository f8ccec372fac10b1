package witness

import (
	"fmt"
	"math"
	"slices"

	"avacha/processing/seis"
)

// secondSensors holds two sensors of different kinds at one station against each other, as
// Chubarova et al. (2010) do. Two of one kind are taken to stand in different places.
// It needs no samples, and finds only gross faults: package colocated measures the fine ones.
func secondSensors(members []Member, doubts [][]seis.Doubt) {
	type eventAtStation struct {
		event   string
		station Station
	}
	has := func(kind string) bool {
		return slices.ContainsFunc(members, func(m Member) bool { return KindOf(m.Sensor) == kind })
	}
	if !has(Accelerometer) || !has(Seismometer) {
		return
	}
	earlier := map[eventAtStation][]int{}
	for i, m := range members {
		if m.Event == "" || !m.Sound || KindOf(m.Sensor) == "" {
			continue
		}
		key := eventAtStation{m.Event, m.Station}
		for _, j := range earlier[key] {
			if KindOf(members[j].Sensor) != KindOf(m.Sensor) {
				compareSensors(members, doubts, i, j)
			}
		}
		earlier[key] = append(earlier[key], i)
	}
}

// The kinds of sensor.
const (
	Accelerometer = "accelerometer"
	Seismometer   = "seismometer"
)

// KindOf tells an accelerometer from a seismometer by a SEED channel's second letter, or gives "".
func KindOf(sensor string) string {
	const channelLetters = 2
	n := len(sensor)
	if n < channelLetters || n > channelLetters && sensor[n-channelLetters-1] != '.' {
		return ""
	}
	if slices.Contains([]byte("NLG"), sensor[n-1]) {
		return Accelerometer
	}
	return Seismometer
}

// compareSensors uses the lowest frequencies that both have, where a vault or a few metres
// between them matter least. They must disagree at all of those.
func compareSensors(members []Member, doubts [][]seis.Doubt, i, j int) {
	const mostRatio, compared = 2, 3
	a, b := members[i], members[j]
	var shared []int
	for k := range min(len(a.FSA), len(b.FSA)) {
		if a.FSA[k].V > 0 && b.FSA[k].V > 0 && len(shared) < compared {
			shared = append(shared, k)
		}
	}
	if len(shared) < 2 {
		return
	}
	least, most := math.Inf(1), 0.0
	for _, k := range shared {
		ratio := a.FSA[k].V / b.FSA[k].V
		least = min(least, ratio)
		most = max(most, ratio)
	}
	if least < mostRatio && most > 1.0/mostRatio {
		return
	}
	lowest, highest := shared[0], shared[len(shared)-1]
	band := seis.Band{LowHz: a.FSAHz[lowest], HighHz: a.FSAHz[highest]}
	blamed := func(member int) bool {
		return slices.ContainsFunc(doubts[member], func(d seis.Doubt) bool { return d.Flag == seis.FlagStationGain })
	}
	raise := func(own, other int) {
		// If the other stations show which of the two is wrong, the right one is spared.
		if blamed(other) && !blamed(own) {
			return
		}
		doubt := seis.Doubt{Flag: seis.FlagSensorMismatch, Band: seis.Some(band)}
		doubt.Sentence = fmt.Sprintf("At %g Hz the spectrum is %s cm/s, and that of the station's sensor %s is %s.",
			band.LowHz, number(members[own].FSA[lowest].V), members[other].Sensor, number(members[other].FSA[lowest].V))
		doubts[own] = append(doubts[own], doubt)
	}
	raise(i, j)
	raise(j, i)
}
