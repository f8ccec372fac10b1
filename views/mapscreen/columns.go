package mapscreen

import (
	"cmp"
	"path/filepath"
	"strconv"
	"strings"

	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/mend"
	"avacha/views/words"
)

// item is an event or a station.
type item = *study.RegisterRow

func numberCell(v seis.Opt[float64], decimals int) cell {
	if !v.OK {
		return cell{}
	}
	return cell{text: strconv.FormatFloat(v.V, 'f', decimals, 64), number: v}
}

// owned marks a cell if any of those fields is the analyst's. A value that was taken away shows as a dash.
func owned(c cell, row item, keys ...string) cell {
	for _, key := range keys {
		c.own = c.own || row.IsOwn(key)
	}
	if c.own && c.text == "" {
		c.text = "–"
	}
	return c
}

func textColumn(title string, width float32, key string) column[item] {
	return column[item]{title, width, false, func(row item) cell { return owned(cell{text: row.Value(key)}, row, key) }}
}

func numberColumn(title string, width float32, key string, decimals int) column[item] {
	return column[item]{title, width, true, func(row item) cell {
		v, err := strconv.ParseFloat(row.Value(key), 64)
		return owned(numberCell(seis.Opt[float64]{V: v, OK: err == nil}, decimals), row, key)
	}}
}

func (s *Screen) countColumn() column[item] {
	return column[item]{"Records", 74, true, func(row item) cell {
		return numberCell(seis.Some(float64(s.counts[row])), 0)
	}}
}

func (s *Screen) eventColumns() []column[item] {
	return []column[item]{
		{"Time, UTC", 148, false, timeCell},
		{"M", 36, true, magnitudeCell},
		{"Scale", 52, false, scaleCell},
		numberColumn("Lat, °N", 58, "lat", 3),
		numberColumn("Lon, °E", 64, "lon", 3),
		numberColumn("Depth, km", 80, "depth_km", 1),
		s.countColumn(),
		textColumn("Id", 132, "event"),
		textColumn("Mechanism", 90, "mechanism"),
		{"Rupture", 68, false, ruptureCell},
		{"From", 110, false, originCell},
		textColumn("Name", 260, "place"),
	}
}

func timeCell(row item) cell {
	layout := "2006-01-02 15:04:05.0"
	if row.Event.RoughTime {
		layout = "2006-01-02 15:04"
	}
	var c cell
	if seis.Dated(row.Event.Time) {
		c.text = row.Event.Time.UTC().Format(layout)
	}
	return owned(c, row, "time")
}

// magnitudeCell gives the magnitude that the flatfile does, so that an energy class shows as ML.
func magnitudeCell(row item) cell {
	m := row.Event.Magnitude()
	c := numberCell(seis.Opt[float64]{V: m.V.Value, OK: m.OK}, 1)
	scale := cmp.Or(m.V.From, m.V.Type, "unstated")
	if strings.HasPrefix(scale, "mw") {
		scale = "mw"
	}
	return owned(c, row, scale, "magnitude_"+scale, "magnitude_type")
}

func scaleCell(row item) cell {
	var c cell
	scale := row.Event.Magnitude().V.Label()
	if scale != "" {
		c.text = words.Scale(scale)
	}
	return owned(c, row, "magnitude_type")
}

func ruptureCell(row item) cell {
	var c cell
	if len(row.Event.Rupture) > 0 {
		c.text = words.Count(len(row.Event.Rupture), "plane")
	}
	return owned(c, row, "top_lat")
}

// originCell says where a row comes from. It is marked if any of its values is the analyst's, shown or not.
func originCell(row item) cell {
	text := "files"
	switch {
	case row.Added():
		text = "you"
	case row.InCatalogue:
		text = "catalogue"
	case row.Event != nil:
		text = "headers"
	}
	if len(row.Merged) > 0 {
		text += ", merged"
	}
	return cell{text: text, own: len(row.Own)+len(row.Merged) > 0}
}

func (s *Screen) stationColumns() []column[item] {
	return []column[item]{
		{"Station", 130, false, func(row item) cell { return cell{text: row.Name()} }},
		numberColumn("Lat, °N", 62, "lat", 4),
		numberColumn("Lon, °E", 70, "lon", 4),
		numberColumn("Elev., m", 66, "elevation_m", 0),
		textColumn("Ground", 80, "ground"),
		numberColumn("Vs30, m/s", 80, "vs30_ms", 0),
		textColumn("Back-arc", 70, "backarc"),
		s.countColumn(),
		{"From", 50, false, originCell},
		textColumn("Name", 260, "name"),
	}
}

func recordColumns() []column[*study.Entry] {
	return []column[*study.Entry]{
		{"Record", 130, false, func(e *study.Entry) cell { return cell{text: e.Label()} }},
		{"R, km", 54, true, func(e *study.Entry) cell {
			c := numberCell(e.DistanceKm(), 1)
			c.own = e.Decision.EpicentralKm.OK || e.Decision.HypocentralKm.OK
			return c
		}},
		{"Event", 152, false, func(e *study.Entry) cell {
			if e.Event == nil {
				return cell{}
			}
			return cell{text: words.Event(e.Event), own: e.Decision.Event.OK}
		}},
		{"Remark", 160, false, remarkCell},
		{"File", 240, false, func(e *study.Entry) cell {
			if len(e.Files) == 0 {
				return cell{}
			}
			return cell{text: filepath.Base(e.Files[0])}
		}},
	}
}

func remarkCell(e *study.Entry) cell {
	lacks := mend.Lacks(e)
	switch {
	case lacks != "":
		return cell{text: "no " + lacks, warning: true}
	case e.Measures != nil && e.Measures.FromSP:
		return cell{text: "R from S−P"}
	}
	return cell{text: string(e.Decision.Verdict)}
}
