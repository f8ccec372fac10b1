package formats

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func cm6Lines(samples []float64, width int) string {
	const alphabet = "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	var text []byte
	padded := slices.Concat([]float64{0, 0}, samples)
	for i := range samples {
		second := int64(padded[i+2] - 2*padded[i+1] + padded[i])
		size := max(second, -second)
		groups := []int64{size & 31}
		for size >= 16 {
			size >>= 5
			groups = slices.Insert(groups, 0, size&31|32)
		}
		if second < 0 {
			groups[0] |= 16
		}
		for _, group := range groups {
			text = append(text, alphabet[group])
		}
	}
	var out strings.Builder
	for line := range slices.Chunk(text, width) {
		out.WriteString(string(line) + "\n")
	}
	return out.String()
}

// gse2Block takes the end of its WID2 line, from CALIB on.
func gse2Block(channel, subformat, calibration string, samples []float64) string {
	data := fields("%.0f ", 8, samples)
	if subformat == "CM6" {
		data = cm6Lines(samples, 80)
	}
	var sum float64
	for _, v := range samples {
		sum = math.Mod(sum+math.Mod(v, 1e8), 1e8)
	}
	return fmt.Sprintf(
		"WID2 2012/02/13 21:06:45.500 STA   %-3s 00   %s %8d  200.000000 %s\n",
		channel,
		subformat,
		len(samples),
		calibration,
	) +
		"STA2 XX         53.10000 -158.20000 WGS-84       0.100 0.000\nDAT2\n" + data + fmt.Sprintf(
		"CHK2 %8.0f\n",
		math.Abs(sum),
	)
}

const gse2Uncalibrated = "  1.00e+00   1.000         -1.0 -1.0"

func TestGSE2GivesBackAnySamples(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var samples []float64
		for _, v := range rapid.SliceOfN(rapid.IntRange(-1<<28, 1<<28), 1, 300).Draw(t, "samples") {
			samples = append(samples, float64(v))
		}
		subformat := rapid.SampledFrom([]string{"CM6", "INT"}).Draw(t, "subformat")
		c := Read("file", []byte(gse2Block("BHZ", subformat, gse2Uncalibrated, samples)), settings.Import{})[0]
		if c.Err != nil || len(c.Warnings) > 0 || !slices.Equal(c.Traces[0].Samples, samples) {
			t.Fatalf("%+v", c)
		}
	})
}

func TestAGSE2MessageGivesEachWaveformWithItsStation(t *testing.T) {
	c := readOne(t, "BEGIN GSE2.1\nMSG_TYPE DATA\nDATA_TYPE WAVEFORM\n"+
		gse2Block("BH1", "CM6", " 3.13e-001   0.000 STS 2  215.0 90.0", wave)+
		gse2Block("bhz", "INT", "  1.00e+00   1.000         -1.0 180.", wave)+
		gse2Block("BHE", "INT", "  1.00e+00   1.000          0.0  0.0", wave)+"STOP\n")
	if channelNames(c) != "00.BH1 00.BHZ 00.BHE" || len(c.Warnings) > 0 {
		t.Fatalf("%+v", c)
	}
	first, down, unset := c.Traces[0], c.Traces[1].Header, c.Traces[2].Header
	if first.ID.Network != "XX" || !first.Start.Equal(began) || first.RateHz != 200 || first.Unit != seis.Counts ||
		first.Header.Site.V != (seis.Place{LatDeg: 53.1, LonDeg: -158.2}) {
		t.Errorf("%+v", first)
	}
	if first.Header.AzimuthDeg != seis.Some(215.0) || first.Header.DipDeg != seis.Some(0.0) ||
		down.DipDeg != seis.Some(90.0) ||
		down.AzimuthDeg.OK || unset.DipDeg.OK ||
		unset.AzimuthDeg.OK {
		t.Errorf("%+v, %+v, %+v", first.Header, down, unset)
	}
	if first.Header.Instrument != nil || down.Instrument != nil {
		t.Error("a CALIB without a period, or one of 1 at 1 s, was believed")
	}
}

func TestCALIBIsDisplacementAtItsPeriodForAnySensor(t *testing.T) {
	for channel, isSeismometer := range map[string]bool{"BHZ": true, "sz": true, "HNZ": false} {
		text := gse2Block(channel, "INT", "  2.50e-01   0.500         -1.0  0.0", wave)
		instrument := readOne(t, text).Traces[0].Header.Instrument
		made, err := response.FromInstrument(*instrument)
		check(err)
		// One count is 0.25 nm at 2 Hz, which goes with 0.25e-9·(4π)² m/s².
		counts := cmplx.Abs(made.At(2)) * 0.25e-9 * 16 * math.Pi * math.Pi
		_, only := response.SensitivityOnly(made)
		if !(math.Abs(counts-1) <= 1e-12) || only != isSeismometer ||
			(made.Senses() == seis.Velocity) != isSeismometer {
			t.Errorf("%s: %g counts from %+v", channel, counts, instrument)
		}
	}
	if readOne(t, gse2Block("BDF", "INT", "  2.50e-01   0.500", wave)).Traces[0].Header.Instrument != nil {
		t.Error("a microbarometer was given a response to ground motion")
	}
}

func TestAFaultyGSE2WaveformLosesOnlyItself(t *testing.T) {
	sound := gse2Block("BHZ", "INT", gse2Uncalibrated, wave)
	for cause, faulty := range map[string]string{
		"line 7: the waveform is left out: the checksum": strings.Replace(sound, "-90", "-91", 1),
		"has 19 of its 20": strings.Replace(sound, " 0 1 ", " 1 ", 1),
		`"CM8"`:            strings.Replace(sound, "INT", "CM8", 1),
		"is not a date":    strings.Replace(sound, "02/13", "02/30", 1),
	} {
		c := readOne(t, faulty+gse2Block("BHN", "CM6", gse2Uncalibrated, wave))
		if channelNames(c) != "00.BHN" || !c.Damaged || !hasWarning(c, cause) {
			t.Errorf("%s: %+v", cause, c)
		}
	}
}

func TestALineOfCM6MayStartWithAKeyword(t *testing.T) {
	// C, H, K and 2 are the second differences 14, -3, -6 and 4.
	want := []float64{14, 25, 30, 39}
	text := gse2Block("BHZ", "CM6", gse2Uncalibrated, want)
	if !strings.Contains(text, "DAT2\nCHK2\n") || !slices.Equal(readOne(t, text).Traces[0].Samples, want) {
		t.Errorf("%s", text)
	}
}
