package columns

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"avacha/processing/formats"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/words"
)

// previewRows is how many rows are shown as they read.
const previewRows = 500

// preview is what a table reads as under some answers.
type preview struct {
	layout table.Layout
	sheets []string
	// member is the table's name inside an archive, or "".
	member string
	// problem says why the table cannot be read, or is "".
	problem string
	rows    table.Source
	// count says how many rows were read, and of what.
	count   string
	remarks []string
	// text is the file's first lines, if it is text.
	text string
	// cut says that only the start of the file was read, and onlyNumbers that it could be a waveform.
	cut, onlyNumbers bool
}

// previewOf reads a table as the study will, so that the two cannot disagree.
func previewOf(t Table, data []byte, options settings.Import) preview {
	if t.Use != "" {
		return previewWhole(data, options.Tables)
	}
	name := filepath.Base(t.Path)
	content := tableAmong(formats.Read(name, data, options), options.Tables.File)
	p := preview{rows: table.New(), remarks: content.Warnings}
	if content.Name != name {
		p.member = content.Name[strings.LastIndex(content.Name, "!")+1:]
	}
	layouts := content.Tables
	refusal, refused := errors.AsType[*formats.TableError](content.Err)
	switch {
	case refused:
		layouts, p.layout, p.problem = refusal.Tables, refusal.Nearest, refusal.Nearest.Problem
		options.Columns.Layout = "time"
		p.onlyNumbers = errors.Is(formats.Read(name, data, options)[0].Err, formats.ErrNeedsLayout)
	case content.Err != nil:
		p.problem = strings.TrimPrefix(content.Err.Error(), content.Name+": ")
	case len(layouts) == 0:
		p.problem = "this is a " + content.Format + " file, and has no columns to assign"
	default:
		chosen := slices.IndexFunc(layouts, func(l table.Layout) bool {
			return l.Problem == "" && (options.Tables.Sheet == "" || strings.EqualFold(l.Sheet, options.Tables.Sheet))
		})
		p.layout = layouts[max(chosen, 0)]
		p.rows, p.count = rowsOf(content, p.layout.Kind)
	}
	for _, layout := range layouts {
		p.sheets = append(p.sheets, layout.Sheet)
	}
	return p
}

// tableAmong picks an archive's member: the one that is named, else one that is not understood, else any table.
func tableAmong(contents []formats.Content, member string) formats.Content {
	isRefused := func(c formats.Content) bool {
		refusal, refused := errors.AsType[*formats.TableError](c.Err)
		return refused && refusal.Nearest.Likeness >= table.Similar
	}
	for _, wanted := range []func(formats.Content) bool{
		func(c formats.Content) bool { return member != "" && strings.HasSuffix(c.Name, "!"+member) },
		isRefused,
		func(c formats.Content) bool { return len(c.Tables) > 0 },
	} {
		at := slices.IndexFunc(contents, wanted)
		if at >= 0 {
			return contents[at]
		}
	}
	return contents[0]
}

// previewWhole is for decisions and flatfiles, which are used under their columns' new names.
func previewWhole(data []byte, options settings.Tables) preview {
	p := preview{rows: table.New()}
	tables, err := table.Open("", data, options)
	if err != nil {
		p.problem = err.Error()
		return p
	}
	for _, t := range tables {
		p.sheets = append(p.sheets, t.Sheet)
	}
	best := table.Best(tables)
	p.layout = best.Layout
	sheet, err := best.Whole()
	if err != nil {
		p.problem = cmp.Or(best.Problem, err.Error())
		return p
	}
	rows := table.New(slices.DeleteFunc(slices.Clone(sheet.Header), func(name string) bool { return name == "" })...)
	for row := range min(sheet.Len(), previewRows) {
		var cells []table.Cell
		for _, name := range rows.Header {
			cells = append(cells, cellAsRead(sheet, row, table.Index(sheet, name)))
		}
		rows.Add(cells...)
	}
	p.rows, p.count = rows, words.Count(sheet.Len(), "row")
	for _, remark := range best.Remarks() {
		p.remarks = append(p.remarks, remark.Text)
	}
	return p
}

func cellAsRead(sheet *table.Sheet, row, column int) table.Cell {
	cell := sheet.Cell(row, column)
	if slices.Contains([]string{"p", "s", "s_end"}, sheet.Header[column]) {
		at, err := sheet.Time(row, column)
		if err != nil {
			return table.Text("not a time: " + cell.Text)
		}
		return timeCell(at.V, "2006-01-02 15:04:05.999 UTC")
	}
	return cell
}

