package sourcestudy

import (
	"context"

	"avacha/processing/measure"
	"avacha/processing/site"
	"avacha/processing/study"
)

// ReadAllRotated is ReadAll for the radial and the transverse components. A record that cannot be
// rotated has the cause as its Err.
func ReadAllRotated(
	ctx context.Context, s *study.Snapshot, responses *site.Result, progress study.Progress,
) ([]RecordReadings, error) {
	entries := s.Usable()
	records := make([]RecordReadings, len(entries))
	err := study.EachEntry(ctx, entries, progress, func(i int) error {
		entry := entries[i]
		a, err := s.Analyse(ctx, entry, measure.Quick)
		if err == nil {
			a, err = a.Rotated(ctx, measure.Quick)
		}
		records[i] = RecordReadings{Entry: entry, Err: err}
		if err == nil {
			records[i].Value = a.SourceReadings(responses.Find(site.Name(entry)).Mean)
		}
		return ctx.Err()
	})
	return records, err
}
