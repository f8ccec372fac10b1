package formats

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"avacha/processing/seis"
)

var knetScale = regexp.MustCompile(`^([\d.]+)\((\w+)\)/([\d.]+)$`)

func isKNET(in *input) bool {
	return strings.HasPrefix(strings.TrimSpace(in.head), "Origin Time") && strings.Contains(in.head, "Station Code")
}

func readKNET(in *input) error {
	const labelWidth, preTrigger = 18, 15 * time.Second
	r := in.lines()
	head, err := r.take(17)
	if err != nil {
		return err
	}
	for i, line := range head {
		head[i] = strings.TrimSpace(line[min(len(line), labelWidth):])
	}
	japan := func(text string) (time.Time, error) {
		at, err := time.ParseInLocation("2006/01/02 15:04:05", text, time.FixedZone("JST", 9*3600))
		return at.UTC(), err
	}
	trigger, err := japan(head[9])
	if err != nil {
		return fmt.Errorf("line 10: %q is not a record time", head[9])
	}
	scale := groups(knetScale, head[13])
	unit, factor, _ := seis.ParseUnit(scale[2])
	if factor *= optional(scale[1]).V / optional(scale[3]).V; !(factor > 0) || math.IsInf(factor, 0) {
		return fmt.Errorf("line 14: %q is not a scale factor", head[13])
	}
	direction, sensor := seis.CanonicalComponent(head[12]), "surface"
	if n := strings.Index("123456", head[12]); n >= 0 && len(head[12]) == 1 {
		direction, sensor = "NEZ"[n%3:n%3+1], map[bool]string{true: "borehole", false: "surface"}[n < 3]
	}
	channel, ok := map[string]string{"N": "NS", "E": "EW", "Z": "UD"}[direction]
	if !ok {
		return fmt.Errorf("line 13: %q is not a direction", head[12])
	}
	t := seis.Trace{
		ID:    seis.ID{Station: head[5], Location: map[string]string{"borehole": "01"}[sensor], Channel: channel},
		Start: trigger.Add(-preTrigger), RateHz: optional(strings.TrimSuffix(head[10], "Hz")).V, Unit: seis.Counts,
		Header: seis.Header{
			Sensor: sensor, Site: placeOf(optional(head[6]), optional(head[7])), Scale: factor, ScaledUnit: unit,
			FullScale: 1 << 23, P: seis.Some(seis.Pick{Time: trigger, Source: seis.FromTrigger}),
		},
	}
	if origin, err := japan(head[0]); err == nil {
		t.Header.Event = &seis.Event{
			Time: origin, RoughTime: true, Place: placeOf(optional(head[1]), optional(head[2])),
			DepthKm: optional(head[3]), Magnitudes: addMagnitude(nil, positive(optional(head[4])), "mjma"),
		}
	}
	const maxAccelerationLine = 14
	statePeak(&t, printedPeak(head[maxAccelerationLine]), "gal")
	t.Samples, err = r.numbers(int(min(max(optional(head[11]).V*t.RateHz, 0), maxSamples+1)), 0)
	if in.Traces = append(in.Traces, t); err == nil && r.more() {
		in.lose("line %d: there are more samples than the stated duration holds", r.number+1)
	}
	return err
}
