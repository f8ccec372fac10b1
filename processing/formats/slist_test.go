package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"avacha/processing/seis"
)

func slistText(name, unit string) string {
	return "TIMESERIES " + name + ", 20 samples, 200 sps, 2012-02-13T21:06:45.500000, SLIST, FLOAT, " + unit + "\n" +
		fields("%+.6e\t", 6, wave)
}

// tspairText leaves out a second after that many samples.
func tspairText(before int) string {
	text := "TIMESERIES XX_STA__HNE_D, 20 samples, 200 sps, 2012-02-13T21:06:45.500000, TSPAIR, INTEGER, Counts\n"
	for i, v := range wave {
		at := began.Add(time.Duration(i)*5*time.Millisecond + time.Duration(i/before)*time.Second)
		text += fmt.Sprintf("%s  %.0f\n", at.Format("2006-01-02T15:04:05.000000"), v)
	}
	return text
}

func TestSLISTGivesEachSeriesInItsUnit(t *testing.T) {
	c := readOne(t, slistText("XX_STA_00_HNE_R", "M/S**2")+slistText("FDSN:XX_STA__B_H_Z", "Counts")+
		slistText("XX_STA__HHN", "")+slistText("XX_STA__BDF_", "Pa"))
	if channelNames(c) != "00.HNE .BHZ .HHN .BDF" || c.Damaged || !hasWarning(c, `"Pa"`) {
		t.Fatalf("%+v", c)
	}
	for i, unit := range []seis.Unit{seis.Acceleration, seis.Counts, seis.UnknownUnit, seis.UnknownUnit} {
		got, want := c.Traces[i], wave
		if unit == seis.Acceleration {
			want = waveTimes(100)
		}
		if got.Unit != unit || !slices.Equal(got.Samples, want) || !got.Start.Equal(began) || got.RateHz != 200 {
			t.Errorf("%+v", got)
		}
	}
}

func TestTSPAIRBreaksWhereItsTimesDo(t *testing.T) {
	c := readOne(t, tspairText(12))
	if len(c.Traces) != 2 || !slices.Equal(c.Traces[0].Samples, wave[:12]) ||
		!slices.Equal(c.Traces[1].Samples, wave[12:]) ||
		c.Traces[1].Start.Sub(began) != 1060*time.Millisecond ||
		c.Damaged {
		t.Errorf("%+v", c)
	}
	c = readOne(t, strings.Replace(tspairText(20), "200 sps", "100 sps", 1))
	if !c.Damaged || !hasWarning(c, "do not follow its rate") {
		t.Errorf("a wrong rate: %+v", c)
	}
}

func TestASeriesIsHeldToItsCount(t *testing.T) {
	for count, cause := range map[string]string{"19": "more than its 19", "21": "after 20 of its 21"} {
		c := readOne(t, strings.Replace(slistText("A_B__HNE", ""), "20 s", count+" s", 1)+slistText("A_B__HNN", ""))
		if len(c.Traces) != 2 || !c.Damaged || !hasWarning(c, cause) {
			t.Errorf("%+v", c)
		}
	}
}
