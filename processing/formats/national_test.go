package formats

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
	"avacha/processing/settings"
)

const tenthG = seis.StandardGravityCmS2 / 10

// The national samples' earthquake, whose date reads differently with the month first.
var (
	nationalOrigin = time.Date(2012, 2, 3, 21, 6, 40, 0, time.UTC)
	nationalStart  = nationalOrigin.Add(5500 * time.Millisecond)
)

// pointing writes a trace's component, azimuth and dip, with "?" for what is unknown.
func pointing(t seis.Trace) string {
	text := t.Component()
	for _, angle := range []seis.Opt[float64]{t.Header.AzimuthDeg, t.Header.DipDeg} {
		if angle.OK {
			text += fmt.Sprint(" ", angle.V)
		} else {
			text += " ?"
		}
	}
	return text
}

func eachTrace(traces []seis.Trace, describe func(seis.Trace) string) string {
	var texts []string
	for _, t := range traces {
		texts = append(texts, describe(t))
	}
	return strings.Join(texts, ", ")
}

func holdsWave(t seis.Trace, scale float64) bool {
	return t.Unit == seis.Acceleration && floats.EqualApprox(t.Samples, times(scale, wave), 1e-9)
}

func warns(c Content, part string) bool {
	return strings.Contains(strings.Join(c.Warnings, "\n"), part)
}

func refused(t *testing.T, text, cause string) {
	t.Helper()
	err := Read("file", []byte(text), settings.Import{})[0].Err
	if err == nil || !strings.HasPrefix(err.Error(), "file: ") || !strings.Contains(err.Error(), cause) {
		t.Errorf("%v, want a refusal for %q", err, cause)
	}
}

func TestNationalFormatsGiveAllThatTheirHeadersHold(t *testing.T) {
	place := func(latDeg, lonDeg float64) seis.Opt[seis.Place] {
		return seis.Some(seis.Place{LatDeg: latDeg, LonDeg: lonDeg})
	}
	minute := nationalOrigin.Truncate(time.Minute)
	for _, want := range []struct {
		format, text, station, pointing string
		scales                          []float64
		rateHz                          float64
		start, origin                   time.Time
		site, epicentre                 seis.Opt[seis.Place]
		depthKm, naturalHz              float64
		scale                           string
		peaks, film                     bool
	}{
		{
			format: "AFAD", text: afadFile(), station: "0901", pointing: "N 0 0, E 90 0, Z ? -90",
			scales: []float64{1, 2, 0.1}, rateHz: 200, start: nationalStart, origin: nationalOrigin,
			site: place(38.125, 27.75), epicentre: place(38.5, 27.25), depthKm: 12.5, scale: "mw", peaks: true,
		},
		{
			format: "CWA", text: cwaFile(), station: "STA", pointing: "Z ? -90, N 0 0, E 90 0",
			scales: []float64{1, 2, 0.1}, rateHz: 200, start: nationalStart, origin: nationalOrigin,
			site: place(23.75, 121.125), epicentre: place(24.25, 121.5), depthKm: 12.5, scale: "ml", peaks: true,
		},
		{
			format: "ASA", text: asaFile(), station: "STA1", pointing: "Z ? -90, E 90 0, N 0 0",
			scales: []float64{1, 2, 0.1}, rateHz: 200, start: nationalStart, origin: nationalOrigin, naturalHz: 50,
			site: place(17.25, -99.5), epicentre: place(16.5, -99.25), depthKm: 12.5, scale: "mw", peaks: true,
		},
		{
			format: "BHRC", text: bhrcFile(), station: "Deh Bala", pointing: "2 50 0, Z ? ?, 1 140 0",
			scales: []float64{tenthG, 2 * tenthG, 0.1 * tenthG}, rateHz: 200, origin: nationalOrigin, naturalHz: 50,
			site: place(37.75, 47.5), epicentre: place(38.25, 46.875), depthKm: 12, scale: "mw",
		},
		{
			format: "USC", text: uscVolume1("S05W", timed()), station: "0016", pointing: "1 185 0",
			scales: []float64{tenthG}, rateHz: 200, origin: minute, naturalHz: 25, film: true,
			site: place(34.125, -118.25), epicentre: place(34.25, -118.5), depthKm: 12.5,
		},
		{
			format: "USC", text: uscVolume2(), station: "0016", pointing: "1 352 0",
			scales: []float64{1}, rateHz: 200, origin: minute, film: true, peaks: true,
			site: place(34.125, -118.25), epicentre: place(34.25, -118.5), depthKm: 12.5,
		},
		{
			format: "RENADIC", text: renadicFile(), station: "VIÑA - UN CERRO", pointing: "E 90 0, N 0 0, Z ? ?",
			scales: []float64{0.1 * tenthG, 0.2 * tenthG, 0.01 * tenthG}, rateHz: 100,
			start: nationalStart.Truncate(time.Second), naturalHz: 50, scale: "mw", peaks: true,
		},
	} {
		t.Run(want.format, func(t *testing.T) {
			c := readOne(t, want.text)
			if c.Format != want.format || len(c.Warnings) > 0 || eachTrace(c.Traces, pointing) != want.pointing {
				t.Fatalf("%s, %v: %s", c.Format, c.Warnings, eachTrace(c.Traces, pointing))
			}
			for i, got := range c.Traces {
				h := got.Header
				if !holdsWave(got, want.scales[i]) || got.RateHz != want.rateHz || !got.Start.Equal(want.start) {
					t.Errorf("%s from %v at %g Hz: %v", got.ID, got.Start, got.RateHz, got.Samples)
				}
				if got.ID.Station != want.station || got.Sensor() != "HN" ||
					h.Site != want.site || h.Film != want.film {
					t.Errorf("%s: %+v", got.ID, h)
				}
				if want.peaks && !near(h.Stated.PGACmS2, 90*want.scales[i]) || h.Problem != "" {
					t.Errorf("%s: %+v, %q", got.ID, h.Stated, h.Problem)
				}
				if seis.Dated(got.Start) != (h.Group == "") {
					t.Errorf("%s has the group %q", got.ID, h.Group)
				}
			}
			h := c.Traces[0].Header
			event := h.Event
			if !event.Time.Equal(want.origin) || event.Place != want.epicentre || event.DepthKm.V != want.depthKm ||
				event.Magnitude().V != (seis.Magnitude{Value: 5.6, Type: want.scale}) {
				t.Errorf("%+v", event)
			}
			if (h.Instrument != nil) != (want.naturalHz > 0) ||
				h.Instrument != nil && h.Instrument.NaturalHz != want.naturalHz {
				t.Errorf("%+v", h.Instrument)
			}
		})
	}
}

