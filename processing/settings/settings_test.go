package settings_test

import (
	"strings"
	"testing"

	"avacha/processing/settings"
)

func TestEveryFieldIsDescribedAndTakesItsDefault(t *testing.T) {
	s, seen := settings.Default(), map[string]bool{}
	for _, field := range s.Fields() {
		if seen[field.Key] || field.Label == "" || field.Help == "" || field.Allowed == "" {
			t.Errorf("%s is given twice or not described", field.Key)
		}
		seen[field.Key] = true
		err := field.Set(field.Default)
		if err != nil || field.Get() != field.Default {
			t.Errorf("%s: the default %q gives %q, %v", field.Key, field.Default, field.Get(), err)
		}
	}
	err := s.Validate()
	if err != nil {
		t.Error(err)
	}
}

func TestErrorsSayWhatIsAllowed(t *testing.T) {
	for pair, want := range map[string]string{
		"smoothing=gentle": "prewhitened, plain, konno-ohmachi", "vs_kms=NaN": "km/s", "f1_hz=-1": "auto, or",
		"smothing=plain": "smoothing_half_width", "plain": "key=value", "preset=other": "hokkaido1996",
	} {
		s := settings.Default()
		err := s.SetAll(pair)
		if err == nil || !strings.Contains(err.Error(), want) || s != settings.Default() {
			t.Errorf("%s: %v, want a refusal that mentions %q", pair, err, want)
		}
	}
	s := settings.Default()
	err := s.SetAll("f1_hz=5", "f2_hz=2")
	if err != nil || s.Validate() == nil {
		t.Errorf("f1 above f2 was not left to Validate, or passed it: %v", err)
	}
}

func TestTOMLRoundTrip(t *testing.T) {
	for _, preset := range settings.Presets() {
		want := settings.Default()
		err := want.SetAll("preset="+preset.Name, "f1_hz=0.125", `film_fixed_trace=плёнка "1"\a.txt`)
		if err != nil {
			t.Fatal(err)
		}
		text, err := want.TOML()
		if err != nil {
			t.Fatal(err)
		}
		got := settings.Default()
		err = got.ReadTOML(text)
		if err != nil || got != want {
			t.Errorf("%s: %v\n got %+v\nwant %+v", preset.Name, err, got, want)
		}
	}
}

func TestAPresetUndoesTheOneBefore(t *testing.T) {
	s := settings.Default()
	err := s.SetAll("preset=hokkaido1996", "preset=default")
	if err != nil || s != settings.Default() {
		t.Errorf("%v: %+v", err, s)
	}
}
