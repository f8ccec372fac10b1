package formats

import (
	"cmp"
	"errors"
	"strings"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

func isESM(in *input) bool {
	return strings.HasPrefix(strings.TrimSpace(in.head), "EVENT_NAME:") && strings.Contains(in.head, "SAMPLING_INTERVAL_S")
}

func readESM(in *input) error {
	r, fields := in.lines(), map[string]string{}
	for r.more() && !optional(r.peek()).OK {
		key, value, _ := strings.Cut(r.next(), ":")
		fields[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	if strings.Contains(strings.ToUpper(fields["DATA_TYPE"]), "SPECTR") {
		return errors.New("it holds a spectrum, not a time series")
	}
	number := func(key string) seis.Opt[float64] { return optional(fields[key]) }
	t := seis.Trace{
		ID:     seis.ID{Network: fields["NETWORK"], Station: fields["STATION_CODE"], Channel: fields["STREAM"]},
		RateHz: rateOf(number("SAMPLING_INTERVAL_S").V),
	}
	if location := strings.Trim(fields["LOCATION"], "-"); len(location) <= 2 {
		t.ID.Location = location
	}
	h := &t.Header
	// AFAD's vertical may be named U, for up.
	if t.Component() == "U" {
		h.DipDeg = direction.Up.DipDeg
	}
	const startKey = "DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS"
	if start, err := table.ParseTime(fields[startKey], settings.DateDMY); err == nil {
		t.Start = start
	} else if h.Group = cmp.Or(fields["EVENT_ID"], fields["EVENT_NAME"]); fields[startKey] != "" {
		in.warn("the start time %q cannot be read, so it counts as unknown", fields[startKey])
	}
	h.Site, h.EpicentralKm = placeOf(number("STATION_LATITUDE_DEGREE"), number("STATION_LONGITUDE_DEGREE")), number("EPICENTRAL_DISTANCE_KM")
	event := &seis.Event{
		ID: fields["EVENT_ID"], Name: fields["EVENT_NAME"], DepthKm: number("EVENT_DEPTH_KM"),
		Place:      placeOf(number("EVENT_LATITUDE_DEGREE"), number("EVENT_LONGITUDE_DEGREE")),
		Magnitudes: addMagnitude(addMagnitude(nil, number("MAGNITUDE_W"), "mw"), number("MAGNITUDE_L"), "ml"),
	}
	if origin, err := table.ParseTime(fields["EVENT_DATE_YYYYMMDD"]+" "+fields["EVENT_TIME_HHMMSS"], settings.DateDMY); err == nil {
		event.Time = origin
	}
	if event.Place.OK || len(event.Magnitudes) > 0 {
		h.Event = event
	}
	// Only a stated band shows that the data were really filtered.
	h.F1Hz, h.F2Hz = positive(number("LOW_CUT_FREQUENCY_HZ")), positive(number("HIGH_CUT_FREQUENCY_HZ"))
	if h.Corrected = h.F1Hz.OK; !h.Corrected && strings.HasPrefix(strings.ToUpper(fields["DATA_TYPE"]), "ACC") {
		h.Instrument = accelerograph(number("INSTRUMENTAL_FREQUENCY_HZ"), number("INSTRUMENTAL_DAMPING"))
	}
	h.Film = strings.HasPrefix(strings.ToUpper(fields["INSTRUMENT_ANALOG/DIGITAL"]), "A") ||
		fields["INSTRUMENT_ANALOG/DIGITAL"] == "" && describesFilm(fields["INSTRUMENT"])
	statePeak(&t, printedPeak(fields["PGA_CM/S^2"]), "cm/s2")
	statePeak(&t, printedPeak(fields["PGV_CM/S"]), "cm/s")
	statePeak(&t, printedPeak(fields["PGD_CM"]), "cm")
	values, err := r.numbers(int(min(number("NDATA").V, maxSamples+1)), 0)
	return in.add(t, values, fields["UNITS"], err)
}