func TestACutNationalFileGivesWhatIsWholeOrIsRefusedByName(t *testing.T) {
	for format, files := range nationalSamples() {
		for _, text := range files {
			whole := readOne(t, text).Traces
			for length := len(text) - 1; length > 0; length -= 1 + (len(text)-length)/60 {
				c := Read("file", []byte(text[:length]), settings.Import{})[0]
				if c.Err != nil && strings.Contains(c.Err.Error(), "too damaged") {
					t.Fatalf("%s cut at %d: %v", format, length, c.Err)
				}
				for i, trace := range c.Traces {
					got, want := trace.Samples, whole[i].Samples
					if len(got) > len(want) || !slices.Equal(got, want[:len(got)]) ||
						len(got) < len(want) && !c.Damaged {
						t.Fatalf("%s cut at %d of %d: %v, with %v", format, length, len(text), got, c.Warnings)
					}
				}
			}
		}
	}
}

func TestAFileWithBytesChangedIsReadOrRefusedByName(t *testing.T) {
	const characters = "0123456789 .-:/()\nE\xff"
	random := rand.New(rand.NewPCG(3, 4))
	texts := []string{peerRotated(), csmipEarlyDigital(), cosmosFile{}.String()}
	for _, format := range slices.Sorted(maps.Keys(nationalSamples())) {
		texts = append(texts, nationalSamples()[format]...)
	}
	for _, text := range texts {
		for range 200 {
			data := []byte(text)
			for range 1 + random.IntN(8) {
				data[random.IntN(len(data))] = characters[random.IntN(len(characters))]
			}
			err := Read("file", data, settings.Import{})[0].Err
			if err != nil &&
				(!strings.HasPrefix(err.Error(), "file: ") || strings.Contains(err.Error(), "too damaged")) {
				t.Fatalf("%v:\n%s", err, data)
			}
		}
	}
}

func TestNoBreakSpacesReadAsBlanks(t *testing.T) {
	for format, files := range nationalSamples() {
		for _, text := range files {
			got := readOne(t, strings.ReplaceAll(text, " ", noBreakSpace))
			if !reflect.DeepEqual(got, readOne(t, text)) {
				t.Errorf("%s: %+v", format, got)
			}
		}
	}
}

