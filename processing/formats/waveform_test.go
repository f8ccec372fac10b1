package formats

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func readOne[T string | []byte](t *testing.T, data T, set ...string) Content {
	t.Helper()
	s := settings.Default()
	check(s.SetAll(set...))
	contents := Read("file", []byte(data), s.Import)
	if len(contents) != 1 || contents[0].Err != nil {
		t.Fatalf("%+v", contents)
	}
	return contents[0]
}

func TestEveryFormatGivesSamplesUnitTimeAndOrientation(t *testing.T) {
	const g = seis.StandardGravityCmS2
	const raw, instrument, corrected = 0, 1, 2
	files := samples()
	for _, c := range []struct {
		format string
		index  int
		scale  float64
		unit   seis.Unit
		kind   int
	}{
		{"miniSEED 2", 0, 1, seis.Counts, raw},
		{"miniSEED 2", 1, 1, seis.Counts, raw},
		{"miniSEED 3", 0, 1, seis.Counts, raw},
		{"SAC", 0, 1, seis.Acceleration, raw},
		{"SAC text", 0, 1, seis.UnknownUnit, raw},
		{"plain columns", 0, 1, seis.Acceleration, raw},
		{"COSMOS", 0, 1, seis.Counts, instrument},
		{"COSMOS", 1, 1, seis.Acceleration, corrected},
		{"CSMIP", 0, g / 10, seis.Acceleration, instrument},
		{"CSMIP", 1, g, seis.Acceleration, instrument},
		{"CSMIP", 2, 1, seis.Acceleration, corrected},
		{"SMC", 0, 1, seis.Acceleration, corrected},
		{"SMC", 1, 1, seis.Acceleration, instrument},
		{"ESM", 0, 100, seis.Acceleration, corrected},
		{"GeoNet", 0, 0.1, seis.Acceleration, corrected},
		{"GeoNet", 1, 0.1, seis.Acceleration, instrument},
	} {
		content := readOne(t, files[c.format][c.index])
		got := content.Traces[0]
		clean := content.Format == c.format && len(content.Traces) == 1 && len(content.Warnings) == 0
		named := got.ID.Station == "STA" && got.Component() == "E"
		timed := got.Start.Equal(began) && got.RateHz == 200
		scaled := got.Unit == c.unit && floats.EqualApprox(got.Samples, waveTimes(c.scale), 1e-9)
		hasInstrument := got.Header.Instrument != nil
		ofKind := got.Header.Corrected == (c.kind == corrected) && hasInstrument == (c.kind == instrument)
		if !clean || !named || !timed || !scaled || !ofKind {
			t.Errorf("%s %d: %+v", c.format, c.index, content)
		}
	}
}

func TestHeadersGiveEventsScalesAndBands(t *testing.T) {
	counts := readOne(t, cosmos(0, "counts")).Traces[0].Header
	if !(math.Abs(counts.Scale/(4e-6*seis.StandardGravityCmS2)-1) <= 1e-12) ||
		counts.Event.Magnitude().V.Value != 5.6 || began.Sub(counts.Event.Time) != 5500*time.Millisecond {
		t.Errorf("COSMOS: %+v", counts)
	}
	v2 := readOne(t, csmip("V2")).Traces[0].Header
	if v2.F1Hz.V != 0.1 || v2.F2Hz.V != 23 || v2.Site.V.LonDeg != -123.633 ||
		v2.Event.Magnitude().V.Type != "mw" || v2.Event.DepthKm.V != 28 {
		t.Errorf("CSMIP: %+v", v2)
	}
	site := readOne(t, geonet("Corrected")).Traces[0].Header.Site.V
	if site.LatDeg != -39.9 {
		t.Errorf("GeoNet: %+v", site)
	}
}

func TestKNETIsInJapanTimeAndKiKNetsSensorsStayApart(t *testing.T) {
	for direction, want := range map[string]string{
		"E-W": "surface E", "1": "borehole N", "3": "borehole Z", "5": "surface E",
	} {
		got := readOne(t, knet(direction)).Traces[0]
		timed := got.Start.Equal(began.Truncate(time.Second)) && got.Header.P.V.Time.Sub(got.Start) == 15*time.Second
		scaled := got.Header.Scale == 0.5 && slices.Equal(got.Samples, wave)
		if got.Sensor()+" "+got.Component() != want || !timed || !scaled || !got.Header.Event.RoughTime {
			t.Errorf("%s: %+v", direction, got)
		}
	}
}

func TestPEERInBothSpellings(t *testing.T) {
	for head, want := range map[string]string{
		"Loma Prieta, 10/18/1989, Gilroy, Array #1, 157\n" +
			"VELOCITY TIME SERIES IN UNITS OF CM/S\n" +
			"NPTS=     20, DT=   .0050 SEC,": "Gilroy Array #1 1 cm/s",
		"NORTHRIDGE 01/17/94 1231, ARLETA, UP (CDMG STATION 24087)\n" +
			"DISPLACEMENT TIME HISTORY IN UNITS OF CM\n" +
			"   20   0.00500    NPTS, DT": "ARLETA Z cm",
	} {
		got := readOne(t, "PEER\n"+head+"\n"+fields("%12.5E", 5, wave)).Traces[0]
		if got.ID.Station+" "+got.Component()+" "+string(got.Unit) != want ||
			got.RateHz != 200 || !got.Start.IsZero() || !slices.Equal(got.Samples, wave) {
			t.Errorf("%+v", got)
		}
	}
}

