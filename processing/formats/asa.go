package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/direction"
	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// This is Mexico's "Archivo Estándar de Aceleración", version 2.0, with up to twelve channels.
// The reader follows real files.

var (
	asaMark    = regexp.MustCompile(`(?i)ARCHIVO\s+EST.NDAR\s+DE\s+ACELERACI`)
	asaSamples = regexp.MustCompile(`(?i)^\s*DATOS\s+DE\s+ACELERACI`)
	asaQuality = regexp.MustCompile(`(?i)CALIDAD\s+DEL\s+ACELEROGRAMA:?\s*([^=\n]*)`)
	asaBadTime = regexp.MustCompile(`(?i)SIN\s+TIEMPO|TIEMPO\s+(ABSOLUTO\s+)?INCORRECTO`)
	// asaFullDate has a year of four figures or a month's name, so that its order is certain.
	asaFullDate = regexp.MustCompile(`\d{4}|\pL{3}`)
	asaClock    = regexp.MustCompile(`^\d{1,2}:\d\d:\d{1,2}(\.\d*)?$`)
	asaMonths   = strings.NewReplacer("ENE", "JAN", "ABR", "APR", "AGO", "AUG", "DIC", "DEC")
)

const asaMostChannels = 12

func isASA(in *input) bool { return asaMark.MatchString(in.opening(2000)) }

// asaHeader is all that comes before the samples.
type asaHeader struct {
	labels
	// heading is the directions that stand above the columns.
	heading []string
}

// ofChannel returns a channel's entry, counted from 0, in lists such as "/200/200/200". Of the lines
// whose names start with name, one has channels 1 to 6, and another 7 to 12.
func (h asaHeader) ofChannel(name string, channel int) string {
	const perLine = 6
	start, end := keyOf(name), keyOf("C1-C6")
	if channel >= perLine {
		end = keyOf("C7-C12")
	}
	at := slices.IndexFunc(h.labels, func(l label) bool {
		return strings.HasPrefix(l.key, start) && strings.HasSuffix(l.key, end)
	})
	if at < 0 {
		return ""
	}
	entries := strings.Split(strings.TrimPrefix(h.labels[at].value, "/"), "/")
	if channel%perLine >= len(entries) {
		return ""
	}
	return strings.TrimSpace(entries[channel%perLine])
}

func (h asaHeader) number(name string, channel int) seis.Opt[float64] {
	return positive(numberOf(h.ofChannel(name, channel)))
}

func readASAHeader(r *lines) (asaHeader, error) {
	var head asaHeader
	for !asaSamples.MatchString(r.peek()) {
		if r.done() {
			return head, r.errorf("the file ends before \"DATOS DE ACELERACION\"")
		}
		line := r.next()
		head.add(line, r.number)
	}
	// A ruler stands above the columns' heading, and another below it.
	for rulers := 0; rulers < 2 && r.more(); {
		if startsWithNumber(r.peek()) && rulers == 0 {
			break
		}
		line := r.next()
		switch {
		case strings.Contains(line, "---"):
			rulers++
		case rulers == 1 && !strings.Contains(strings.ToUpper(line), "CANAL"):
			head.heading = strings.Fields(line)
		}
	}
	return head, nil
}

func readASA(in *input) error {
	r := in.lines()
	head, err := readASAHeader(r)
	if err != nil {
		return err
	}
	channels := statedCount(in.labelNumber(head.find("NUMERO DE CANALES")))
	// A file may hold only some of the recorder's channels.
	if len(head.heading) > 0 && head.ofChannel("NUM TOTAL DE MUESTRAS", len(head.heading)) == "" {
		channels = len(head.heading)
	}
	if channels < 1 || channels > asaMostChannels {
		return fmt.Errorf("NUMERO DE CANALES must be from 1 to %d", asaMostChannels)
	}
	unitName, _, _ := strings.Cut(singleSpaced(head.find("UNIDADES DE LOS DATOS").value), " ")
	if unitName == "" {
		return errors.New("the header gives no UNIDADES DE LOS DATOS")
	}
	common := in.asaTrace(head)
	traces := make([]seis.Trace, channels)
	counts := make([]int, channels)
	for i := range traces {
		traces[i], err = in.asaChannel(common, head, i, channels)
		if err != nil {
			return err
		}
		counts[i] = statedCount(head.number("NUM TOTAL DE MUESTRAS", i))
	}
	in.asaSensors(traces)
	columns, readErr := in.channelColumns(r, counts)
	for i, t := range traces {
		err := in.add(t, columns[i], unitName, nil)
		if err != nil {
			return cmp.Or(readErr, err)
		}
	}
	return readErr
}