func TestAFADsOlderSpellings(t *testing.T) {
	old := edited(afadFile(), "   : ", "\t:\t", "2012/02/03 21:06:40", "03/02/2012 21:06:40.07", "(gal)", "(mG)",
		"Etna", "SMA-1", "NUMBER OF DATA", "NO. OF DATA", "N-S          E-W", "E-W          N-S")
	c := readOne(t, old+"END\n")
	east := c.Traces[0]
	if len(c.Warnings) > 0 || east.Component() != "E" || !holdsWave(east, 0.980665) || !east.Header.Film ||
		!near(east.Header.Stated.PGACmS2, 180*0.980665) ||
		east.Header.Event.Time.Sub(nationalOrigin) != 70*time.Millisecond {
		t.Errorf("%+v", c)
	}
	local := readOne(t, edited(afadFile(), "500000 (GMT)", "500000 (Local)"))
	if !local.Traces[0].Start.IsZero() || !warns(local, "line 10: RECORD TIME is a local time") {
		t.Errorf("%+v", local)
	}
	refused(t, edited(afadFile(), "(gal)", ""), "names the unit")
	refused(t, edited(afadFile(), "       N-S ", "       X "), "line 15")
	refused(t, edited(afadFile(), "0.005\n", "\n"), "SAMPLING INTERVAL")
}

func TestAFADsESMFilesMayNameTheVerticalU(t *testing.T) {
	trace := readOne(t, edited(esm(), "HNE", "HNU")).Traces[0]
	component := seis.Component{Name: trace.Component(), Trace: trace}
	if !component.Vertical() {
		t.Error(pointing(trace))
	}
}

func TestABadRowEndsTheColumnsWithItsLine(t *testing.T) {
	for _, spoiled := range []string{"*************", "             "} {
		c := readOne(t, edited(afadFile(), "   128.000000", spoiled))
		if !c.Damaged || !warns(c, "line 22") || !slices.Equal(c.Traces[0].Samples, wave[:6]) {
			t.Errorf("%+v", c)
		}
	}
}

func TestCWAsArchiveFilesAreInUTCAndSaySo(t *testing.T) {
	_, station, _ := strings.Cut(cwaFile(), "#Station Information\n")
	c := readOne(t, edited(station, "(GMT+08): 2012/02/04-05", ": 2012/02/03-21", "N(+)", "N(-)", "U(+)", "U(-)"))
	if !c.Traces[0].Start.Equal(nationalStart) || c.Traces[0].Header.Event != nil || !warns(c, "taken as UTC+0") ||
		eachTrace(c.Traces, pointing) != "Z ? 90, 1 180 0, E 90 0" {
		t.Errorf("%+v", c)
	}
}

func TestCWAsTimesAreHeldAgainstItsRate(t *testing.T) {
	c := readOne(t, edited(cwaFile(), "     0.020     7.000    14.000     0.700\n", ""))
	if len(c.Traces) != 6 || !warns(c, "lacks 1 of its 20") || !slices.Equal(c.Traces[1].Samples, wave[5:]) ||
		c.Traces[1].Start.Sub(nationalStart) != 25*time.Millisecond {
		t.Errorf("a lost row: %+v", c)
	}
	for _, rate := range []string{"100", "250", "400"} {
		refused(t, edited(cwaFile(), "(Hz): 200", "(Hz): "+rate), "does not fit the rate")
	}
}

func TestASAsStartFindsItsDay(t *testing.T) {
	for _, c := range []struct{ origin, first, want string }{
		{"23:58:02.7", "00:00:01", "2012-02-04T00:00:01.000000Z"},
		{"00:00:10", "23:59:40.25", "2012-02-02T23:59:40.250000Z"},
		{"10:00:00", "10:20:00", "2012-02-03T10:20:00.000000Z"},
		{"10:00:00", "", ""},
	} {
		got := readOne(t, edited(asaFile(), "21:06:40.0", c.origin, "21:06:45.5", c.first)).Traces[0].Start
		if seis.FormatTime(got) != c.want {
			t.Errorf("%+v: %v", c, got)
		}
	}
	for _, edits := range [][]string{{"O CORRECTO", "O INCORRECTO"}, {"2012/02/03", "12/02/03"}} {
		c := readOne(t, edited(asaFile(), edits...))
		if !c.Traces[0].Start.IsZero() || c.Traces[0].Header.Group != "STA11202.031" || len(c.Warnings) != 1 {
			t.Errorf("%+v", c)
		}
	}
}