func TestPerpendicularHorizontalsAlwaysGetDifferentNames(t *testing.T) {
	for azimuth := 0.0; azimuth <= 360; azimuth++ {
		var a, b seis.Trace
		point(&a, direction.Towards(azimuth))
		point(&b, direction.Towards(azimuth+90))
		if a.Component() == b.Component() {
			t.Errorf("%g°: both are %s", azimuth, a.Component())
		}
	}
}

func TestMiniSEEDFaults(t *testing.T) {
	with := func(change func(*record2)) []byte {
		r := steimRecord(0, wave)
		change(&r)
		return r.bytes()
	}
	first, second := steimRecord(0, wave[:10]).bytes(), steimRecord(0.05, wave[10:]).bytes()
	blank := append([]byte("000002"), bytes.Repeat([]byte(" "), 250)...)
	for name, data := range map[string][]byte{
		"a correction still to apply": with(func(r *record2) {
			r.start = began.Add(-time.Second)
			r.correction = 10000
		}),
		"a correction applied":    with(func(r *record2) { r.correction, r.applied = 10000, true }),
		"no blockette 1000":       with(func(r *record2) { r.no1000, r.encoding = true, steim1 }),
		"little-endian data":      with(func(r *record2) { r.data = binary.LittleEndian }),
		"a little-endian header":  with(func(r *record2) { r.header, r.encoding = binary.LittleEndian, steim1 }),
		"blank records":           slices.Concat(blank, first, blank, second, make([]byte, 256)),
		"duplicates out of order": slices.Concat(second, first, second, first),
	} {
		c := readOne(t, data)
		if len(c.Traces) != 1 || !c.Traces[0].Start.Equal(began) ||
			!slices.Equal(c.Traces[0].Samples, wave) || c.Damaged {
			t.Errorf("%s: %+v", name, c)
		}
	}
	for name, atS := range map[string]float64{"a gap": 0.06, "an overlap": 0.04} {
		c := readOne(t, slices.Concat(first, steimRecord(atS, wave[10:]).bytes()))
		if len(c.Traces) != 2 || !c.Traces[1].Start.Equal(seis.After(began, atS)) {
			t.Errorf("%s: %+v", name, c)
		}
	}
	first[90]++
	c := readOne(t, slices.Concat(first, second, second[:100]))
	if !c.Damaged || len(c.Warnings) != 2 || !slices.Equal(c.Traces[0].Samples, wave[10:]) {
		t.Errorf("a corrupt and a cut record: %+v", c)
	}
}

func sacWith(order binary.ByteOrder, values []float64, change func(*sacHeader)) []byte {
	var h sacHeader
	_, err := binary.Decode(written(writeSAC, plain()), binary.LittleEndian, &h)
	change(&h)
	var out bytes.Buffer
	check(err, binary.Write(&out, order, h))
	for _, v := range values {
		check(binary.Write(&out, order, float32(v)))
	}
	return out.Bytes()
}

func TestSACFaults(t *testing.T) {
	got := readOne(t, sacWith(binary.BigEndian, wave, func(h *sacHeader) {
		h.Floats[sacB] = -12.25
		h.Floats[sacDelta] = 0.040000003
		h.Floats[sacA] = -12
		h.Floats[sacT0] = -11.9
		h.Floats[sacT0+3] = -11.8
		copy(h.Texts[sacStation][:], "AB\x00junk")
		h.setText(sacKA, "IPU0")
		h.setText(sacKT0, "PmP")
		h.setText(sacKT0+3, "Sg")
	})).Traces[0]
	if began.Sub(got.Start) != 12250*time.Millisecond || got.RateHz != 25 || got.ID.Station != "AB" ||
		got.Header.P.V.Time.Sub(got.Start) != 250*time.Millisecond ||
		got.Header.S.V.Time.Sub(got.Start) != 450*time.Millisecond {
		t.Errorf("%+v", got)
	}
}

func TestSACsNanometresAreBelievedOnlyIfPlausible(t *testing.T) {
	for factor, want := range map[float64]float64{1e6: 1e-7, 1e-2: 0} {
		data := sacWith(binary.LittleEndian, waveTimes(factor), func(h *sacHeader) {
			h.Ints[sacQuantity] = 8
			h.setText(sacKUser0, "-12345")
		})
		c := readOne(t, data)
		if c.Traces[0].Header.Scale != want || !c.Traces[0].Header.Calibrated || len(c.Warnings) != 1 {
			t.Errorf("times %g: %+v", factor, c)
		}
		c = readOne(t, data, "unit=m/s2")
		if c.Traces[0].Header.Scale != 0 {
			t.Error("the setting was overruled")
		}
	}
}

