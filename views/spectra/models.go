package spectra

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/gmm"
	"avacha/processing/recordspectra"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/figure/spectrumfig"
	"avacha/views/remarks"
	"avacha/views/ui"
	"avacha/views/words"
)

// models are the published ones that are laid over the response spectrum.
type models []*gmm.Model

// title is what their button says.
func (chosen models) title() string {
	switch len(chosen) {
	case 0:
		return "none…"
	case 1:
		// The whole name would widen the column.
		name := strings.TrimSuffix(words.Model(chosen[0].Name), " interface")
		return strings.TrimSuffix(name, " slab") + "…"
	}
	return fmt.Sprintf("%d published…", len(chosen))
}

func (s *Screen) chooseModel(m *gmm.Model, on bool) {
	s.models = slices.DeleteFunc(gmm.Models(), func(other *gmm.Model) bool {
		if other == m {
			return !on
		}
		return !slices.Contains(s.models, other)
	})
	s.changed()
}

// nextModel goes through the models one at a time, and then to none.
func (s *Screen) nextModel() {
	all := gmm.Models()
	next := 0
	if len(s.models) > 0 {
		next = slices.Index(all, s.models[len(s.models)-1]) + 1
	}
	s.models = all[next:min(next+1, len(all))]
	s.changed()
}

func (s *Screen) askForModels() {
	if s.state.Study == nil {
		return
	}
	list := ui.Form()
	for _, m := range gmm.Models() {
		summary := widget.NewLabel(m.Summary())
		summary.SizeName = theme.SizeNameCaptionText
		choose := func(on bool) { s.chooseModel(m, on) }
		list.Add(ui.NewCheck(words.Model(m.Name), slices.Contains(s.models, m), choose))
		list.Add(summary)
	}
	bound := ui.NewSettings(s.host)
	bound.Show(s.state.Study.Settings)
	defaults := container.NewGridWithColumns(2,
		bound.Form("default_vs30_ms", "default_depth_km"), bound.Form("default_mechanism", "default_backarc"))
	content := container.NewVBox(list, ui.Heading("Defaults of the whole study"), defaults)
	ui.ShowFitted(s.host.Window(), "Published models over the response spectrum", content)
}

func (s *Screen) modelCases() []gmm.Case {
	if s.whyNoRecord() != "" {
		return nil
	}
	return recordspectra.ModelCases(s.state.Study, s.state.Current, s.models)
}

// modelRemarks has one row, so that the plots keep their room.
func (s *Screen) modelRemarks() []remarks.Row {
	cases := s.modelCases()
	if len(cases) == 0 {
		return nil
	}
	sentences := spectrumfig.ModelRemarks(s.state.Current, cases, s.shownDampings(), s.view.Component)
	look := remarks.Look{Tag: "models", Text: strings.Join(sentences, " ")}
	if slices.ContainsFunc(cases, func(c gmm.Case) bool { return len(c.Outside) > 0 || c.Check() != nil }) {
		look.Severity = seis.Some(seis.Caution)
	}
	return []remarks.Row{{Look: look, OnTap: s.askForModels}}
}

// followDefaults redraws the models after a change of settings that leaves the record's measures as they were.
func (s *Screen) followDefaults(before *study.Snapshot) {
	if len(s.models) > 0 && s.state.Study.Settings.Fit != before.Settings.Fit {
		s.showDoubts()
		s.drawResponse()
	}
}