func TestASAsChannelsInAnyOrderAndCount(t *testing.T) {
	for directions, want := range map[string]string{
		"S90W":               "HN 2 270 0",
		"N76W;+L -V N14E;+T": "HN 2 284 0, HN Z ? 90, HN 1 14 0",
		"L V T":              "HN 1 ? 0, HN Z ? ?, HN 2 ? 0",
		"N00E N00E N90E V":   "01.HN N 0 0, 02.HN N 0 0, 03.HN E 90 0, 04.HN Z ? ?",
		"V N00E N90E N90E V N00E S10E V N80E": "01.HN Z ? ?, 01.HN N 0 0, 01.HN E 90 0, " +
			"04.HN E 90 0, 04.HN Z ? ?, 04.HN N 0 0, 07.HN 1 170 0, 07.HN Z ? ?, 07.HN 2 80 0",
	} {
		var columns [][]float64
		for i := range strings.Fields(directions) {
			columns = append(columns, times(float64(i+1), wave))
		}
		traces := readOne(t, asaWith(strings.Fields(directions), columns...)).Traces
		got := eachTrace(traces, func(t seis.Trace) string { return t.Sensor() + " " + pointing(t) })
		if got != want {
			t.Errorf("%s: %s", directions, got)
		}
		for i, trace := range traces {
			h := trace.Header
			if !holdsWave(trace, float64(i+1)) || !near(h.Stated.PGACmS2, 90*float64(i+1)) ||
				h.Instrument.NaturalHz != float64(50+i) || h.FullScale != 2*seis.StandardGravityCmS2 {
				t.Errorf("%s, channel %d: %+v", directions, i+1, trace)
			}
		}
	}
}

func TestASAsShorterChannelEndsAlone(t *testing.T) {
	c := readOne(t, asaWith([]string{"V", "N00E", "N90E"}, wave, wave[:12], times(2, wave)))
	if len(c.Warnings) > 0 || !slices.Equal(c.Traces[1].Samples, wave[:12]) || !holdsWave(c.Traces[2], 2) {
		t.Errorf("%+v", c)
	}
}

func TestASAsHeaderIsHeldAgainstItself(t *testing.T) {
	swapped := readOne(t, edited(asaFile(), "   N90E   N00E", "   N00E   N90E")).Traces
	if swapped[0].Header.Problem != "" || !strings.Contains(swapped[1].Header.Problem, "N90E, and its column as N00E") {
		t.Errorf("%+v", swapped)
	}
	for wantHz, edits := range map[float64][]string{
		256: {"/200", "/256", "/0.005", "/0.0039"},
		100: {"/0.005", "/0.01", "DECIMACION : 1", "DECIMACION : 2"},
		200: {"/0.005", "/0.05"}, // the duration decides
	} {
		got := readOne(t, edited(asaFile(), edits...)).Traces[0].RateHz
		if got != wantHz {
			t.Errorf("%v: %g Hz", edits, got)
		}
	}
	refused(t, edited(asaFile(), "/0.005", "/0.05", "/0.10", "/7"), "disagree")
	refused(t, edited(asaFile(), "Gal (cm/s/s)", "cuentas"), "cuentas")
}

func TestBHRCsVariants(t *testing.T) {
	for _, unknown := range []string{"L       T    ", "L 0     T 0"} {
		got := eachTrace(readOne(t, edited(bhrcFile(), "L 50    T 140", unknown)).Traces, pointing)
		if got != "1 ? 0, Z ? ?, 2 ? 0" {
			t.Errorf("%q: %s", unknown, got)
		}
	}
	film := edited(bhrcFile(), "SSA-2", "SMA-1",
		fields("%13.5E", 10, wave), fields("%13.5E", 10, pairsOf(0, 0.01, wave)))
	first := readOne(t, film).Traces[0]
	if !holdsWave(first, tenthG) || first.RateHz != 100 || !first.Header.Film {
		t.Errorf("%+v", first)
	}
	refused(t, edited(bhrcFile(), "=   0.100", "=   0.200"), "do not make a rate of 200 Hz")
	refused(t, edited(bhrcFile(), "VOL1DS", "VOL2DS"), "only volume 1")
}

