package words

import (
	"regexp"
	"testing"
	"time"

	"avacha/processing/gmm"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/processing/table"
)

func TestPlainWordsKeysAndLeavesTheRest(t *testing.T) {
	for message, want := range map[string]string{
		"3 flagged low_snr, 2 without fsa_0.5.": "3 flagged low SNR, 2 without FSA at 0.5 Hz.",
		"without trms_0.5_1":                    "without Trms 0.5-1 Hz",
		"zhao2006-slab: no pga.":                "Zhao 2006 slab: no PGA.",
		"Take Q from path_q0.":                  "Take Q from “Q0 of the path”.",
		"See fsa_spreading and the fsa model":   "See “Spreading n of spectra” and the fsa model",
		"set date_order=dmy":                    "set date_order=dmy",
		"data/low_snr and pga.csv":              "data/low_snr and pga.csv",
		"the unit of a step":                    "the unit of a step",
	} {
		if Plain(message) != want {
			t.Errorf("%q becomes %q", message, Plain(message))
		}
	}
}

func TestEveryPublishedModelHasWords(t *testing.T) {
	for _, name := range gmm.Names() {
		if Model(name) == name {
			t.Errorf("%s has none", name)
		}
	}
}

func TestLeftOutGathersTheFlags(t *testing.T) {
	got := LeftOut(map[string]int{flagged + "clipped": 9, flagged + "low_snr": 11, "rejected": 2, "without pgv": 15})
	want := "Left out: 20 flagged and unreviewed (11 low SNR, 9 clipped), 15 without PGV, 2 rejected."
	if got != want {
		t.Errorf("got %q", got)
	}
}

func TestEventsAreNamedBySizeAndTimeAndToldApartByID(t *testing.T) {
	at := time.Date(2019, 7, 6, 3, 19, 53, 0, time.UTC)
	s := &study.Snapshot{}
	for _, event := range []*seis.Event{
		{ID: "a", Time: at, Magnitudes: []seis.Magnitude{{Type: "mw", Value: 7.1}}},
		{ID: "b", Time: at, Magnitudes: []seis.Magnitude{{Type: "ks", Value: 11.5}}},
		{ID: "smi:x/twin=c", Time: at.Add(time.Hour)},
		{ID: "d", Time: at.Add(time.Hour)},
		nil,
	} {
		entry := &study.Entry{}
		entry.Event = event
		s.Entries = append(s.Entries, entry, entry)
	}
	ids := table.New("event")
	want := map[string]string{
		"a":            "M7.1 2019-07-06 03:19",
		"b":            "M5.0 (from Ks) 2019-07-06 03:19",
		"smi:x/twin=c": "2019-07-06 04:19 c",
		"unknown/1":    "unknown/1",
	}
	for id := range want {
		ids.Add(table.Text(id))
	}
	named := Column(ids, "event", EventsOf(s).Name)
	for row := range ids.Len() {
		id := ids.Cell(row, 0).Text
		if named.Cell(row, 0).Text != want[id] {
			t.Errorf("%s is named %q", id, named.Cell(row, 0).Text)
		}
	}
}

func TestNoHelpSpeaksOfKeysOrFlags(t *testing.T) {
	defaults := settings.Default()
	reworded := 0
	for _, field := range defaults.Fields() {
		if regexp.MustCompile(`\w[_=]\w|--|fsa|psa`).MatchString(Help(field)) {
			t.Errorf("%s: %s", field.Key, Help(field))
		}
		if windowHelp[field.Key] != "" {
			reworded++
		}
	}
	if reworded != len(windowHelp) {
		t.Error("there is help for a setting that does not exist")
	}
}

func TestEstimatesAreInWords(t *testing.T) {
	rows := table.New("y", "term", "component", "unit", "magnitude_type", "extrapolated")
	var cells []table.Cell
	for _, text := range []string{"psa_1", "phi_ss", "larger", "cm/s2", "ml", "false"} {
		cells = append(cells, table.Text(text))
	}
	rows.Add(cells...)
	for column, want := range []string{"PSA at 1 s", "φSS", "larger horizontal", "cm/s²", "ML", "no"} {
		got := Estimates(rows).Cell(0, column).Text
		if got != want {
			t.Errorf("%q stands for %q", got, want)
		}
	}
}
