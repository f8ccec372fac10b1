package formats

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"avacha/processing/seis"
	"avacha/processing/table"
)

// tableWords are in the heading of every table that is read here, and spare other text from being parsed as one.
var tableWords = regexp.MustCompile(`(?i)lat|широта|ground|грунт|station|станц|km|dist`)

// columnsOf finds a table's columns by their usual names, ignoring all but letters and digits.
type columnsOf struct{ *table.Sheet }

func (c columnsOf) find(names string) int {
	for name := range strings.FieldsSeq(names) {
		if i := slices.IndexFunc(c.Header, func(own string) bool {
			return name == strings.Map(func(r rune) rune {
				if unicode.IsLetter(r) || unicode.IsDigit(r) {
					return r
				}
				return -1
			}, own)
		}); i >= 0 {
			return i
		}
	}
	return -1
}

const (
	latNames      = "lat latitude latdeg latitudedeg latn evla широта"
	lonNames      = "lon long longitude lng londeg longitudedeg lone evlo долгота"
	timeNames     = "time origintime timeutc origintimeutc datetime datetimeutc origin utc время date дата"
	stationNames  = "station code sta stationcode станция код"
	groundNames   = "ground groundtype soil siteclass грунт"
	distanceNames = "rhypkm distancekm rkm distance km"
)

func isTable(in *input) bool {
	return isWorkbook(in.data) || tableWords.MatchString(in.head) && in.tableReader(in.head) != nil
}

// tableReader returns the reader for the table that text is, or starts, or nil.
func (in *input) tableReader(text string) func(*input, columnsOf) {
	// The heading alone says what a table is, so that a fault further down is reported as one.
	var sheet *table.Sheet
	for rows := strings.SplitAfterN(text, "\n", 14); sheet == nil && len(rows) > 0; rows = rows[:len(rows)-1] {
		sheet, _ = table.Read("", []byte(strings.Join(rows[:min(len(rows), 13)], "")), in.options.Tables)
	}
	if sheet == nil {
		return nil
	}
	return readerOf(columnsOf{sheet})
}

func readerOf(c columnsOf) func(*input, columnsOf) {
	has := func(names string) bool { return c.find(names) >= 0 }
	located := has(latNames) && has(lonNames)
	switch {
	case has("verdict picksource component channel pga"):
		return nil // results, decisions or a list of channels
	case located && has(timeNames) && !has("station sta станция"):
		return readCatalogue
	case has(stationNames) && (located || has(groundNames)):
		return readStations
	case has(distanceNames) && has("ps p tp tps") && has("ss s ts tss") && !has(stationNames):
		return readTravelTimes
	}
	return nil
}

func readTable(in *input) error {
	sheet, err := table.Read("", in.data, in.options.Tables)
	if err != nil {
		return err
	}
	read := readerOf(columnsOf{sheet})
	if read == nil {
		return ErrUnknown
	}
	read(in, columnsOf{sheet})
	return nil
}

// tableRow reads cells and keeps the first error.
type tableRow struct {
	columnsOf
	row int
	err error
}

func (r *tableRow) text(column int) string { return r.Cell(r.row, column).Text }

func (r *tableRow) number(column int, low, high float64) seis.Opt[float64] {
	v, err := r.Number(r.row, column)
	if err == nil && v.OK && (v.V < low || v.V > high) {
		err = r.Errorf(r.row, column, "%g is not within %g to %g", v.V, low, high)
	}
	r.err = cmp.Or(r.err, err)
	return v
}

// eachRow loses only the rows that cannot be read. read returns what keeps a row.
func (in *input) eachRow(c columnsOf, read func(*tableRow) (keep func())) {
	for i := range c.Len() {
		r := &tableRow{columnsOf: c, row: i}
		if keep := read(r); r.err != nil {
			in.lose("%v", r.err)
		} else {
			keep()
		}
	}
}

func readCatalogue(in *input, c columnsOf) {
	in.Format = "catalogue"
	id, when, lat, lon := c.find("event id eventid evid publicid событие"), c.find(timeNames), c.find(latNames), c.find(lonNames)
	depth, name := c.find("depthkm depth h hkm evdp глубина глубинакм"), c.find("place eventlocationname region name")
	magnitude, scale := c.find("magnitude mag m магнитуда"), c.find("magnitudetype magtype")
	scales := []string{"mw", "ml", "mjma", "ms", "mlh", "mb", "mpva", "ks"}
	scaleColumns := make([]int, len(scales))
	for i, own := range scales {
		scaleColumns[i] = c.find(own)
	}
	in.eachRow(c, func(r *tableRow) func() {
		e := seis.Event{ID: r.text(id), Name: r.text(name), Place: placeOf(r.number(lat, -90, 90), r.number(lon, -360, 360)), DepthKm: r.number(depth, -10, 800)}
		e.Magnitudes = addMagnitude(nil, r.number(magnitude, -5, 25), r.text(scale))
		for i, own := range scales {
			e.Magnitudes = addMagnitude(e.Magnitudes, r.number(scaleColumns[i], -5, 25), own)
		}
		origin, err := c.Time(r.row, when)
		if err == nil && !origin.OK {
			err = c.Errorf(r.row, when, "an event needs a time")
		}
		e.Time, r.err = origin.V, errors.Join(err, r.err)
		return func() { in.Events = append(in.Events, e) }
	})
}

func readStations(in *input, c columnsOf) {
	in.Format = "station table"
	code, network, name, ground := c.find(stationNames), c.find("network net"), c.find("name sitename название"), c.find(groundNames)
	lat, lon, elevation := c.find(latNames), c.find(lonNames), c.find("elevationm elevation elev")
	in.eachRow(c, func(r *tableRow) func() {
		s := seis.Station{
			Network: r.text(network), Code: r.text(code), Name: r.text(name), Ground: strings.ToLower(r.text(ground)),
			Place: placeOf(r.number(lat, -90, 90), r.number(lon, -360, 360)), ElevationM: r.number(elevation, -12000, 9000),
		}
		return func() { in.Stations = append(in.Stations, s) }
	})
}

func readTravelTimes(in *input, c columnsOf) {
	in.Format = "travel times"
	km, p, s := c.find(distanceNames), c.find("ps p tp tps"), c.find("ss s ts tss")
	in.eachRow(c, func(r *tableRow) func() {
		distance, pS, sS := r.number(km, 0, 20000), r.number(p, 0, 1e4), r.number(s, 0, 1e4)
		row, before := seis.TravelTime{HypocentralKm: distance.V, PS: pS.V, SS: sS.V}, seis.TravelTime{HypocentralKm: -1, PS: 1e-9}
		if n := len(in.TravelTimes); n > 0 {
			before = in.TravelTimes[n-1]
		}
		if r.err == nil && (!distance.OK || !pS.OK || !sS.OK || row.HypocentralKm <= before.HypocentralKm || row.SS-row.PS <= before.SS-before.PS) {
			r.err = c.Errorf(r.row, -1, "a row needs a distance, P and S, and both distance and S-P must rise")
		}
		return func() { in.TravelTimes = append(in.TravelTimes, row) }
	})
}
