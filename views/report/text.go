package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
	"avacha/views/words"
)

// regressed reports whether regressions can use a record. A record in counts has no band, and no ground motion.
func regressed(e *study.Entry) bool { return e.Usable() && e.Measures.Band.OK }

// summary returns the report's first page: counts, and tables of the flags and events if there are any.
func summary(s *study.Snapshot) []figure.Block {
	changed := "All settings are at their defaults."
	keys := s.Settings.Changed()
	if len(keys) > 0 {
		changed = "Settings changed from the defaults: " + strings.Join(keys, ", ")
	}
	paragraphs := []string{counts(s.Entries), changed, "The index on the last pages leads to each record's page."}
	blocks := []figure.Block{{Paragraphs: paragraphs}}
	for _, block := range []figure.Block{flagTable(s.Entries), eventTable(s.Entries)} {
		if len(block.Rows) > 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

func counts(entries []*study.Entry) string {
	verdicts := map[seis.Verdict]int{}
	usable := 0
	for _, e := range entries {
		verdicts[e.Decision.Verdict]++
		if regressed(e) {
			usable++
		}
	}
	return fmt.Sprintf("Records: %d, of which %d accepted, %d rejected and %d unreviewed. Usable in regressions: %d.",
		len(entries), verdicts[seis.Accepted], verdicts[seis.Rejected], verdicts[seis.Unreviewed], usable)
}

func flagTable(entries []*study.Entry) figure.Block {
	records := map[seis.Flag]int{}
	for _, e := range entries {
		for _, flag := range e.Flags() {
			records[flag]++
		}
	}
	block := figure.Block{Heading: "Flags", Columns: []string{"Flag", "Severity", "Records", "Meaning"}}
	for _, flag := range seis.AllFlags() {
		if records[flag] > 0 {
			severity := recordfig.SeverityText(flag.Severity())
			row := []string{flag.Label(), severity, strconv.Itoa(records[flag]), flag.Explain()}
			block.Rows = append(block.Rows, row)
		}
	}
	return block
}

func eventTable(entries []*study.Entry) figure.Block {
	var events []*seis.Event
	records := map[*seis.Event]int{}
	for _, e := range entries {
		if e.Event == nil {
			continue
		}
		if records[e.Event] == 0 {
			events = append(events, e.Event)
		}
		records[e.Event]++
	}
	block := figure.Block{Heading: "Events", Columns: []string{
		"Origin time, UTC", "Magnitude", "Latitude, °N", "Longitude, °E", "Depth, km", "Records", "Id", "Name",
	}}
	for _, e := range events {
		block.Rows = append(block.Rows, eventRow(e, records[e]))
	}
	return block
}

func eventRow(e *seis.Event, records int) []string {
	var origin, lat, lon, magnitude string
	if seis.Dated(e.Time) {
		origin = e.Time.UTC().Format(time.DateTime)
	}
	if e.Place.OK {
		lat = fmt.Sprintf("%.3f", e.Place.V.LatDeg)
		lon = fmt.Sprintf("%.3f", e.Place.V.LonDeg)
	}
	m := e.Magnitude()
	if m.OK {
		magnitude = fmt.Sprintf("%.1f %s", m.V.Value, words.Scale(m.V.Label()))
	}
	return []string{origin, magnitude, lat, lon, number("%.1f", e.DepthKm), strconv.Itoa(records), e.ID, e.Name}
}

func number(format string, v seis.Opt[float64]) string {
	if !v.OK {
		return ""
	}
	return fmt.Sprintf(format, v.V)
}

func settingsBlocks(s settings.Settings) []figure.Block {
	block := figure.Block{Columns: []string{"Group", "Setting", "Key", "Value", "Default, if changed"}}
	for _, group := range s.Groups() {
		title := group.Title
		for _, field := range group.Fields {
			label := strings.TrimSuffix(field.Label+", "+field.Unit, ", ")
			changedFrom := ""
			if field.Get() != field.Default {
				changedFrom = cmp.Or(field.Default, "none")
			}
			block.Rows = append(block.Rows, []string{title, label, field.Key, field.Get(), changedFrom})
			title = "" // only a group's first row has it
		}
	}
	return []figure.Block{block}
}

func index(entries []*study.Entry, firstPage int) []figure.Block {
	if len(entries) == 0 {
		return nil
	}
	block := figure.Block{Columns: []string{"Page", "Event", "Record", "R, km", "Verdict", "Usable", "Flags", "Note"}}
	for i, e := range entries {
		event := ""
		if e.Event != nil {
			event = words.Event(e.Event)
		}
		usable := "no"
		if regressed(e) {
			usable = "yes"
		}
		var flags []string
		for _, flag := range e.Flags() {
			flags = append(flags, flag.Label())
		}
		block.Rows = append(block.Rows, []string{
			strconv.Itoa(firstPage + i),
			event,
			e.Label(),
			number("%.1f", e.DistanceKm()),
			e.Decision.Verdict.String(),
			usable,
			strings.Join(flags, ", "),
			strings.TrimSpace(e.Decision.Note + " " + e.Problem),
		})
	}
	return []figure.Block{block}
}
