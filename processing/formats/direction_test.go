package formats

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/internal/direction"
	"avacha/processing/seis"
)

func TestDirectionsAsHeadersWriteThem(t *testing.T) {
	for want, spellings := range map[string]string{
		"N 0 0": "N-S,360,000,N00W,north", "E 90 0": "EW,90 Deg,N90E,S90E",
		"1 196 0": "S16W,S 16 W", "2 300 0": "N60O,-60",
		"Z ? -90": "Up,U-D,+V", "Z ? 90": "DWN,-V,-U", "Z ? ?": "V,Vert",
		"1 ? 0": "H1,Long,L", "2 ? 0": "H2,Tran,+T",
		"1 ? ?": "Other,400,",
	} {
		for spelling := range strings.SplitSeq(spellings, ",") {
			var trace seis.Trace
			point(&trace, direction.Parse(spelling))
			if pointing(trace) != want {
				t.Errorf("%q: %s, want %s", spelling, pointing(trace), want)
			}
		}
	}
}

func TestABearingPointsWhereItSays(t *testing.T) {
	for angleDeg := 0.0; angleDeg <= 90; angleDeg++ {
		for from, northward := range map[string]float64{"N": 1, "S": -1} {
			for turn, eastward := range map[string]float64{"E": 1, "W": -1} {
				text := fmt.Sprintf("%s%02.0f%s", from, angleDeg, turn)
				east, north := math.Sincos(direction.Parse(text).AzimuthDeg.V * math.Pi / 180)
				sin, cos := math.Sincos(angleDeg * math.Pi / 180)
				if !(math.Hypot(east-eastward*sin, north-northward*cos) <= 1e-12) {
					t.Errorf("%s: %v", text, direction.Parse(text))
				}
			}
		}
	}
}

func TestFortranFieldsArePartedAsTheyWereWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var line string
		var want []string
		for _, thousandths := range rapid.SliceOfN(rapid.IntRange(-99999, 999999), 1, 10).Draw(t, "values") {
			field := fmt.Sprintf("%7.3f", float64(thousandths)/1000)
			line += field
			want = append(want, strings.TrimSpace(field))
		}
		got := fortranFields(line)
		if !slices.Equal(got, want) {
			t.Fatalf("%q: %q", line, got)
		}
	})
	r := &lines{rest: "  1.250  3.5.25\n"}
	_, err := r.row()
	if err == nil {
		t.Error("a damaged number was taken for two")
	}
}

func TestAStructuresChannelsKeepTheirLocations(t *testing.T) {
	channels := [][2]string{
		{"360 Deg", "Freefield"}, {"Up", "Freefield"}, {"90 Deg", "Freefield"},
		{"Long", "Roof:  Center"}, {"Tran", "Roof:  Center"}, {"Tran", "Roof: West"}, {"Tran", ""},
	}
	const want = "01.HN N Freefield, 01.HN Z Freefield, 01.HN E Freefield, " +
		"04.HN 1 Roof: Center, 04.HN 2 Roof: Center, 06.HN 2 Roof: West, 07.HN 2 "
	files := map[string]string{}
	for _, channel := range channels {
		line := channel[0] + "   (Sta Chn: 4)   Location: " + channel[1]
		files["CSMIP"] += edited(csmip("V2"), "90 DEG", line, "123.633W", "123.633W (3 Chns of  7 at Sta)")
		files["COSMOS"] += cosmosFile{ints: map[int]float64{23: 7, 54: -999}, channel: line}.String()
	}
	for format, text := range files {
		got := eachTrace(readOne(t, text).Traces, func(t seis.Trace) string {
			return t.Sensor() + " " + t.Component() + " " + t.Header.LocationName
		})
		if got != want {
			t.Errorf("%s: %s", format, got)
		}
	}
}

func TestAFreeFieldSensorWithUnknownAzimuthsIsOneSensor(t *testing.T) {
	var text string
	for _, words := range []string{"H1", "Up", "H2"} {
		text += edited(csmip("V1"), "90 DEG", words+"   Location: Free Field")
	}
	got := eachTrace(readOne(t, text).Traces, func(t seis.Trace) string {
		return t.Sensor() + t.Header.LocationName + " " + pointing(t)
	})
	if got != "HN 1 ? 0, HN Z ? -90, HN 2 ? 0" {
		t.Error(got)
	}
}

func TestSMCGivesLocationProblemAndSense(t *testing.T) {
	text := edited(smc("2 CORRECTED ACCELEROGRAM", 200, wave), "a comment", "<loclbl=6th floor, east> <end>",
		"        90        90", "       180    -32768", "        20    -32768", "        20         1")
	got := readOne(t, text).Traces[0]
	if pointing(got) != "Z ? 90" || got.Header.LocationName != "6th floor, east" || got.Header.Problem == "" {
		t.Errorf("%+v", got)
	}
}

func TestSACsOrientationAndItsPlaceholders(t *testing.T) {
	for _, c := range []struct {
		channel            string
		azimuth, incidence float32
		want               string
	}{
		{"HNE", 90, 90, "90 0"}, {"HNZ", 0, 0, "0 -90"}, {"HNZ", 0, 180, "0 90"}, {"HN1", -30, 90, "330 0"},
		{"", 0, 0, "0 -90"}, {"VERTICAL", 0, 0, "0 -90"}, {"HN3", 0, 0, "0 -90"}, {"UD2", 0, 0, "0 -90"},
		{"HNE", 0, 0, "? ?"}, {"HNN", 0, 0, "? ?"}, {"HN2", 0, 0, "? ?"}, {"090", 0, 0, "? ?"}, {"NORTH", 0, 0, "? ?"},
		// Only the whole record can tell whether the name or the angle is wrong.
		{"HNE", 0, 90, "? 0"}, {"HNZ", 0, 90, "0 0"},
		// Some programs write SEED's dip.
		{"HNE", 90, 0, "90 ?"}, {"HNZ", 0, -90, "0 ?"},
	} {
		got := readOne(t, sacWith(binary.LittleEndian, wave, func(h *sacHeader) {
			h.Floats[sacAzimuth], h.Floats[sacIncidence] = c.azimuth, c.incidence
			h.setText(sacChannel, c.channel+" ")
		})).Traces[0]
		if pointing(got) != got.Component()+" "+c.want {
			t.Errorf("%+v: %s", c, pointing(got))
		}
	}
}
