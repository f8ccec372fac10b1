package formats

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"avacha/processing/seis"
)

func times(factor float64, values []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(values)), factor, values)
}

func near(got seis.Opt[float64], want float64) bool {
	return got.OK && math.Abs(got.V-want) <= 1e-9*math.Abs(want)
}

func holds(series seis.Series, stepS float64, values []float64) bool {
	return series.StartS == 0 && math.Abs(series.StepS-stepS) < 1e-12 &&
		floats.EqualApprox(series.Values, values, 1e-9)
}

// csmipWithIntegrals has the old layout, in which the displacement comes at a longer step.
func csmipWithIntegrals() string {
	const peaks = "\nPEAK ACCELERATION =  -90.000    CM/SEC/SEC  AT   .025   SEC.\n" +
		"PEAK   VELOCITY   =  -9.000  CM/SEC  AT .025\n" +
		"PEAK DISPLACEMENT =   .450   CM   AT .015\n" +
		"INITIAL VELOCITY  =  -.052   CM/SEC;   INITIAL DISPLACEMENT =  -.000   CM\n"
	text := strings.Replace(csmip("V2"), "CYC/SEC\n\n\n\n\n", "CYC/SEC"+peaks, 1)
	text, _, _ = strings.Cut(text, " 20 POINTS OF VELOC")
	return text + " 20 POINTS OF VELOC DATA EQUALLY SPACED AT  .005 SEC.\n" + fields("%10.3f", 8, times(0.1, wave)) +
		"  4 POINTS OF DISPL DATA EQUALLY SPACED AT  .025 SEC.\n" + fields("%10.3f", 8, times(0.01, wave[:4])) + "/&\n"
}

func geonetWithIntegrals() string {
	const peaks = "Acceleration:  peak  -90.0 mm/s/s at 0.03 sec\n" +
		"Velocity:  peak  9.00 mm/s at 0.03\nDisplacement:  peak  0.900 mm at\n"
	text := strings.Replace(geonet("Corrected"), "N90E\n\n\n\n", "N90E\n"+peaks, 1)
	text = strings.Replace(text, "      20       0       0", "      20      20      20", 1)
	return text + fields("%8.2f", 10, times(0.1, wave)) + fields("%8.3f", 10, times(0.01, wave))
}

// cosmosStating is a series of that station channel, with its peak, band and initial values among the reals.
func cosmosStating(title, unit string, channel, scale float64) string {
	ints := header(60, -999, map[int]float64{1: 2, 40: 2012, 42: 2, 43: 13, 44: 21, 45: 6, 50: channel, 54: 90})
	reals := header(72, -999, map[int]float64{
		30: 45.5, 54: 0.025, 57: 100, 62: 5, 64: -90 * scale, 68: 0.25, 69: -0.5,
	})
	return title + " (Format v01.20 with 13 text lines)\n\n\n\nCode:XX-STA\n\n\n\n\n\n\n" +
		"Record filtered below  0.03 Hz (periods over 40 secs), and above100.0 Hz\n\n" +
		" 60 Integer-header values follow, Format= (10I8)\n" + fields("%8.0f", 10, ints) +
		" 72 Real-header values follow, Format= (6F13.6)\n" + fields("%13.6f", 6, reals) +
		" 0 Comment line(s) follow\n 20 pts, units=" + unit + "(04),Format=(8F10.4)\n" +
		fields("%10.4f", 8, times(scale, wave)) + "End-of-data\n"
}

func cosmosWithIntegrals() string {
	return cosmosStating("Corrected acceleration", "cm/sec2", 1, 1) +
		cosmosStating("Velocity data", "cm/sec", 1, 0.1) + cosmosStating("Displacement data", "cm", 1, 0.01)
}

func TestTheAgencysIntegralsStayWithTheAcceleration(t *testing.T) {
	for name, c := range map[string]struct {
		text              string
		toCm, pgd         float64
		displacementStepS float64
		displacement      []float64
	}{
		"CSMIP":  {csmipWithIntegrals(), 1, 0.45, 0.025, wave[:4]},
		"GeoNet": {geonetWithIntegrals(), 0.1, 0.09, 0.005, wave},
		"COSMOS": {cosmosWithIntegrals(), 1, 0.9, 0.005, wave},
	} {
		content := readOne(t, c.text)
		s := content.Traces[0].Header.Stated
		if len(content.Traces) != 1 || len(content.Warnings) > 0 || s == nil {
			t.Fatalf("%s: %+v", name, content)
		}
		if !near(s.PGACmS2, 90*c.toCm) || !near(s.PGVCmS, 9*c.toCm) || !near(s.PGDCm, c.pgd) {
			t.Errorf("%s: the peaks of %+v", name, s)
		}
		if !holds(s.Velocity, 0.005, times(0.1*c.toCm, wave)) ||
			!holds(s.Displacement, c.displacementStepS, times(0.01*c.toCm, c.displacement)) {
			t.Errorf("%s: the series of %+v", name, s)
		}
	}
}