func rowsOf(c formats.Content, kind settings.TableKind) (rows *table.Rows, count string) {
	switch kind {
	case settings.TableStations:
		rows = table.New("Station", "°N", "°E", "Height, m", "Ground", "From", "Until", "Name")
		for _, s := range c.Stations[:min(len(c.Stations), previewRows)] {
			lat, lon := placeCells(s.Place)
			rows.Add(table.Text(strings.TrimPrefix(s.Network+"."+s.Code, ".")), lat, lon, exact(s.ElevationM),
				table.Text(s.Ground), timeCell(s.Start, time.DateOnly), timeCell(s.End, time.DateOnly), table.Text(s.Name))
		}
		return rows, words.Count(len(c.Stations), "station row")
	case settings.TableTravelTimes:
		rows = table.New("Hypocentral distance, km", "P, s", "S, s")
		for _, t := range c.TravelTimes[:min(len(c.TravelTimes), previewRows)] {
			rows.Add(exact(seis.Some(t.HypocentralKm)), exact(seis.Some(t.PS)), exact(seis.Some(t.SS)))
		}
		return rows, words.Count(len(c.TravelTimes), "distance")
	}
	rows = table.New("Origin time, UTC", "°N", "°E", "Depth, km", "Magnitude", "Event", "Place")
	for _, e := range c.Events[:min(len(c.Events), previewRows)] {
		var magnitudes []string
		for _, m := range e.Magnitudes {
			magnitudes = append(magnitudes, strings.TrimSpace(fmt.Sprintf("%g %s", m.Value, m.Type)))
		}
		lat, lon := placeCells(e.Place)
		rows.Add(timeCell(e.Time, "2006-01-02 15:04:05.00"), lat, lon, exact(e.DepthKm),
			table.Text(strings.Join(magnitudes, ", ")), table.Text(e.ID), table.Text(e.Name))
	}
	return rows, words.Count(len(c.Events), "earthquake")
}

// exact shows more digits than a table of results does, to be held against the file.
func exact(v seis.Opt[float64]) table.Cell {
	if !v.OK {
		return table.Cell{}
	}
	return table.Cell{Number: v, Text: fmt.Sprintf("%.7g", v.V)}
}

func placeCells(place seis.Opt[seis.Place]) (lat, lon table.Cell) {
	if !place.OK {
		return lat, lon
	}
	return exact(seis.Some(place.V.LatDeg)), exact(seis.Some(place.V.LonDeg))
}

func timeCell(at time.Time, layout string) table.Cell {
	if at.IsZero() {
		return table.Cell{}
	}
	return table.Text(at.Format(layout))
}

// inWords puts the dialog's own controls in place of the settings that messages name.
var inWords = strings.NewReplacer(
	"set date_order=dmy or date_order=mdy", `choose what "03/04/2006" is`,
	"set decimal=point or decimal=comma", `choose what "1,234" is`,
	"set encoding", "choose the code page",
	"say so with table_columns", "say so on the left",
)

func (p preview) verdict() string {
	unclear := slices.IndexFunc(p.layout.Columns, func(c table.Column) bool { return c.Meant != "" })
	switch {
	case p.layout.Unsure:
		return "Choose above what the table lists: " + p.problem + "."
	case len(p.layout.Lacking) > 0 && unclear >= 0:
		return "Choose or type the unit or zone of " + p.layout.Columns[unclear].Heading + " on the left."
	case len(p.layout.Lacking) > 0:
		return "Choose on the left which column holds: " + strings.Join(p.lackingLabels(), ", ") + "."
	case p.problem != "":
		return "It cannot be read yet: " + inWords.Replace(p.problem) + "."
	case p.cut:
		return "The start of the file reads as " + p.count + "; all of it will be read."
	}
	return "It reads as " + p.count + ":"
}

func (p preview) lackingLabels() []string {
	labels := slices.Clone(p.layout.Lacking)
	for _, role := range table.Roles(p.layout.Kind) {
		for i, lacking := range labels {
			key, rest, _ := strings.Cut(lacking, " ")
			if key == role.Key {
				labels[i] = strings.TrimSpace(role.Label + " " + rest)
			}
		}
	}
	return labels
}

func (p preview) remarksText() string {
	var lines []string
	for _, c := range p.layout.Columns {
		if c.Meant != "" {
			lines = append(lines, fmt.Sprintf("%s is not read: %s. Choose or type one beside it.", c.Heading, c.Why))
		}
	}
	for _, remark := range p.remarks {
		if !strings.Contains(remark, " is not read: ") {
			lines = append(lines, inWords.Replace(remark))
		}
	}
	return strings.Join(lines, "\n")
}
