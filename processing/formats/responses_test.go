package formats

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"avacha/processing/response"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

const channelText = `#Network | Station | Location | Channel | Latitude | Longitude | Elevation | Depth | ` +
	`Azimuth | Dip | Instrument | Scale | ScaleFreq | ScaleUnits | SampleRate | StartTime | EndTime
XX|STA|--|HNE|53.1|158.2|100|0|95|0|FBA "23" | deck|4.2E5|1.0|M/S**2|200|2010-01-01T00:00:00|
XX|STA|00|BHZ|53.1|158.2|100|0|0|90|STS-2|0.6|0.02|nm/s|20|2010-01-01T00:00:00.0000|2015-01-01T00:00:00Z
XX|STA|00|LOG|53.1|158.2|100|0|0|0||||||2010-01-01T00:00:00|
`

func TestChannelTextGivesSensitivitiesPlacesAndDirections(t *testing.T) {
	c := readOne(t, channelText+"XX|STA|00|BHN|north|158.2|100|0|0|0|STS-2|0.6|0.02|nm/s|20||\n")
	if len(c.Epochs) != 3 || !c.Damaged || !hasWarning(c, "line 5: column latitude") {
		t.Fatalf("%+v", c)
	}
	accelerometer, seismometer, log := c.Epochs[0], c.Epochs[1], c.Epochs[2]
	_, flatOnly := response.SensitivityOnly(accelerometer.Response)
	if accelerometer.ID != plain().ID || accelerometer.AzimuthDeg.V != 95 ||
		accelerometer.Station.Place.V.LonDeg != 158.2 ||
		!accelerometer.End.IsZero() ||
		!(cmplx.Abs(accelerometer.Response.At(7)-4.2e5) <= 1e-6) ||
		flatOnly {
		t.Errorf("%+v", accelerometer)
	}
	gainHz, flatOnly := response.SensitivityOnly(seismometer.Response)
	perVelocity := seismometer.Response.At(3) * complex(0, 6*math.Pi)
	if seismometer.DipDeg.V != 90 || seismometer.End.Year() != 2015 || !(cmplx.Abs(perVelocity/6e8-1) <= 1e-12) ||
		!flatOnly ||
		gainHz != 0.02 {
		t.Errorf("%+v", seismometer)
	}
	if log.Response != nil || log.Problem == "" {
		t.Errorf("%+v", log)
	}
}

func TestChannelTextThatASpreadsheetHasSaved(t *testing.T) {
	const heading = "Channel;Station;Location;Sensor Description;Scale;Scale Units;Start Time;End Time\n"
	const row = "HNE;STA;;\"FBA; deck\";4,2E5;M/S**2;13.02.2010 00:00;\n"
	epoch := readOne(t, heading+row).Epochs[0]
	if epoch.ID.String() != ".STA..HNE" || epoch.Response.At(1) != 4.2e5 || epoch.Start.Day() != 13 {
		t.Errorf("%+v", epoch)
	}
	err := Read("file", []byte(strings.Replace(heading, "Start Time", "From", 1)+row), settings.Import{})[0].Err
	if err == nil || !strings.Contains(err.Error(), "no column starttime") {
		t.Errorf("epochs without their times: %v", err)
	}
}

func TestAWholeResponseIsPreferredToChannelText(t *testing.T) {
	whole := readOne(t, stationXML("M/S", 100)).Epochs[0]
	heading, _, _ := strings.Cut(channelText, "\n")
	for scale, wantAmbiguous := range map[string]bool{"1e5": false, "2e5": true} {
		text := readOne(t, heading+"\nXX|STA||HNE|53|158|0|0|90|0||"+scale+"|10|M/S|200|2011-01-01|\n").Epochs[0]
		got, ambiguous, _ := response.Select([]seis.Epoch{text, whole}, whole.ID, began)
		if got.Response != whole.Response || ambiguous != wantAmbiguous {
			t.Errorf("a scale of %s: %+v, ambiguous %v", scale, got, ambiguous)
		}
	}
}