func TestInitialValuesKeepTheirSign(t *testing.T) {
	s := readOne(t, csmipWithIntegrals()).Traces[0].Header.Stated
	if !near(s.InitialVelocityCmS, -0.052) || !near(s.InitialDisplacementCm, 0) {
		t.Errorf("CSMIP: %+v", s)
	}
	s = readOne(t, cosmosWithIntegrals()).Traces[0].Header.Stated
	if !near(s.InitialVelocityCmS, 0.25) || !near(s.InitialDisplacementCm, -0.5) {
		t.Errorf("COSMOS: %+v", s)
	}
}

func TestCOSMOSIntegralsFindTheirOwnChannel(t *testing.T) {
	traces := readOne(t, cosmosStating("Acceleration", "cm/sec2", 1, 1)+cosmosStating("Acceleration", "cm/sec2", 2, 2)+
		cosmosStating("Velocity", "cm/sec", 1, 0.1)+cosmosStating("Velocity", "cm/sec", 2, 0.2)).Traces
	if len(traces) != 2 || !holds(traces[0].Header.Stated.Velocity, 0.005, times(0.1, wave)) ||
		!holds(traces[1].Header.Stated.Velocity, 0.005, times(0.2, wave)) {
		t.Errorf("%+v", traces)
	}
}

func TestADamagedVelocityLosesNoAcceleration(t *testing.T) {
	for name, c := range map[string]struct{ whole, field, line string }{
		"CSMIP":  {csmipWithIntegrals(), "     6.400", fields("%10.3f", 8, times(0.1, wave[8:16]))},
		"GeoNet": {geonetWithIntegrals(), "    6.40", fields("%8.2f", 10, times(0.1, wave[10:]))},
		"COSMOS": {cosmosWithIntegrals(), "    6.4000", fields("%10.4f", 8, times(0.1, wave[8:16]))},
	} {
		for fault, first := range map[string]string{
			"an overflow": strings.Replace(c.whole, c.field, strings.Repeat("*", len(c.field)), 1),
			"a lost line": strings.Replace(c.whole, c.line, "", 1),
		} {
			content := readOne(t, first+c.whole)
			if len(content.Traces) != 2 || len(content.Warnings) != 1 ||
				!strings.Contains(content.Warnings[0], "line ") {
				t.Fatalf("%s with %s: %+v", name, fault, content)
			}
			spoiled, sound := content.Traces[0], content.Traces[1]
			if !floats.Equal(spoiled.Samples, sound.Samples) || len(spoiled.Header.Stated.Velocity.Values) > 0 ||
				len(sound.Header.Stated.Velocity.Values) != len(wave) {
				t.Errorf("%s with %s: %+v", name, fault, content)
			}
		}
	}
}

// smcWith replaces the unknown value at a place of the reals, counted from 1.
func smcWith(text string, reals map[int]float64) string {
	known := map[int]float64{2: 200, 3: 41, 4: -124, 6: 5.6, 22: 25, 23: 0.6}
	before := fields("%15.7E", 5, header(50, 1.7e38, known))
	for place, value := range reals {
		known[place] = value
	}
	return strings.Replace(text, before, fields("%15.7E", 5, header(50, 1.7e38, known)), 1)
}

func TestStatedPeaksAreAbsoluteAndInCentimetres(t *testing.T) {
	v1 := func(peak string) string {
		return strings.Replace(csmip("V1"), "G/10.", "G/10.  MAX  = "+peak+" G, AT", 1)
	}
	corrected := smc("2 CORRECTED ACCELEROGRAM", 200, wave)
	for name, c := range map[string]struct {
		text string
		want float64
	}{
		"CSMIP V1":  {v1("-.200"), 0.2 * seis.StandardGravityCmS2},
		"SMC":       {smcWith(corrected, map[int]float64{30: 64, 32: -90}), 90},
		"ESM":       {strings.Replace(esm(), "USER5", "PGA_CM/S^2: -9000.0\nUSER5", 1), 9000},
		"K-NET":     {knet("E-W"), 45},
		"COSMOS, g": {cosmosStating("Acceleration", "g", 1, 0.001), 0.09 * seis.StandardGravityCmS2},
	} {
		s := readOne(t, c.text).Traces[0].Header.Stated
		if s == nil || !near(s.PGACmS2, c.want) || s.PGVCmS.OK {
			t.Errorf("%s: %+v", name, s)
		}
	}
	for name, text := range map[string]string{
		"one digit": v1(".002"), "zero": v1(".000"), "unknown": corrected, "blank": esm(),
		"counts": cosmosStating("Acceleration", "counts", 1, 1),
	} {
		s := readOne(t, text).Traces[0].Header.Stated
		if s != nil {
			t.Errorf("%s: %+v", name, s)
		}
	}
}

