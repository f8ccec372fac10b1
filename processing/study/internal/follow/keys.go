package follow

import (
	"maps"
	"slices"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/study/internal/associate"
	"avacha/processing/study/internal/grouping"
)

// Owners says under which key each record's decision is filed, going by the keys alone. That is the record's
// own, unless the record has since grown by an earlier component or been cut around an event.
func (f *Follower) Owners(decisions map[seis.RecordKey]seis.Decision) map[seis.RecordKey]seis.RecordKey {
	owners := map[seis.RecordKey]seis.RecordKey{}
	for _, key := range slices.Sorted(maps.Keys(decisions)) {
		if f.records.Find(key) != nil {
			owners[key] = key
			continue
		}
		successor := f.successor(key, decisions[key])
		if successor != nil && owners[successor.Info.Key] == "" {
			owners[successor.Info.Key] = key
		}
	}
	return owners
}

// successor returns the record that has taken the place of the one with that key, or nil.
func (f *Follower) successor(key seis.RecordKey, d seis.Decision) *associate.Record {
	// A key is the name of a stream, an @, and the start or an associate.UndatedMark.
	at := strings.LastIndex(string(key), "@")
	if at < 0 {
		return nil
	}
	stream, when := string(key[:at]), string(key[at+1:])
	start, err := time.Parse(time.RFC3339Nano, when)
	undated := err != nil
	hasMark := func(p grouping.Piece) bool { return associate.UndatedMark(p) == when }
	pick := d.P.Else(d.S)
	for _, r := range f.records.OfStream(stream) {
		var same bool
		switch {
		case undated:
			same = slices.ContainsFunc(r.Pieces, hasMark)
		case pick.OK:
			same = r.Info.Holds(pick.V.Time)
		default:
			same = r.Info.Start.Sub(start).Abs() < time.Minute
		}
		if same {
			return r
		}
	}
	return nil
}
