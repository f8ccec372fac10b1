package motion

// LongestPeriodS is the longest period, 0.8/f1 in s, at which a record whose band starts at
// f1Hz gives a response spectrum that can be trusted.
//
// The limit is ours, not the papers'. An oscillator responds to frequencies on both sides of
// its own, so one that is tuned near f1 lacks the motion that the filter took out. At this
// period its frequency is 1.25 f1.
func LongestPeriodS(f1Hz float64) float64 { return 0.8 / f1Hz }

// ShortestPeriodS is the shortest period, 1.25/f2 in s, at which a response spectrum can be trusted
// if the band ends at f2Hz while the motion is still strong. The limit is ours, and mirrors LongestPeriodS.
func ShortestPeriodS(f2Hz float64) float64 { return 1.25 / f2Hz }