func TestPoleZeroKeywordsInAnyOrderAndSeveralResponses(t *testing.T) {
	parts := []string{"ZEROS 3\n", "POLES 2\n-4.443 4.443\n-4.443 -4.443\n", "CONSTANT %d.0e+05\n"}
	orders := [][3]int{{2, 0, 1}, {0, 1, 2}, {2, 1, 0}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}}
	for range orders {
		orders = append(orders[1:], orders[0])
		text := ""
		for i, order := range orders {
			text += fmt.Sprintf("* STATION : S%d\n* CHANNEL : HHZ\n", i+1)
			text += fmt.Sprintf(parts[order[0]]+"* a remark: none\n"+parts[order[1]]+parts[order[2]], i+1)
		}
		c := readOne(t, text)
		if len(c.Epochs) != len(orders) || len(c.Warnings) > 0 {
			t.Fatalf("%+v", c)
		}
		s := complex(0, math.Pi)
		for i, epoch := range c.Epochs {
			want := complex(float64(i+1)*1e5, 0) * s / (s*s + 2*4.443*s + 2*4.443*4.443)
			if epoch.ID.Station != fmt.Sprint("S", i+1) || !(cmplx.Abs(epoch.Response.At(0.5)/want-1) <= 1e-9) {
				t.Errorf("in the order %v: %+v", orders[i], epoch)
			}
		}
	}
}

func TestAPoleZeroFileWithItsConstantFirstIsRefusedIfCut(t *testing.T) {
	const text = "CONSTANT 1.0e+05\nZEROS 3\nPOLES 2\n-4.443 4.443\n-4.443 -4.443"
	readOne(t, text)
	for length := range len(text) {
		c := Read("file", []byte(text[:length]), settings.Import{})[0]
		if c.Err == nil {
			t.Errorf("%q was read", text[:length])
		}
	}
}

// offsetRemoval is a digitiser's high-pass filter that states no rate, among stages that may.
func offsetRemoval(before, after, channel string) string {
	const gain = "<StageGain><Value>%g</Value><Frequency>%g</Frequency></StageGain>"
	return `<FDSNStationXML xmlns:x="other"><Network code="XX"><Station code="STA">` +
		`<Channel code="HNE" x:code="BAD">` + channel +
		`<Response><InstrumentSensitivity><Value>1000</Value><x:Value>5</x:Value>` +
		`<Frequency>0.01</Frequency></InstrumentSensitivity>` +
		`<Stage><Coefficients><InputUnits><Name>M/S**2</Name></InputUnits>` +
		`<CfTransferFunctionType>DIGITAL</CfTransferFunctionType>` +
		`</Coefficients>` + before + fmt.Sprintf(
		gain,
		1000.0,
		0.0,
	) + `</Stage>` +
		`<Stage><PolesZeros><PzTransferFunctionType>DIGITAL (Z-TRANSFORM)</PzTransferFunctionType>` +
		`<Zero><Real>1</Real></Zero>` +
		`<Pole><Real>0.999</Real></Pole></PolesZeros>` + fmt.Sprintf(
		gain,
		1.0,
		5.0,
	) + `</Stage>` +
		`<Stage><FIR/>` + after + `</Stage></Response></Channel></Station></Network></FDSNStationXML>`
}

func TestADigitalStageWithoutARateTakesItsNeighbours(t *testing.T) {
	decimation := func(rateHz, factor int) string {
		return fmt.Sprintf(
			"<Decimation><InputSampleRate>%d</InputSampleRate><Factor>%d</Factor></Decimation>",
			rateHz,
			factor,
		)
	}
	filter := func(fHz float64) complex128 {
		z := cmplx.Rect(1, 2*math.Pi*fHz/100)
		return (z - 1) / (z - 0.999)
	}
	want := 1000 * filter(0.02) / complex(cmplx.Abs(filter(5)), 0)
	texts := []string{
		offsetRemoval(decimation(400, 4), "", ""),
		offsetRemoval("", decimation(100, 5), "<SampleRate>20</SampleRate>"),
		offsetRemoval("", "", "<SampleRate>100</SampleRate>"),
	}
	for i, text := range texts {
		epoch := readOne(t, text).Epochs[0]
		// The stated sensitivity is the product of the gains, though the filter passes only half at its frequency.
		if epoch.ID != plain().ID || epoch.Response == nil || epoch.SensitivityMismatch ||
			!(cmplx.Abs(epoch.Response.At(0.02)/want-1) <= 1e-9) {
			t.Errorf("case %d: %+v", i, epoch)
		}
	}
	if readOne(t, offsetRemoval("", "", "")).Epochs[0].Response != nil {
		t.Error("a rate was made up")
	}
	disputed := readOne(t, strings.Replace(texts[0], "<Value>1000</Value><x:", "<Value>1200</Value><x:", 1)).Epochs
	if !slices.ContainsFunc(disputed, func(e seis.Epoch) bool { return e.SensitivityMismatch }) {
		t.Error("a sensitivity that is neither the stages' nor their product was not disputed")
	}
}