func TestUSCsUnevenTimesAreResampledAlsoWhereFieldsRunTogether(t *testing.T) {
	// A straight line from 99.98 s on, so that the later times fill their fields.
	var pairs []float64
	for i := range 20 {
		offsetS := float64(5*i-i%3) / 1000
		pairs = append(pairs, 99.98+offsetS, 10*offsetS)
	}
	c := readOne(t, uscVolume1("UP", pairs)+"END OF FILE\n"+uscVolume1("DOWN", timed()))
	want := floats.Span(make([]float64, 19), 0, 0.9*tenthG)
	if !floats.EqualApprox(c.Traces[0].Samples, want, 1e-6) || eachTrace(c.Traces, pointing) != "Z ? -90, Z ? 90" {
		t.Errorf("%+v", c)
	}
}

func TestUSCsVolume2KeepsItsBandAndIntegrals(t *testing.T) {
	h := readOne(t, uscVolume2()).Traces[0].Header
	s := h.Stated
	if !h.Corrected || h.F1Hz.V != 0.325 || h.F2Hz.V != 25 || h.EpicentralKm.V != 27 || !h.Event.RoughTime {
		t.Errorf("%+v", h)
	}
	if !near(s.PGVCmS, 9) || !near(s.PGDCm, 0.9) || !near(s.InitialDisplacementCm, -0.1515) ||
		!holds(s.Velocity, 0.005, times(0.1, wave)) || !holds(s.Displacement, 0.005, times(0.01, wave)) {
		t.Errorf("%+v", s)
	}
}

func TestUSCsUnmarkedLongitudeIsOnTheEpicentresSide(t *testing.T) {
	for side, wantDeg := range map[string]float64{"W": -118.25, "E": 118.25} {
		c := readOne(t, edited(uscVolume1("UP", timed()), "15 00W", "15 00N", "30 00W", "30 00"+side))
		if c.Traces[0].Header.Site.V.LonDeg != wantDeg || !warns(c, "neither E nor W") {
			t.Errorf("%s: %+v", side, c)
		}
	}
}

func TestRENADICsPlaceholdersAreUnknown(t *testing.T) {
	c := readOne(t, edited(renadicFile(), "02/03/2012 21:06:45", "01/01/1980 0:00:00", "2/3/2012 21:07:05.800",
		"1/1/1980 0:00:00.000", "MW= 5.6", "ML= 0.00", "ETNA ", "SMA-1",
		": EW", ": L ", ": NS", ": T ", "=0.6500", "=0.0000"))
	h := c.Traces[0].Header
	if !c.Traces[0].Start.IsZero() || h.Group != "A TEST 2012" || h.Event != nil || h.Site.OK || !h.Film {
		t.Errorf("%+v", c.Traces[0])
	}
	if eachTrace(c.Traces, pointing) != "1 ? 0, 2 ? 0, Z ? ?" || h.Instrument != nil || !warns(c, "damping of 0") {
		t.Errorf("%+v", c)
	}
	if !warns(readOne(t, edited(renadicFile(), "(local)", "(GMT)")), "Chile's time") {
		t.Error("a clock that may be local was passed in silence")
	}
}

// fuzzTexts runs one reader without the net that readPlain puts under it.
func fuzzTexts(f *testing.F, name string, seeds ...string) {
	for _, text := range seeds {
		f.Add([]byte(text))
	}
	reader := known()[slices.IndexFunc(known(), func(k format) bool { return k.name == name })]
	f.Fuzz(func(t *testing.T, data []byte) {
		in := newInput("file", data, settings.Import{})
		if !reader.detect(in) || in.run(reader) != nil {
			return
		}
		for _, trace := range in.Traces {
			h := trace.Header
			pointed := h.AzimuthDeg.V >= 0 && h.AzimuthDeg.V < 360 && math.Abs(h.DipDeg.V) <= 90
			if unusable(&trace) != "" || trace.Component() == "" || len(trace.Samples) > 1000*len(data) || !pointed {
				t.Fatalf("%s %s, %s", trace.ID, unusable(&trace), pointing(trace))
			}
		}
	})
}

func FuzzAFAD(f *testing.F)    { fuzzTexts(f, "AFAD", nationalSamples()["AFAD"]...) }
func FuzzCWA(f *testing.F)     { fuzzTexts(f, "CWA", nationalSamples()["CWA"]...) }
func FuzzASA(f *testing.F)     { fuzzTexts(f, "ASA", nationalSamples()["ASA"]...) }
func FuzzBHRC(f *testing.F)    { fuzzTexts(f, "BHRC", nationalSamples()["BHRC"]...) }
func FuzzUSC(f *testing.F)     { fuzzTexts(f, "USC", nationalSamples()["USC"]...) }
func FuzzRENADIC(f *testing.F) { fuzzTexts(f, "RENADIC", nationalSamples()["RENADIC"]...) }
