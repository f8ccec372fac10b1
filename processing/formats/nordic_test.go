package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"avacha/processing/seis"
)

func nordicText(kind, text string) string { return fmt.Sprintf("%-79s%1s\n", text, kind) }

var (
	nordicHead = nordicText("1", " 2012  213 2359 54.9 L  53.124 158.756 25.0F KAM  5 0.6 4.1LKAM 4.4WKAM 3.9CKAM") +
		nordicText("1", " 2012  213 2359 54.9 L                       KAM        4.0bISC") +
		nordicText("1", " 2012  213 2359 57.0 L  54.000 159.000 99.0  NEI        4.6sNEI") +
		nordicText("H", " 2012  213 2359 54.876  53.12412  158.75634   25.040  0.051") +
		nordicText("3", " FELT IN Петропавловск") +
		nordicText("I", " ACTION:UPD 12-03-08 15:46 OP:abc  STATUS:               ID:20120213235954 L")

	nordicOld = nordicHead + nordicText(
		"7",
		" STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ",
	) +
		nordicText(
			"",
			" PET  HZ EP    A  2359 58.10",
		) +
		nordicText(
			"",
			" PET  HZ IPG  1 C 2359 59.25  120",
		) +
		nordicText(
			"",
			" PET  HN ES   4   24 0  1.00",
		) +
		nordicText(
			"",
			" PET  HE ESg  2   24 0  3.50",
		) +
		nordicText(
			"",
			" PET  HZ  IAML    24 0  4.00        12.5 0.20",
		) +
		nordicText(
			"",
			" KBG  SZ1EPKiKP   24 0  5.00",
		) +
		nordicText(
			"",
			" KBG  SZ EP        0 0 6.125",
		) +
		nordicText(
			"",
			" KBG  SN ES       2359 100.25",
		) + "\n"

	nordicNew = nordicHead + nordicText(
		"7",
		" STAT COM NTLO IPHASE   W HHMM SS.SSS   PAR1  PAR2 AGA OPE  AIN  RES W  DIS CAZ",
	) +
		nordicText(
			"",
			" PET  HNZ KA00 EP        A2359 58.100",
		) +
		nordicText(
			"",
			" PET  HNZ KA00 IPg      1 2359 59.250      C       KAM abc",
		) +
		nordicText(
			"",
			" PET  HNZ KA00  BAZ-P     2359 59.250  172.5   7.0",
		) +
		nordicText(
			"",
			" PET  HNN KA00 ES       4 2400 01.000",
		) +
		nordicText(
			"",
			" PET  HNE KA00 ESg      2 2400 03.500",
		) +
		nordicText(
			"",
			" KBG  S Z      EP         0000 06.125",
		) +
		nordicText(
			"",
			" KBG  S N      ES         2400 40.250",
		) + nordicText(
		"",
		"",
	)
)

func arrivalsText(e seis.Event) string {
	var texts []string
	for _, a := range e.Arrivals {
		texts = append(texts, fmt.Sprint(a.ID.Station, " ", a.Phase, " ", a.Pick.Time.Format("02T15:04:05.000")))
	}
	return strings.Join(texts, ", ")
}

func TestNordicGivesThePrimeOriginAndTheBestPicksInBothLayouts(t *testing.T) {
	const picks = "PET P 13T23:59:59.250, PET S 14T00:00:03.500, KBG P 14T00:00:06.125, KBG S 14T00:00:40.250"
	magnitudes := []seis.Magnitude{
		{
			Value: 4.1,
			Type:  "ml",
		},
		{Value: 4.4, Type: "mw"},
		{Value: 3.9, Type: "mc"},
		{Value: 4, Type: "mb"},
		{Value: 4.6, Type: "ms"},
	}
	for _, text := range []string{nordicOld, nordicNew} {
		c := readOne(t, text)
		e := c.Events[0]
		if len(c.Events) != 1 || len(c.Warnings) > 0 || e.ID != "20120213235954" || e.RoughTime ||
			seis.FormatTime(e.Time) != "2012-02-13T23:59:54.876000Z" || e.DepthKm.V != 25.04 ||
			e.Place.V != (seis.Place{LatDeg: 53.12412, LonDeg: 158.75634}) {
			t.Errorf("%+v", c)
		}
		if arrivalsText(e) != picks || !slices.Equal(e.Magnitudes, magnitudes) {
			t.Errorf("%s; %v", arrivalsText(e), e.Magnitudes)
		}
	}
	id := readOne(t, nordicNew).Events[0].Arrivals[0].ID
	if id.String() != "KA.PET.00.HNZ" {
		t.Errorf("Nordic2's codes: %s", id)
	}
}

func TestNordicCollections(t *testing.T) {
	blast := nordicText("1", "   98  1 2  3 4  5.0 LE 60.000   5.000  0.0  BER       -0.3CBER")
	unlocated := nordicText("1", " 1999  1 2 0304      L                       BER")
	faulty := nordicText("1", " 1999  230 0304  5.0 L  60.000   5.000 10.0  BER")
	for name, text := range map[string]string{
		"with blank lines": blast + "\n" + faulty + "\n" + unlocated + "\n", "compact": blast + faulty + unlocated,
	} {
		c := readOne(t, text)
		if len(c.Events) != 2 || !hasWarning(c, `"explosion"`) || !hasWarning(c, "1999-02-30") || !c.Damaged {
			t.Fatalf("%s: %+v", name, c)
		}
		first, second := c.Events[0], c.Events[1]
		if seis.FormatTime(first.Time) != "1998-01-02T03:04:05.000000Z" || first.Magnitude().V.Value != -0.3 ||
			!second.RoughTime || second.Place.OK || len(second.Magnitudes) > 0 {
			t.Errorf("%s: %+v", name, c.Events)
		}
	}
	twice := readOne(t, nordicOld+strings.ReplaceAll(nordicNew, " 2012  213", " 2012  215")).Events
	if len(twice) != 2 || twice[0].ID != "" || twice[1].ID != "" {
		t.Errorf("two earthquakes under one id: %+v", twice)
	}
}
