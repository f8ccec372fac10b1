package spectra

import (
	"slices"
	"strings"
	"testing"

	"avacha/processing/recordspectra"
	"avacha/views/figure"
	"avacha/views/ui"
	"avacha/views/viewtest/quakes"
)

func labels(plot *ui.Plot) (all []string) {
	for _, layer := range plot.Figure().Panels[0].Layers {
		line, ok := layer.(figure.Line)
		if ok && len(line.X) > 0 && line.Style.Label != "" {
			all = append(all, line.Style.Label)
		}
	}
	return all
}

func TestRotatedSpectra(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	expect := func(fourier, response string) {
		t.Helper()
		gotFourier, gotResponse := labels(s.fourier), labels(s.response)
		if !slices.Equal(gotFourier, strings.Fields(fourier)) || !slices.Equal(gotResponse, strings.Fields(response)) {
			t.Errorf("%v and %v are drawn, want %s and %s", gotFourier, gotResponse, fourier, response)
		}
	}
	h.Press("y")
	expect("R T Z", "R T Z RotD50")
	h.Press("c", "c")
	expect("T", "T")
	_, tables := s.Exports()
	for _, named := range tables {
		hasR := named.Table.Cell(0, 0).Text == "R" || slices.Contains(named.Table.Columns(), "R")
		if len(tables) != 3 || !hasR || !strings.Contains(named.Name, "-rotated-") {
			t.Errorf("%s, of %d tables, is not of R and T", named.Name, len(tables))
		}
	}
	h.Press("y")
	expect("N E Z", "N E Z RotD50")
}

func TestTheBackgroundFollowsTheSetting(t *testing.T) {
	s, _ := open(t, quakes.Small(t))
	err := s.controls.settings.Set("select", "p_coda=select")
	if err != nil || s.view.Background != recordspectra.PCoda || s.controls.background.Selected != "P coda" {
		t.Errorf("the background is %q: %v", s.view.Background, err)
	}
}