func TestBandsInEveryWording(t *testing.T) {
	ramps := func(words string) string {
		return strings.Replace(csmip("V2"), "WITH RAMPS AT  .050- .100 AND 23.00-25.00", words, 1)
	}
	peer := "PEER\nA, 1/1/1990, B, UP\nACCELERATION IN UNITS OF G. FILTER POINTS: HP=0.2 Hz LP=unknown\n" +
		"NPTS= 20, DT= .005\n"
	usgs := smcWith(smc("2 CORRECTED ACCELEROGRAM", 200, wave), map[int]float64{20: 50, 33: 0.1})
	for text, want := range map[string]seis.Band{
		ramps("WITH RAMPS AT .05-.07 AND 23.0-25.0"):   {LowHz: 0.07, HighHz: 23},
		ramps("BETWEEN  .050-  .070 AND 25.00-27.00"):  {LowHz: 0.07, HighHz: 25},
		ramps("with 3 dB pts at   .30 and100.00"):      {LowHz: 0.3, HighHz: 100},
		cosmosStating("Acceleration", "cm/sec2", 1, 1): {LowHz: 0.025, HighHz: 100},
		peer + fields("%12.5E", 5, wave):               {LowHz: 0.2},
		usgs:                                           {LowHz: 0.1, HighHz: 50},
	} {
		h := readOne(t, text).Traces[0].Header
		if h.F1Hz.V != want.LowHz || h.F2Hz.V != want.HighHz {
			t.Errorf("%v and %v, want %v", h.F1Hz, h.F2Hz, want)
		}
	}
}

func TestEvenlySampledFilmIsKnownByItsInstrument(t *testing.T) {
	corrected := smc("2 CORRECTED ACCELEROGRAM", 200, wave)
	naming := func(instrument string) map[string]string {
		return map[string]string{
			"CSMIP":  strings.Replace(csmip("V2"), "123.633W", "123.633W   "+instrument+"  S/N 1", 1),
			"SMC":    strings.Replace(corrected, "90\n*\n*", "90\n*\ninst type="+instrument+"  data source = USGS", 1),
			"ESM":    strings.Replace(esm(), "USER5", "INSTRUMENT: sensor = "+instrument+"\nUSER5", 1),
			"GeoNet": strings.Replace(geonet("Corrected"), "STA\n\n\n", "STA\n\nInstrument "+instrument+"\n", 1),
			"COSMOS": strings.Replace(cosmos(2, "cm/sec2"), "STA\n\n\n", "STA\n\nRecorder: "+instrument+" s/n 1\n", 1),
		}
	}
	for instrument, want := range map[string]bool{
		"SMA-1": true, "SMAC-B2": true, "AR-240": true, "RFT-250": true, "CRA-1": true, "MO2": true,
		"70 mm film": true,
		"SSA-1":      false, "Etna": false, "SMAC-MDU": false, "DSA-1": false, "24-bit analog to digital": false,
	} {
		for format, text := range naming(instrument) {
			if readOne(t, text).Traces[0].Header.Film != want {
				t.Errorf("%s in %s: film should be %v", instrument, format, want)
			}
		}
	}
	for name, text := range map[string]string{
		"CSMIP's sensitivity": strings.Replace(csmip("V1"), ".592", ".592,  SENSITIVITY = 1.77 CM/G.", 1),
		"SMC's code":          strings.Replace(corrected, "        90    -32768", "        90       114", 1),
		"SMC's comment":       strings.Replace(corrected, "a comment", "digitized from the original", 1),
		"ESM's letter":        strings.Replace(esm(), "USER5", "INSTRUMENT_ANALOG/DIGITAL: A\nUSER5", 1),
		"GeoNet's film speed": strings.Replace(geonet("Corrected"), "   0.700   0.000", "   0.700  15.000", 1),
	} {
		if !readOne(t, text).Traces[0].Header.Film {
			t.Errorf("%s was not taken for film", name)
		}
	}
}
