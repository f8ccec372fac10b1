package mwtable_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"avacha/processing/mwtable"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

func read(t *testing.T, text string) (settings.MwConversion, []string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "given.csv")
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return mwtable.ReadFile(path, settings.Default().Import.Tables)
}

func TestTablesAreReadAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]settings.MwConversion{
		"ks,mw\n10,4\n12,5.1\n":                       "ks=10:4 12:5.1",
		"Mw;Ks\n5,1;12\n4,0;10\n4,0;10\n":             "ks=10:4 12:5.1",
		"ML,Mw\n-1,0\n0,0.7\n0.1,0.7\n":               "ml=-1:0 0:0.7 0.1:0.7",
		"mw,mlh,ks\n4,,10\n5,4.4,12\n6,5.9,-999\n":    "mlh=4.4:5 5.9:6, ks=10:4 12:5",
		"Magnitude (ML),MLv,Mw\n3,3.1,3.3\n6,6.2,6\n": "ml=3:3.3 6:6, mlv=3.1:3.3 6.2:6",
	} {
		got, _, err := read(t, text)
		s := settings.Default()
		if err != nil || got != want || s.Set("mw_conversion", string(got)) != nil {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
	_, notes, err := read(t, "ks,mw,sigma\n10,4,0.2\n12,5,0.2\n")
	if err != nil || !strings.Contains(strings.Join(notes, " "), "sigma: this is no magnitude scale") {
		t.Errorf("a column that is not used gives %q, %v", notes, err)
	}
}

func TestABadTableIsRefusedWithItsFileRowAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"ks,ml\n10,4\n12,5\n":         "given.csv: there is no column mw",
		"k,mw\n10,4\n12,5\n":          "given.csv: there is no column to convert from",
		"ks,mw\n10,4\n":               "given.csv, column ks: interpolation needs two values",
		"ks,mw\n10,4\n12,five\n":      `given.csv, line 3, column mw: "five"`,
		"ks,mw\n10,4\n12,\n14,6\n":    "given.csv, line 3, column mw: there is no Mw for ks 12",
		"ks,mw\n10,4\n12,51\n":        "given.csv, line 3, column mw: 51 is not within",
		"ml,mw\n4,4\n12,5\n":          "given.csv, line 3, column ml: 12 is not within",
		"ks,mw\n10,4\n12,5\n12,5.5\n": "given.csv, line 4, column ks: 12 is there twice",
		"ks,mw\n10,4\n12,5\n13,4.5\n": "given.csv, line 4, column mw: Mw falls from 5 to 4.5",
		"":                            "given.csv",
	} {
		got, _, err := read(t, text)
		if got != "" || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestABadSettingIsRefused(t *testing.T) {
	for _, text := range []string{
		"ks", "ks=10:4", "ks=12:5 10:4", "ks=10:5 12:4", "ks=10:4 12:NaN", "mw=4:4 5:5", "=4:4 5:5",
		"ml=3:3 4:4, ml=5:5 6:6",
	} {
		s := settings.Default()
		if s.Set("mw_conversion", text) == nil {
			t.Errorf("%q is taken", text)
		}
	}
}

func TestAnEventsMw(t *testing.T) {
	const conversion = "ks=10:4 12:5 14:7, magnitude=3:3.5 5:5.5"
	class := func(value float64) seis.Magnitude { return seis.Magnitude{Value: value, Type: "ks"} }
	for _, c := range []struct {
		magnitudes     []seis.Magnitude
		mw             float64
		label, outside string
	}{
		{[]seis.Magnitude{class(10)}, 4, "mw from ks", ""},
		{[]seis.Magnitude{class(12.5)}, 5.5, "mw from ks", ""},
		{[]seis.Magnitude{class(14)}, 7, "mw from ks", ""},
		{[]seis.Magnitude{class(14.01)}, 0, "", "ks"},
		{[]seis.Magnitude{class(9.99)}, 0, "", "ks"},
		{[]seis.Magnitude{class(math.NaN())}, 0, "", "ks"},
		{[]seis.Magnitude{class(12), {Value: 6, Type: "mww"}}, 6, "mww", ""},
		{[]seis.Magnitude{{Value: 4}}, 4.5, "mw from magnitude", ""},
		{[]seis.Magnitude{{Value: 4, Type: "ml"}}, 0, "", ""},
		{[]seis.Magnitude{{Value: 12, Type: "ks", From: "ml"}}, 0, "", ""},
	} {
		got, outside := mwtable.Of(&seis.Event{Magnitudes: c.magnitudes}, conversion)
		if !(math.Abs(got.V.Value-c.mw) < 1e-12) || got.V.Label() != c.label || outside != c.outside {
			t.Errorf("%v give %v, outside %q", c.magnitudes, got, outside)
		}
	}
}
