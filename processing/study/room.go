package study

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
)

const (
	// measuringBytes is about the memory that a full analysis takes for each sample of a record.
	measuringBytes = 160
	// longRecordSamples is the size, over all components, from which records are analysed one at a time.
	longRecordSamples = 1_000_000
)

// sampleCount is about how many samples the record has in all its components.
func (in *recordInputs) sampleCount() float64 {
	return in.Info.DurationS() * in.Info.RateHz * float64(len(in.Components))
}

// checkRoom refuses a record that would end the program for want of memory. Unless the program
// has been given a limit, there is room for any.
func (in *recordInputs) checkRoom() error {
	room := float64(debug.SetMemoryLimit(-1))
	need := measuringBytes * in.sampleCount()
	if need <= room {
		return nil
	}
	const mebibyte = 1 << 20
	return fmt.Errorf("its %.0f samples take about %.0f MiB to measure, which is over this program's limit of %.0f MiB",
		math.Round(in.sampleCount()), need/mebibyte, room/mebibyte)
}

// awaitTurn keeps the memory that long records take from growing with the number of cores.
// The function that it returns ends the turn.
func (s *Snapshot) awaitTurn(entry *Entry) func() {
	if s.index == nil || entry.inputs == nil || entry.inputs.sampleCount() < longRecordSamples {
		return func() {}
	}
	s.index.cache.oneLongRecord.Lock()
	return func() {
		runtime.GC() // or the next record's memory would come on top of this one's
		s.index.cache.oneLongRecord.Unlock()
	}
}
