package sourcesite

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"avacha/processing/inversion"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/processing/table"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/inversionfig"
	"avacha/views/ui"
	"avacha/views/words"
)

// The views of the inversion, in the order of their buttons.
const (
	sourcesView = iota
	pathView
	sitesView
	residualsView
)

// inversionPage shows source, path and site as one inversion separates them. It solves again
// after every edit.
type inversionPage struct {
	*Screen
	content  fyne.CanvasObject
	view     *ui.Segmented
	chooser  *ui.Choice
	plot     *ui.Plot
	list     *ui.Table
	controls *inversionControls
	work     ui.Worker

	// requested is the study for which a solution was last started, and solved the one that result is of.
	requested, solved *study.Snapshot
	result            *inversion.Result
	// The chosen items are kept by name, since a new result may number them otherwise. The event
	// and the station follow the current record, whose key was last currentKey.
	event, station string
	fHz            float64
	currentKey     seis.RecordKey
}

func newInversionPage(s *Screen) *inversionPage {
	p := &inversionPage{
		Screen: s,
		plot:   ui.NewPlot(),
		list:   ui.NewTable(),
		work:   new(ui.Latest),
		fHz:    inversionfig.UsualHz,
	}
	p.view = ui.NewSegmented([]string{"Sources", "Path", "Sites", "Residuals"}, func(int) { p.turn() })
	p.chooser = ui.NewChoice(nil, func(string) { p.choose(p.chooser.SelectedIndex()) })
	p.controls = newInversionControls(p)
	p.plot.OnTap = p.tapped
	p.list.OnRow = p.rowTapped

	const chooserWidth = 220
	bar := container.NewHBox(p.view.Container, ui.Wide(chooserWidth, p.chooser))
	body := container.NewBorder(bar, nil, nil, nil, ui.AboveTable(p.plot, p.list, 0.7))
	p.content = ui.Beside(body, sideWidth, p.controls.objects...)
	return p
}

func (p *inversionPage) show(state views.State) {
	if state.Current != nil && state.Current.Key != p.currentKey {
		p.currentKey = state.Current.Key
		p.station = state.Current.SiteName()
		if state.Current.Event != nil {
			p.event = state.Current.Event.ID
		}
		p.draw()
	}
	if state.Study == p.requested {
		return
	}
	p.requested = state.Study
	p.controls.show()
	if p.result == nil {
		p.plot.Await()
	}
	// While records are being measured the study changes all the time, so a solution is let finish.
	p.work.Do(func(ctx context.Context) func() {
		result, err := inversion.Solve(ctx, state.Study)
		if err != nil {
			return nil
		}
		return func() {
			p.solved = state.Study
			p.result = result
			p.draw()
		}
	})
}

func (p *inversionPage) nextChoice() {
	selectNext(p.view)
	p.turn()
}

func (p *inversionPage) turn() {
	p.plot.Reset()
	p.draw()
}

// items names what the present view chooses among, and says which is chosen.
func (p *inversionPage) items() (names []string, chosen int) {
	switch p.view.Selected {
	case sourcesView:
		events := words.EventsOf(p.solved)
		for i, e := range p.result.Events {
			names = append(names, events.Name(e.ID))
			if e.ID == p.event {
				chosen = i
			}
		}
		return names, chosen
	case sitesView:
		for _, site := range p.result.Sites {
			names = append(names, site.Station)
		}
		return names, max(slices.Index(names, p.station), 0)
	}
	for k := range p.result.FHz {
		names = append(names, inversionfig.FrequencyName(p.result, k))
	}
	return names, p.result.Nearest(p.fHz)
}

func (p *inversionPage) choose(item int) {
	if !p.result.Solved() || item < 0 {
		return
	}
	switch p.view.Selected {
	case sourcesView:
		p.event = p.result.Events[item].ID
	case sitesView:
		p.station = p.result.Sites[item].Station
	default:
		p.fHz = p.result.FHz[item]
	}
	p.draw()
}

// step chooses the item that many places on.
func (p *inversionPage) step(by int) {
	if p.result.Solved() {
		names, chosen := p.items()
		p.choose(min(max(chosen+by, 0), len(names)-1))
	}
}

func (p *inversionPage) draw() {
	if p.result == nil {
		return
	}
	defer p.controls.show()
	ui.SetVisible(p.chooser, p.result.Solved())
	if !p.result.Solved() {
		why := words.Plain(p.result.Notes[len(p.result.Notes)-1])
		const advice = " Add more events at these stations, or see Site response, which needs only one."
		p.plot.SetFigure(figure.Empty("inversion", why+advice))
		p.list.SetSource(table.New())
		return
	}
	names, chosen := p.items()
	ui.SetChoice(p.chooser, names, names[chosen])
	switch p.view.Selected {
	case sourcesView:
		p.plot.SetFigure(inversionfig.Sources(p.result, chosen))
		p.list.SetSource(readable(p.result.EventTable(), p.solved))
		p.list.Mark(chosen)
	case pathView:
		p.plot.SetFigure(inversionfig.Path(p.result, chosen, string(p.currentKey)))
		p.list.SetSource(words.Estimates(p.result.LawTable()))
		p.list.Mark(-1)
	case sitesView:
		p.plot.SetFigure(inversionfig.Sites(p.result, chosen))
		p.list.SetSource(words.Column(p.result.StationTable(), "reference", words.YesNo))
		p.list.Mark(chosen)
	case residualsView:
		p.plot.SetFigure(inversionfig.Residuals(p.result, chosen, string(p.currentKey)))
		p.list.SetSource(readable(p.result.RecordTable(), p.solved))
		p.list.Mark(-1)
	}
}

// tapped chooses the event, station or frequency that was clicked, or opens the record.
func (p *inversionPage) tapped(hit figure.Hit) {
	event, isEvent := strings.CutPrefix(hit.ID, inversionfig.EventID)
	station, isStation := strings.CutPrefix(hit.ID, inversionfig.StationID)
	switch {
	case isEvent:
		p.event = event
	case isStation:
		p.station = station
	case hit.ID != "" && hit.ID != inversionfig.FrequencyID:
		p.host.Open(seis.RecordKey(hit.ID))
		return
	case p.choosesFrequency(hit.Panel):
		p.fHz = hit.X
	}
	p.draw()
}

// choosesFrequency reports whether a panel of the present view marks the chosen frequency on its x axis.
func (p *inversionPage) choosesFrequency(panel int) bool {
	if !p.result.Solved() || p.plot.Figure().Panels[panel].X.Hidden {
		return false
	}
	return p.view.Selected == pathView && panel == 0 || p.view.Selected == residualsView && panel == 1
}

func (p *inversionPage) rowTapped(row int) {
	switch p.view.Selected {
	case sourcesView, sitesView:
		p.choose(row)
	case residualsView:
		p.host.Open(p.result.WorstFirst()[row].Entry.Key)
	}
}

func (p *inversionPage) exports() ([]*figure.Figure, []table.Named) {
	if !p.result.Solved() {
		return nil, nil
	}
	return []*figure.Figure{p.plot.Figure()}, p.result.Tables()
}