// asaTrace holds what the channels have in common.
func (in *input) asaTrace(head asaHeader) seis.Trace {
	station := cmp.Or(head.find("CLAVE DE LA ESTACION").value, head.find("NOMBRE DE LA ESTACION").value, in.stem())
	t := seis.Trace{ID: seis.ID{Station: singleSpaced(station)}}
	t.Header.Site = in.labelPlace(head.find("COORDENADAS DE LA ESTACION"))
	t.Header.Film = describesFilm(head.find("MODELO DEL ACELEROGRAFO").value)

	day := in.asaDay(head.find("FECHA DEL SISMO"))
	origin := in.asaTime(day, head.find("HORA EPICENTRO"))
	t.Header.Event = eventIfKnown(seis.Event{
		Time:       origin,
		Place:      in.labelPlace(head.find("COORDENADAS DEL EPICENTRO")),
		DepthKm:    in.labelNumber(head.find("PROFUNDIDAD FOCAL")),
		Magnitudes: magnitudesIn(head.find("MAGNITUD").value),
	})

	// The first sample has only a time of day, and midnight may lie between it and the earthquake.
	t.Start = in.asaTime(day, head.find("HORA DE LA PRIMERA MUESTRA"))
	if seis.Dated(t.Start) && seis.Dated(origin) {
		daysApart := math.Round(origin.Sub(t.Start).Hours() / 24)
		t.Start = t.Start.AddDate(0, 0, int(daysApart))
	}
	quality := singleSpaced(pattern.Capture(asaQuality, in.opening(len(in.head))))
	if asaBadTime.MatchString(quality) {
		t.Start = time.Time{}
		in.warn("the start counts as unknown, as the header says %.80q", quality)
	} else if strings.Contains(strings.ToUpper(quality), "INCOMPLETO") {
		in.warn("the header calls the record incomplete: %.80q", quality)
	}
	if !seis.Dated(t.Start) {
		t.Header.Group = cmp.Or(head.find("NOMBRE DEL ARCHIVO").value, in.stem())
	}
	return t
}

// asaDay returns the midnight that begins a date, or the zero time.
func (in *input) asaDay(date label) time.Time {
	if date.value == "" {
		return time.Time{}
	}
	day, err := table.ParseTime(asaMonths.Replace(strings.ToUpper(date.value)), settings.DateDMY)
	if err != nil || !asaFullDate.MatchString(date.value) {
		in.leaveOutLabel(date)
		return time.Time{}
	}
	return day
}

// asaTime returns a time of that day, or the zero time. The format's times are all GMT.
func (in *input) asaTime(day time.Time, clock label) time.Time {
	if clock.value == "" || !seis.Dated(day) {
		return time.Time{}
	}
	at, err := table.ParseTime(day.Format(time.DateOnly)+" "+clock.value, settings.DateDMY)
	if err != nil || !asaClock.MatchString(clock.value) {
		in.leaveOutLabel(clock)
		return time.Time{}
	}
	return at
}

