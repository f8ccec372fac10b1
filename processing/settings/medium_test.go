package settings

import (
	"strings"
	"testing"

	"avacha/processing/seis"
)

func TestTheMediumFollowsDepth(t *testing.T) {
	s := Default()
	at := func(depthKm float64) *seis.Event { return &seis.Event{DepthKm: seis.Some(depthKm)} }
	if s.Source.For(at(100)) != s.Source || s.Source.MediumDoubt(nil) != "" {
		t.Error("by default a depth changes the medium, or its absence is marked")
	}
	err := s.SetAll("medium_by_depth=true", "density_kgm3=2000", "vs_kms=2", "moho_km=40", "crust_vs_kms=3.3")
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		event              *seis.Event
		densityKgM3, vsKmS float64
		doubt              string
	}{
		{at(-1), 2700, 3.3, ""},
		{at(35), 2700, 3.3, ""},
		{at(39.9), 2700, 3.3, "Moho"},
		{at(40), 3200, 4.5, "Moho"},
		{at(107), 3200, 4.5, ""},
		{&seis.Event{}, 2000, 2, "depth is unknown"},
		{nil, 2000, 2, "depth is unknown"},
	} {
		got := s.Source.For(test.event)
		doubt := s.Source.MediumDoubt(test.event)
		doubtedAsWanted := strings.Contains(doubt, test.doubt) && (doubt == "") == (test.doubt == "")
		if got.DensityKgM3 != test.densityKgM3 || got.VsKmS != test.vsKmS || !doubtedAsWanted {
			t.Errorf("%+v has ρ %g, β %g and the doubt %q", test.event, got.DensityKgM3, got.VsKmS, doubt)
		}
	}
}

func TestOnlyTheHokkaidoPresetLimitsTheSources(t *testing.T) {
	s := Default()
	for _, preset := range append(Presets(), Presets()...) {
		var want SourceLimits
		if preset.Name == "hokkaido1996" {
			want = SourceLimits{RockOnly: true, WithinKm: seis.Some(200.0)}
		}
		err := s.ApplyPreset(preset.Name)
		if err != nil || s.Fit.Sources != want {
			t.Errorf("%s gives %+v: %v", preset.Name, s.Fit.Sources, err)
		}
	}
	before := s.MeasureKey()
	s.Fit.Sources.RockOnly = true
	if s.MeasureKey() != before {
		t.Error("a limit has every record measured again")
	}
}
