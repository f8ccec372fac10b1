package load

import (
	"fmt"
	"math"
	"runtime/debug"
)

const (
	// measuringBytes is about the memory that a full analysis takes for each sample of a record.
	measuringBytes = 160
	// longRecordSamples is the size, over all components, from which records are analysed one at a time.
	longRecordSamples = 1_000_000
)

// sampleCount is about how many samples the record has in all its components.
func (in *Inputs) sampleCount() float64 {
	return in.Info.DurationS() * in.Info.RateHz * float64(len(in.Components))
}

// IsLong reports whether the record takes so much memory that no other long one should be analysed beside it.
func (in *Inputs) IsLong() bool { return in.sampleCount() >= longRecordSamples }

// checkMemory refuses a record that would end the program for want of memory. Unless the program
// has been given a limit, there is room for any.
func (in *Inputs) checkMemory() error {
	room := float64(debug.SetMemoryLimit(-1)) // a negative limit only asks for the present one
	need := measuringBytes * in.sampleCount()
	if need <= room {
		return nil
	}
	const mebibyte = 1 << 20
	return fmt.Errorf("its %.0f samples take about %.0f MiB to measure, which is over this program's limit of %.0f MiB",
		math.Round(in.sampleCount()), need/mebibyte, room/mebibyte)
}
