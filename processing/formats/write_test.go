package formats

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"avacha/processing/seis"
)

func TestOpenSeesFindsTheStepAndTheCountOfAnAT2(t *testing.T) {
	for _, rateHz := range []float64{1, 62.5, 200, 300} {
		trace := plain()
		trace.RateHz = rateHz
		trace.ID.Station = `Dam {left "bank"`
		lines := strings.Split(string(written(writePEER, trace)), "\n")
		// Its readers split the line at every blank, and take the word after DT=.
		words := strings.Split(lines[3], " ")
		stepS, err := strconv.ParseFloat(words[slices.Index(words, "DT=")+1], 64)
		if err != nil || !(math.Abs(stepS*rateHz-1) <= 1e-9) ||
			!strings.HasPrefix(singleSpaced(lines[3]), "NPTS= 20, DT= ") {
			t.Errorf("%q", lines[3])
		}
		if strings.ContainsAny(lines[1], `{}"`) {
			t.Errorf("%q is no Tcl list", lines[1])
		}
	}
}

func TestSACAndAT2KeepOrientations(t *testing.T) {
	var unknown seis.Opt[float64]
	for _, c := range []struct {
		channel            string
		azimuthDeg, dipDeg seis.Opt[float64]
		facing             string
		cmpaz, cmpinc      float32
	}{
		{"BH1", seis.Some(212.5), unknown, "212.5", 212.5, 90},
		{"HNN", seis.Some(-3.0), seis.Some(0.0), "357", 357, 90},
		{"HNT", seis.Some(45.0), unknown, "045", 45, 90},
		{"EW", unknown, unknown, "090", 90, 90},
		{"HNZ", unknown, seis.Some(90.0), "DWN", 0, 180},
		{"HN3", seis.Some(0.0), seis.Some(-90.0), "UP", 0, 0},
		{"HN2", unknown, unknown, "HN2", sacUnset, sacUnset},
	} {
		trace := plain()
		trace.ID.Channel, trace.ID.Location = c.channel, "A1"
		trace.Header.AzimuthDeg, trace.Header.DipDeg = c.azimuthDeg, c.dipDeg
		var h sacHeader
		_, err := binary.Decode(written(writeSAC, trace), binary.LittleEndian, &h)
		if err != nil || h.Floats[sacAzimuth] != c.cmpaz || h.Floats[sacIncidence] != c.cmpinc {
			t.Errorf("%s in SAC: CMPAZ %g, CMPINC %g, %v", c.channel, h.Floats[sacAzimuth], h.Floats[sacIncidence], err)
		}
		text := string(written(writePEER, trace))
		got := readOne(t, text).Traces[0]
		if !strings.Contains(text, ", STA, "+c.facing+" (") || got.Component() != trace.Component() ||
			got.ID.Location != "A1" {
			t.Errorf("%s in AT2: %.120q gives %s", c.channel, text, got.ID)
		}
		if c.cmpinc == 90 && got.Header.AzimuthDeg != seis.Some(float64(c.cmpaz)) ||
			(c.facing == "UP" || c.facing == "DWN") && got.Header.DipDeg != c.dipDeg {
			t.Errorf("%s from AT2: %+v", c.channel, got.Header)
		}
	}
}

func TestKiKNetsTwoSensorsStayApartInMiniSEED(t *testing.T) {
	for direction, want := range map[string]string{"2": "31.HGE", "5": "31.HNE"} {
		trace := readOne(t, knet(direction)).Traces[0]
		trace.ID.Station = "NGNH31"
		got := readOne(t, written(writeMiniSEED, &trace))
		if channelNames(got) != want || got.Traces[0].ID.Station != "NGNH" ||
			!slices.Equal(got.Traces[0].Samples, trace.Samples) {
			t.Errorf("direction %s: %+v", direction, got)
		}
	}
	trace := plain()
	trace.ID.Station = "Petropavlovsk"
	if !errors.Is(writeMiniSEED(io.Discard, trace), errors.ErrUnsupported) {
		t.Error("a long code was not refused as one that the format cannot hold")
	}
}

func TestAFormatsNameMayBeInUpperCase(t *testing.T) {
	trace := seis.Trace{ID: seis.ID{Station: "A", Channel: "HNZ"}, RateHz: 100, Samples: []float64{1, 2, 3}}
	paths, err := WriteRecord(t.TempDir(), "a", "SAC", []seis.Trace{trace})
	if err != nil || len(paths) != 1 {
		t.Errorf("the files are %q: %v", paths, err)
	}
}
