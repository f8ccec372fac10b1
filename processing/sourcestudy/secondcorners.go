package sourcestudy

import (
	"context"
	"fmt"
	"slices"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/study"
)

// CornerPair is a record's or an event's two-corner source, as K1 and K2 are in Fig. 8 of Mahdavian and
// Sasatani (1996).
type CornerPair struct {
	source.TwoCorners
	// Entries are the records that show it: one for a record's pair.
	Entries []*study.Entry
	// Dragged says that the analyst has set the corners of one of them.
	Dragged bool

	// chance is that of source.CornerTest, which an event has none of.
	chance  seis.Opt[float64]
	remarks []string
}

// SecondCorners are the two-corner sources of a study's usable records that are within the limits on the sources.
type SecondCorners struct {
	Records, Events []CornerPair
	// Notes say in sentences how many records show two corners, and why some of them do not count.
	Notes []string
}

// CornerSearch finds second corners, which takes the records' samples. It remembers each record's until
// that record changes. The zero value is ready for use.
type CornerSearch struct {
	digests study.Digests[recordCorners]
}

// Find fails only if ctx is cancelled.
func (x *CornerSearch) Find(ctx context.Context, s *study.Snapshot, progress study.Progress) (SecondCorners, error) {
	job := study.Job[recordCorners]{
		Progress: progress,
		Reduce: func(_ *study.Entry, a *measure.Analysis) recordCorners {
			return cornersOf(a.SourceReadings(seis.Curve{}))
		},
	}
	for _, event := range study.EventSourcesWithin(s.Usable(), s.Settings.Fit.Sources) {
		job.Entries = append(job.Entries, event.Entries...)
	}
	records, err := x.digests.Gather(ctx, s, job)
	if err != nil {
		return SecondCorners{}, err
	}
	return secondCornersOf(records), nil
}

// SecondCornersIn is CornerSearch.Find for records that ReadAll has read already, with no responses.
func SecondCornersIn(s *study.Snapshot, records []RecordReadings) SecondCorners {
	var examined []examinedRecord
	for _, r := range records {
		_, hasSource := r.Entry.SourceModel()
		if hasSource && r.Entry.Event != nil && r.Entry.WhyBeyond(s.Settings.Fit.Sources) == "" {
			examined = append(examined, examinedRecord{Entry: r.Entry, Value: cornersOf(r.Value), Err: r.Err})
		}
	}
	return secondCornersOf(examined)
}

const uncheckedSite = "the station has no other event, so the second corner may be its site's"

type examinedRecord = study.Digest[recordCorners]

// secondCornersOf takes the records' corners that the analyst has dragged, and those that are resolved and not
// their site's. The records are in a study's order.
func secondCornersOf(records []examinedRecord) SecondCorners {
	var found SecondCorners
	var unread, ofSite, unchecked int
	var unquotable []string
	recordsOf := map[*seis.Event]int{}
	for _, r := range records {
		if r.Err != nil {
			unread++
			continue
		}
		recordsOf[r.Entry.Event]++
		dragged := r.Entry.Decision.Corners.OK
		if !dragged && !r.Value.resolved {
			continue
		}
		others := otherEventsAt(r.Entry, records)
		switch {
		case dragged && r.Value.model == source.TwoCorners{}:
			unquotable = append(unquotable, r.Entry.Event.ID+" at "+r.Entry.Label())
		case !dragged && showTwoCorners(others):
			ofSite++
		default:
			remarks := r.Value.doubts
			if len(others) == 0 {
				remarks = slices.Concat([]string{uncheckedSite}, remarks)
				unchecked++
			}
			found.Records = append(found.Records, CornerPair{
				TwoCorners: r.Value.model,
				Entries:    []*study.Entry{r.Entry},
				Dragged:    dragged,
				chance:     seis.Some(r.Value.chance),
				remarks:    remarks,
			})
		}
	}
	found.Events = eventPairs(found.Records, recordsOf)

	found.Notes = []string{fmt.Sprintf("Two corners show in %d of %d records, and in %d of %d events.",
		len(found.Records), len(records)-unread, len(found.Events), len(recordsOf))}
	if unchecked > 0 {
		found.Notes = append(found.Notes, fmt.Sprintf("For %d of these records, %s.", unchecked, uncheckedSite))
	}
	if ofSite > 0 {
		found.Notes = append(found.Notes, fmt.Sprintf(
			"Those of %d more do not count: their station shows two corners for other events too.", ofSite))
	}
	for _, name := range unquotable {
		found.Notes = append(found.Notes, "The dragged corners of "+name+" do not give two moments.")
	}
	if unread > 0 {
		found.Notes = append(found.Notes, fmt.Sprintf("The samples of %d of the records cannot be read.", unread))
	}
	return found
}

// otherEventsAt returns the records of other events at a record's station. The paper takes a second corner
// as the source's because an aftershock has none at the same station.
func otherEventsAt(entry *study.Entry, records []examinedRecord) []examinedRecord {
	var others []examinedRecord
	for _, r := range records {
		if r.Err == nil && r.Entry.Event != entry.Event && r.Entry.SiteName() == entry.SiteName() {
			others = append(others, r)
		}
	}
	return others
}

// showTwoCorners reports whether half of some records do, and those are of more than one event.
func showTwoCorners(records []examinedRecord) bool {
	showing := 0
	events := map[*seis.Event]bool{}
	for _, r := range records {
		if r.Value.resolved {
			showing++
			events[r.Entry.Event] = true
		}
	}
	return len(events) > 1 && 2*showing >= len(records)
}

// eventPairs averages the records' pairs by event, where half of its records show one or the analyst has
// dragged one. It marks the records of the other events. recordsOf counts each event's records.
func eventPairs(records []CornerPair, recordsOf map[*seis.Event]int) []CornerPair {
	var events []CornerPair
	for len(records) > 0 {
		event := records[0].Entries[0].Event
		end := slices.IndexFunc(records, func(r CornerPair) bool { return r.Entries[0].Event != event })
		if end < 0 {
			end = len(records)
		}
		pair := eventPair(records[:end], recordsOf[event])
		if pair.Dragged || 2*end >= recordsOf[event] {
			events = append(events, pair)
		} else {
			markAll(records[:end], "most of its event's records show no second corner")
		}
		records = records[end:]
	}
	return events
}

func markAll(pairs []CornerPair, remark string) {
	for i := range pairs {
		pairs[i].remarks = slices.Concat([]string{remark}, pairs[i].remarks)
	}
}

// eventPair is the log mean of the pairs that some of an event's records show; it has all records.
func eventPair(records []CornerPair, all int) CornerPair {
	var pair CornerPair
	var models []source.TwoCorners
	var upperHz []float64
	marked := 0
	for _, r := range records {
		upperHz = append(upperHz, r.High.F0Hz)
		models = append(models, r.TwoCorners)
		pair.Entries = append(pair.Entries, r.Entries...)
		pair.Dragged = pair.Dragged || r.Dragged
		if len(r.remarks) > 0 {
			marked++
		}
	}
	pair.TwoCorners = meanOfPairs(models)
	pair.remarks = []string{fmt.Sprintf("from %d of its %d records, %d of them marked", len(records), all, marked)}
	if len(records) > 1 {
		pair.remarks = append(pair.remarks,
			fmt.Sprintf("their upper corners span %.3g to %.3g Hz", slices.Min(upperHz), slices.Max(upperHz)))
	}
	return pair
}
