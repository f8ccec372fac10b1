package regress_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"avacha/processing/regress"
	"avacha/processing/table"
)

// survey draws spectra at seven frequencies from a path with Q = 180 f^0.8. Its errors are alike from one
// frequency to the next, as those of real spectra are.
type survey struct {
	events, stations, perEvent int
	// The standard deviations, in log10, of what an event's records share, what a station's do, and the rest.
	ofEvent, ofStation, ofRecord float64
}

const surveyQ0 = 180

func (s survey) draw(seed uint64) table.Source {
	frequenciesHz := []float64{0.5, 1, 2, 3, 5, 10, 16}
	random := rand.New(rand.NewPCG(seed, 11))
	curve := func(deviation float64) []float64 {
		const likeness = 0.9
		values := []float64{deviation * random.NormFloat64()}
		for k := range len(frequenciesHz) - 1 {
			values = append(values, likeness*values[k]+math.Sqrt(1-likeness*likeness)*deviation*random.NormFloat64())
		}
		return values
	}
	t := table.New("event", "station", "mw", "rhyp_km")
	for _, fHz := range frequenciesHz {
		t.Header = append(t.Header, fmt.Sprint("fsa_", fHz))
	}
	sites := make([][]float64, s.stations)
	stationKm := make([]float64, s.stations)
	for j := range sites {
		sites[j] = curve(s.ofStation)
		stationKm[j] = 80 * random.Float64()
	}
	for event := range s.events {
		mw := 3 + 2*random.Float64()
		source := curve(s.ofEvent)
		// The larger events are recorded farther away, so the magnitude's terms can take up a trend in R.
		eventKm := 30 + 40*(mw-3) + 40*random.Float64()
		for _, j := range random.Perm(s.stations)[:s.perEvent] {
			km := eventKm + stationKm[j] + 50*random.Float64()
			row := []table.Cell{
				table.Text(fmt.Sprint("E", event)), table.Text(fmt.Sprint("S", j)), table.Number(mw), table.Number(km),
			}
			for k, own := range curve(s.ofRecord) {
				fHz := frequenciesHz[k]
				q := surveyQ0 * math.Pow(max(fHz, 1), 0.8)
				fsa := math.Pow(10, 0.8*mw+source[k]+sites[j][k]+own) / km * math.Exp(-math.Pi*fHz*km/(q*3.5))
				row = append(row, table.Number(fsa))
			}
			t.Add(row...)
		}
	}
	return t
}

