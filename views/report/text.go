package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// regressed also asks for ground motion, which a record in counts lacks.
func regressed(e *study.Entry) bool { return e.Usable() && e.Measures.Band.OK }

func summary(s *study.Snapshot) []figure.Block {
	verdicts, flags := map[seis.Verdict]int{}, map[seis.Flag]int{}
	usableCount := 0
	for _, e := range s.Entries {
		if verdicts[e.Decision.Verdict]++; regressed(e) {
			usableCount++
		}
		for _, flag := range e.Flags() {
			flags[flag]++
		}
	}
	changed := "All settings are at their defaults."
	if keys := s.Settings.Changed(); len(keys) > 0 {
		changed = "Settings changed from the defaults: " + strings.Join(keys, ", ")
	}
	blocks := []figure.Block{{Paragraphs: []string{
		fmt.Sprintf("Records: %d, of which %d accepted, %d rejected and %d unreviewed. Usable in regressions: %d.",
			len(s.Entries), verdicts[seis.Accepted], verdicts[seis.Rejected], verdicts[seis.Unreviewed], usableCount),
		changed, "The index on the last pages leads to each record's page.",
	}}}
	flagged := figure.Block{Heading: "Flags", Columns: []string{"Flag", "Severity", "Records", "Meaning"}}
	for _, flag := range seis.AllFlags() {
		if flags[flag] > 0 {
			severity := recordfig.SeverityText(flag.Severity())
			row := []string{flag.Label(), severity, strconv.Itoa(flags[flag]), flag.Explain()}
			flagged.Rows = append(flagged.Rows, row)
		}
	}
	return slices.DeleteFunc(append(blocks, flagged, events(s.Entries)), func(b figure.Block) bool { return len(b.Paragraphs)+len(b.Rows) == 0 })
}

func events(entries []*study.Entry) figure.Block {
	var order []*seis.Event
	counts := map[*seis.Event]int{}
	for _, e := range entries {
		if counts[e.Event]++; e.Event != nil && counts[e.Event] == 1 {
			order = append(order, e.Event)
		}
	}
	block := figure.Block{Heading: "Events", Columns: []string{"Event", "Origin time, UTC", "Latitude, °N", "Longitude, °E", "Depth, km", "Magnitude", "Records", "Name"}}
	for _, e := range order {
		var origin, lat, lon, magnitude string
		if seis.Dated(e.Time) {
			origin = e.Time.UTC().Format(time.DateTime)
		}
		if e.Place.OK {
			lat, lon = fmt.Sprintf("%.3f", e.Place.V.LatDeg), fmt.Sprintf("%.3f", e.Place.V.LonDeg)
		}
		if m := e.Magnitude(); m.OK {
			magnitude = fmt.Sprintf("%.1f %s", m.V.Value, m.V.Type)
		}
		block.Rows = append(block.Rows, []string{e.ID, origin, lat, lon, number("%.1f", e.DepthKm), magnitude, strconv.Itoa(counts[e]), e.Name})
	}
	return block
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
			row := []string{title, strings.TrimSuffix(field.Label+", "+field.Unit, ", "), field.Key, field.Get(), ""}
			if field.Get() != field.Default {
				row[4] = cmp.Or(field.Default, "none")
			}
			block.Rows, title = append(block.Rows, row), ""
		}
	}
	return []figure.Block{block}
}

// coefficients sets each fit's table of y, term, estimate and se with a row for each y.
func coefficients(fits []table.Named) []figure.Block {
	const termsAcross = 8
	blocks := []figure.Block{{Paragraphs: []string{"Estimates with their standard errors. A model that the usable records cannot carry is left out."}}}
	for _, fit := range fits {
		var ys, terms []string
		cells := map[[2]string]string{}
		for row := range fit.Table.Len() {
			cell := func(name string) table.Cell { return fit.Table.Cell(row, table.Index(fit.Table, name)) }
			y, term := cell("y").Text, cell("term").Text
			ys, terms = appendNew(ys, y), appendNew(terms, term)
			if cells[[2]string{y, term}] = number("%.4g", cell("estimate").Number) + number(" ± %.2g", cell("se").Number); term == "count" {
				cells[[2]string{y, term}] = cell("estimate").String()
			}
		}
		heading := "Model " + strings.TrimPrefix(fit.Name, "fit_")
		for some := range slices.Chunk(terms, termsAcross) {
			block := figure.Block{Heading: heading, Columns: append([]string{"y"}, some...)}
			for _, y := range ys {
				row := []string{y}
				for _, term := range some {
					row = append(row, cells[[2]string{y, term}])
				}
				block.Rows = append(block.Rows, row)
			}
			blocks, heading = append(blocks, block), ""
		}
	}
	return blocks
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func index(entries []*study.Entry, firstPage int) []figure.Block {
	if len(entries) == 0 {
		return nil
	}
	block := figure.Block{Columns: []string{"Page", "Event", "Record", "R, km", "Verdict", "Usable", "Flags", "Note"}}
	for i, e := range entries {
		event, usable, flags := "", "no", []string{}
		if e.Event != nil {
			event = e.Event.ID
		}
		if regressed(e) {
			usable = "yes"
		}
		for _, flag := range e.Flags() {
			flags = append(flags, flag.Label())
		}
		block.Rows = append(block.Rows, []string{strconv.Itoa(firstPage + i), event, e.Label(), number("%.1f", e.DistanceKm()),
			e.Decision.Verdict.String(), usable, strings.Join(flags, ", "), strings.TrimSpace(e.Decision.Note + " " + e.Problem)})
	}
	return []figure.Block{block}
}