func TestPlainColumns(t *testing.T) {
	bare := "Recorded by hand\n" + fields("%g ", 1, wave)
	err := Read("x.txt", []byte(bare), settings.Import{})[0].Err
	if !errors.Is(err, ErrNeedsLayout) || !strings.Contains(err.Error(), "text_columns") {
		t.Errorf("bare numbers: %v", err)
	}
	got := readOne(t, bare, "text_columns=UD", "text_rate_hz=50", "text_unit=m/s2", "text_station=Корф").Traces[0]
	if got.Component() != "Z" || got.RateHz != 50 || got.Samples[1] != 1200 || got.ID.Station != "Корф" {
		t.Errorf("%+v", got)
	}
	rows := "1 2\nthen\n" + fields("%g ", 2, slices.Concat(wave, wave, wave[:1]))
	err = Read("x.txt", []byte(rows), settings.Import{})[0].Err
	if err == nil || !strings.Contains(err.Error(), "before line 3") {
		t.Errorf("numbers above the run were passed over: %v", err)
	}
	traces := readOne(t, rows, "text_columns=N...", "text_rate_hz=50", "text_skip_lines=1").Traces
	if len(traces) != 1 || !slices.Equal(traces[0].Samples[20:], append(slices.Clone(wave), 0)) {
		t.Errorf("%+v", traces)
	}
	// A straight line, digitised unevenly, with a point given twice, one that steps back, and one that leaps.
	text := "t;EW (gal)\n"
	timesS := []float64{
		0, 0.013, 0.02, 0.02, 0.041, 0.039, 0.05, 0.9, 0.07, 0.08, 0.1, 0.11, 0.125, 0.14, 0.15, 0.17, 0.2,
	}
	for _, at := range timesS {
		text += strings.ReplaceAll(fields("%.3f;", 2, []float64{at, 100 * at}), ".", ",")
	}
	c := readOne(t, text, "text_rate_hz=100")
	want := floats.Span(make([]float64, 21), 0, 20)
	if !floats.EqualApprox(c.Traces[0].Samples, want, 1e-9) || len(c.Warnings) != 1 {
		t.Errorf("%+v", c)
	}
}

func TestWrittenTracesReadBack(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		want := plain()
		want.RateHz = rapid.SampledFrom([]float64{0.1, 20, 62.5, 100, 250}).Draw(t, "rate")
		want.Start = began.Add(time.Duration(rapid.Int64Range(0, 1e14).Draw(t, "start")) * time.Microsecond)
		want.Unit = rapid.SampledFrom([]seis.Unit{seis.Acceleration, seis.Velocity, seis.Displacement}).Draw(t, "unit")
		want.Samples = rapid.SliceOfN(rapid.Float64Range(-2000, 2000), 16, 600).Draw(t, "samples")
		format := rapid.SampledFrom(Outputs()).Draw(t, "format")
		paths, err := WriteRecord(dir, "../x", format, []seis.Trace{*want})
		if err != nil || !strings.HasPrefix(paths[0], dir+string(os.PathSeparator)) {
			t.Fatal(paths, err)
		}
		c := ReadFile(paths[0], settings.Import{})[0]
		if len(c.Traces) != 1 {
			t.Fatalf("%+v", c)
		}
		got := c.Traces[0]
		sameSamples := floats.EqualApprox(got.Samples, want.Samples, 1e-6) && got.RateHz == want.RateHz
		named := got.ID.Station == "STA" && got.Component() == "E"
		// AT2 has no place for a start, and miniSEED none for a unit.
		sameStart := format == AT2 || got.Start.Sub(want.Start).Abs() <= time.Microsecond
		sameUnit := format == MiniSEED || got.Unit == want.Unit
		if !sameSamples || !named || !sameStart || !sameUnit {
			t.Fatalf("%+v", got)
		}
	})
}

func TestWholeNumbersInSACAreCountsWhateverIDEPSays(t *testing.T) {
	c := readOne(t, sacWith(binary.LittleEndian, waveTimes(1000), func(h *sacHeader) {
		h.Ints[sacQuantity] = 7
		h.setText(sacKUser0, "-12345")
	}))
	h := c.Traces[0].Header
	if h.Scale != 0 || h.Calibrated || len(c.Warnings) != 1 {
		t.Errorf("%+v", c)
	}
}

func TestAnUncorrectedGeoNetHeaderGivesIntervalAndUnit(t *testing.T) {
	const sampling = "Raw readings in units of 0.50 mm/s/s  at intervals of 0.010 s"
	c := readOne(t, strings.Replace(geonet("Uncorrected"), "data at 0.005 sec intervals", sampling, 1))
	got := c.Traces[0]
	if got.RateHz != 100 || got.Samples[5] != -4.5 || got.Header.Instrument == nil {
		t.Errorf("%+v", got)
	}
}
