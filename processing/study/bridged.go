package study

import "avacha/processing/seis"

// bridgedInFile returns the stretches of a record that the readers of those traces had to bridge.
func bridgedInFile(traces []*storedTrace, info *seis.RecordInfo) []seis.Span {
	var gaps []seis.Span
	for _, trace := range traces {
		startS := info.Offset(trace.Start)
		for _, gap := range trace.Header.Gaps {
			within := seis.Span{FromS: max(startS+gap.FromS, 0), ToS: min(startS+gap.ToS, info.DurationS())}
			if within.ToS > within.FromS {
				gaps = append(gaps, within)
			}
		}
	}
	return gaps
}