func commonQ0(t *testing.T, rows table.Source, pairs ...string) regress.CommonQ0 {
	t.Helper()
	q, err := fitWithSites(t, rows, "", pairs...).CommonQ0()
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func TestTheCommonQ0OfExactDataIsTheTrueOne(t *testing.T) {
	rows := survey{events: 10, stations: 5, perEvent: 3}.draw(1)
	q := commonQ0(t, rows, "fsa_radius_share=0.001", "fsa_coherence_km=0.001")
	near(t, "Q0", q.Q0.V, surveyQ0, 1e-4)
	near(t, "its error", q.SE.Or(math.NaN()), 0, 1e-4)
	if q.Frequencies != 7 || q.Events != 10 || q.Records != 30 {
		t.Errorf("the counts are those of %+v", q)
	}
}

func TestTheCommonQ0DoesNotDependOnTheAssumedOne(t *testing.T) {
	rows := survey{events: 30, stations: 10, perEvent: 5, ofEvent: 0.2, ofStation: 0.05, ofRecord: 0.1}.draw(2)
	low, high := commonQ0(t, rows, "q0=60"), commonQ0(t, rows, "q0=2000")
	near(t, "Q0", low.Q0.V/high.Q0.V, 1, 1e-6)
	near(t, "its error", low.SE.V/high.SE.V, 1, 1e-6)
	near(t, "the upper end", low.High.V/high.High.V, 1, 1e-6)
}

func TestTheCommonQ0DoesNotTakeSiteTermsOnTrust(t *testing.T) {
	rows := survey{events: 20, stations: 3, perEvent: 3, ofEvent: 0.2, ofStation: 0.2, ofRecord: 0.1}.draw(3)
	fitted := commonQ0(t, rows, "stations=all")
	given, err := fitWithSites(t, rows, "S0=0.5:3 16:1, S1=0.5:1 16:1, S2=0.5:0.2 16:4").CommonQ0()
	if err != nil {
		t.Fatal(err)
	}
	near(t, "Q0 over that with fitted terms", given.Q0.V/fitted.Q0.V, 1, 1e-6)
	near(t, "its error over theirs", given.SE.V/fitted.SE.V, 1, 1e-6)
}

func TestTheCommonQ0CoversTheTruthAsOftenAsItClaims(t *testing.T) {
	const trials = 300
	for name, c := range map[string]struct {
		survey
		stations string
	}{
		"a record to an event":         {survey{30, 10, 1, 0.2, 0, 0.2}, ""},
		"few events":                   {survey{8, 6, 4, 0.2, 0, 0.15}, ""},
		"large event terms":            {survey{20, 8, 4, 0.3, 0, 0.1}, ""},
		"station terms left unfitted":  {survey{25, 12, 4, 0.2, 0.15, 0.1}, ""},
		"station terms that are found": {survey{20, 6, 4, 0.2, 0.3, 0.15}, "all"},
	} {
		var covered, withinOneError, meanRatio float64
		for seed := range uint64(trials) {
			q := commonQ0(t, c.draw(seed), "stations="+c.stations)
			if q.Low.Or(math.Inf(1)) <= surveyQ0 && surveyQ0 <= q.High.Or(math.Inf(1)) {
				covered += 1.0 / trials
			}
			// The errors are symmetric in 1/Q0.
			ratio := surveyQ0 / q.Q0.Or(math.Inf(1))
			meanRatio += ratio / trials
			if math.Abs(ratio-1) <= ratio*q.SE.V/q.Q0.V {
				withinOneError += 1.0 / trials
			}
		}
		t.Logf("%s: %.3f within the interval, %.3f within one error, mean ratio %.3f",
			name, covered, withinOneError, meanRatio)
		// Of 300 trials, these shares scatter by 0.013 and 0.027.
		near(t, name+": the share within the 95 % interval", covered, 0.95, 0.04)
		near(t, name+": the share within one error", withinOneError, 0.68, 0.09)
		near(t, name+": the mean of the true Q0 over the estimate", meanRatio, 1, 0.08)
	}
}

func TestTheCommonQ0SaysWhatItCannotResolve(t *testing.T) {
	fewEvents := survey{events: 4, stations: 5, perEvent: 5, ofRecord: 0.1}.draw(1)
	_, err := fitWithSites(t, fewEvents, "").CommonQ0()
	if err == nil || !strings.Contains(err.Error(), "there are 4") {
		t.Errorf("four events give %v", err)
	}
	lines := []string{"event,mw,rhyp_km,fsa_1,fsa_2"}
	for event := range 9 {
		lines = append(lines, fmt.Sprintf("E%d,%g,80,%d,%d", event, 4+0.2*float64(event), 1+event*event, 2+event))
	}
	_, err = fitWithSites(t, sheet(t, lines...), "").CommonQ0()
	if err == nil || !strings.Contains(err.Error(), "distances") {
		t.Errorf("one distance gives %v", err)
	}
	_, err = regress.Kamchatka().CommonQ0()
	if err == nil {
		t.Error("a model without its records gives a Q0")
	}
	// Against too steep a spreading the spectra seem to gain with distance.
	q := commonQ0(t, survey{events: 20, stations: 5, perEvent: 5, ofRecord: 0.02}.draw(1), "fsa_spreading=3")
	if q.Q0.OK || q.SE.OK || q.Low.OK || q.High.OK {
		t.Errorf("a gain gives %+v", q)
	}
}

func TestTheCommonQ0OfKamchatkaAgreesWithThePapers(t *testing.T) {
	const printed = 295
	q := commonQ0(t, regress.PublishedTable("kamchatka1999_fsa"), "stations=KBG,PET,KRI")
	t.Logf("%+v", q)
	if !(q.Low.V < printed && printed < q.High.Or(math.Inf(1))) || !q.Low.OK {
		t.Errorf("the printed %d is outside %+v", printed, q)
	}
	// The printed value is the mean of what the seven slopes of Table 5 imply.
	slopes := regress.PublishedTable("kamchatka1999_residual_trends")
	mean := 0.0
	for row := range slopes.Len() {
		fHz := number(t, slopes, row, "f_hz")
		lossPerKm := math.Pi * fHz * math.Log10E / (250 * math.Pow(max(fHz, 1), 0.8) * 3.5)
		mean += 250 * lossPerKm / (lossPerKm - 1e-3*number(t, slopes, row, "b_r_e3")) / float64(slopes.Len())
	}
	near(t, "the mean Q0 of Table 5", mean, printed, 0.5)
}
