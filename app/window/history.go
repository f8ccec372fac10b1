package window

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"avacha/app/project"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/traced"
	"avacha/views/ui"
	"avacha/views/words"
)

func (w *Window) showHistory() {
	p := w.session.Project()
	var steps []project.Step
	// The history of a large study has a change for each of its files.
	w.Run("Reading the history", func(ctx context.Context, _ study.Progress) (err error) {
		steps, err = p.History()
		return cmp.Or(err, ctx.Err())
	}, func() { w.listHistory(steps) })
}

func (w *Window) listHistory(steps []project.Step) {
	rows := table.New("time", "edit", "state", "record", "change")
	for _, step := range steps {
		record := ""
		if step.Kind == project.Decision && step.Count == 1 {
			record = step.Key
		}
		change := fmt.Sprintf("%.300s", describe(step))
		rows.Add(table.Text(step.Time), table.Text(step.Label), table.Text(step.State),
			table.Text(record), table.Text(change))
	}
	list := ui.NewTable()
	list.SetSource(rows)
	ui.ShowLarge(w.window, "History, the latest edit first", list.Table)
}

// decisionWords name the fields of a stored decision that are not plain as they stand.
var decisionWords = map[string]string{
	"SEnd":         "End of the S window",
	"SpanEnd":      "End of the span",
	"SegmentStart": "Start of the segment",
	"SegmentEnd":   "End of the segment",
	"F1Hz":         "f1 (Hz)",
	"F2Hz":         "f2 (Hz)",
	"LeftOut":      "Left out",
	"KappaBand":    "Band of κ",

	"EpicentralKm":  "Epicentral distance (km)",
	"HypocentralKm": "Hypocentral distance (km)",
}

// describe says what an edit changed: of a decision, only the parts that differ.
func describe(step project.Step) string {
	_, ofFilm := traced.IDOf(step.Key)
	if step.Kind == project.Document && ofFilm {
		return "The tracing of a scan"
	}
	if step.Count > 1 {
		return words.Count(step.Count, "change")
	}
	if step.Kind == project.Document && step.Key == study.AssignmentsDocument {
		return "The grouping, names, directions or units of channels"
	}
	if step.Kind == project.Document && step.Key == views.SpectraDocument {
		return "The pinned records or the dampings"
	}
	if step.Kind == project.Setting {
		return describeSetting(step)
	}
	before, after := parts(step.Key, step.Before), parts(step.Key, step.After)
	if step.Kind == project.Document && study.IsEditDocument(step.Key) {
		before, after = editParts(step.Before), editParts(step.After)
	}
	either := maps.Clone(before)
	maps.Copy(either, after)
	var changes []string
	for _, name := range slices.Sorted(maps.Keys(either)) {
		if before[name] == after[name] {
			continue
		}
		from, to := cmp.Or(before[name], "unset"), cmp.Or(after[name], "unset")
		changes = append(changes, cmp.Or(decisionWords[name], name)+": "+from+" to "+to)
	}
	return strings.Join(changes, ";  ")
}

// describeSetting gives a setting's label and its values in words. One that is unset has its default.
func describeSetting(step project.Step) string {
	defaults := settings.Default()
	for _, field := range defaults.Fields() {
		if field.Key == step.Key {
			inWords := func(value string) string { return field.InWords(cmp.Or(value, field.Default, "none")) }
			return fmt.Sprintf("%s: %.60s to %.60s", field.Label, inWords(step.Before), inWords(step.After))
		}
	}
	return step.Key
}

// parts splits a stored JSON object into its fields. Any other value is one part under its key.
func parts(key, stored string) map[string]string {
	var fields map[string]json.RawMessage
	err := json.Unmarshal([]byte(stored), &fields)
	if err != nil {
		return map[string]string{key: stored}
	}
	delete(fields, "MadeOn") // the record, which the history names already
	texts := map[string]string{}
	for name, value := range fields {
		unquoted := strings.ReplaceAll(fieldText(value), `"`, "")
		texts[name] = fmt.Sprintf("%.60s", unquoted)
	}
	return texts
}

// fieldText gives a pick as its time and uncertainty, and any other value as it is stored.
func fieldText(value json.RawMessage) string {
	var pick struct{ Time, UncertaintyS json.RawMessage }
	err := json.Unmarshal(value, &pick)
	if err != nil || pick.Time == nil {
		return string(value)
	}
	if pick.UncertaintyS == nil {
		return string(pick.Time)
	}
	return fmt.Sprintf("%s ± %.5s s", pick.Time, pick.UncertaintyS)
}