// asaChannel adds what is a channel's own, counted from 0, to what all have in common.
func (in *input) asaChannel(t seis.Trace, head asaHeader, channel, channels int) (seis.Trace, error) {
	var err error
	t.RateHz, err = asaRateHz(head, channel)
	if err != nil {
		return t, fmt.Errorf("channel %d: %w", channel+1, err)
	}
	words := asaDirection(head.ofChannel("ORIENTACIÓN", channel))
	if len(head.heading) == channels {
		above := asaDirection(head.heading[channel])
		listed, headed := direction.Parse(words), direction.Parse(above)
		switch {
		case !listed.Known() && headed.Known():
			words = above
		case asaContradict(listed, headed):
			t.Header.Problem = fmt.Sprintf("the header gives its direction as %s, and its column as %s", words, above)
		}
	}
	in.pointAsWritten(&t, words, fmt.Sprint(channel+1))
	naturalHz := head.number("FREC NAT", channel)
	t.Header.Instrument = accelerograph(naturalHz, head.number("AMORTIGUAMIENTO", channel))
	statePeak(&t, printedPeak(head.ofChannel("ACEL MAX", channel)), "gal")
	t.Header.FullScale = head.number("ESC COMPLETA", channel).V * seis.StandardGravityCmS2
	return t, nil
}

// asaDirection picks, of an entry such as "N76W;+L", the part that says most.
func asaDirection(entry string) string {
	parts := strings.Split(entry, ";")
	best := slices.IndexFunc(parts, func(part string) bool { return direction.Parse(part).AzimuthDeg.OK })
	if best < 0 {
		best = slices.IndexFunc(parts, func(part string) bool { return direction.Parse(part).Known() })
	}
	return parts[max(best, 0)]
}

func asaContradict(a, b direction.Direction) bool {
	if a.AzimuthDeg.OK && b.AzimuthDeg.OK {
		return a != b
	}
	return a.Known() && b.Known() && a.Vertical() != b.Vertical()
}

// asaRateHz checks the rate against the interval, which may be rounded. The rate may be the
// recorder's, before decimation. Where the two disagree, the count over the duration decides.
func asaRateHz(head asaHeader, channel int) (float64, error) {
	rateHz := head.number("VEL DE MUESTREO", channel)
	intervalS := head.number("INTERVALO DE MUESTREO", channel)
	decimation := positive(numberOf(head.find("FACTOR DE DECIMACION").value)).Or(1)
	byDurationHz := head.number("NUM TOTAL DE MUESTRAS", channel).V / head.number("DURACION DEL REGISTRO", channel).V

	var candidatesHz []float64
	if rateHz.OK {
		candidatesHz = append(candidatesHz, rateHz.V, rateHz.V/decimation)
	}
	agree := func(a, b float64) bool { return math.Abs(a/b-1) < 0.01 }
	for _, candidateHz := range candidatesHz {
		if intervalS.OK && agree(candidateHz, 1/intervalS.V) {
			return candidateHz, nil
		}
	}
	if intervalS.OK {
		candidatesHz = append(candidatesHz, rateOf(intervalS.V))
	}
	if len(slices.Compact(slices.Clone(candidatesHz))) == 1 {
		return candidatesHz[0], nil
	}
	for _, candidateHz := range candidatesHz {
		if agree(candidateHz, byDurationHz) {
			return candidateHz, nil
		}
	}
	return 0, errors.New("VEL. DE MUESTREO and INTERVALO DE MUESTREO are missing, or disagree")
}

// asaSensors parts more than three channels into sensors. The format does not say where each
// stands, so only three in a row that are two horizontals and a vertical are taken for one.
func (in *input) asaSensors(traces []seis.Trace) {
	if len(traces) <= 3 {
		keepApart(traces)
		return
	}
	triaxial := len(traces)%3 == 0
	for three := range slices.Chunk(traces, 3) {
		var components []string
		for _, t := range three {
			components = append(components, t.Component())
		}
		slices.Sort(components)
		triaxial = triaxial && slices.Contains([]string{"ENZ", "12Z", "2NZ", "1EZ"}, strings.Join(components, ""))
	}
	for i := range traces {
		first := i + 1
		traces[i].Header.LocationName = fmt.Sprintf("Channel %d", first)
		if triaxial {
			first = i - i%3 + 1
			traces[i].Header.LocationName = fmt.Sprintf("Channels %d-%d", first, first+2)
		}
		traces[i].ID.Location = fmt.Sprintf("%02d", first)
	}
	if triaxial {
		in.warn("the %d channels are taken three at a time, each three for one sensor", len(traces))
	}
}
