package regression

import (
	"context"
	"errors"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views"
	"avacha/views/figure"
	"avacha/views/figure/fitfig"
	"avacha/views/mend"
	"avacha/views/ui"
	"avacha/views/words"
)

// Live is the compact peak fit that follows every edit of a record.
type Live struct {
	content fyne.CanvasObject
	plot    *ui.Plot
	summary *widget.Label
	lead    *mend.Lead
	work    ui.Worker
	// fits spares a refit when only the current record has changed.
	fits fitCache
	// took is the time of the latest refit. Only the work touches it.
	took time.Duration

	state views.State
	y     string
}

// NewLive returns the fit, empty until it is shown a study.
func NewLive(host views.Host) *Live {
	l := &Live{work: &ui.Latest{}, plot: ui.NewPlot(), summary: ui.Line(""), y: "pga"}
	l.plot.OnTap = func(hit figure.Hit) {
		ids := fitfig.Records(hit)
		if len(ids) > 0 {
			host.Open(seis.RecordKey(ids[0]))
		}
	}
	l.plot.OnAltTap = func(hit figure.Hit) { toggleRecords(host, l.state.Study, fitfig.Records(hit)) }
	choice := ui.NewChoice([]string{"PGA", "PGV", "PGD"}, func(y string) {
		l.y = strings.ToLower(y)
		l.refit()
	})
	l.lead = mend.NewLead(host)
	heading := container.NewBorder(nil, nil, l.lead.Button, ui.Wide(66, choice), l.summary)
	l.content = container.NewBorder(heading, nil, nil, nil, l.plot)
	return l
}

// Content is what to put in the window.
func (l *Live) Content() fyne.CanvasObject { return l.content }

// Figure returns what is shown, for export.
func (l *Live) Figure() *figure.Figure { return l.plot.Figure() }

// Show refits, off the UI goroutine, if the study or the current record has changed.
func (l *Live) Show(state views.State) {
	changed := state.Study != l.state.Study || state.Current != l.state.Current
	l.state = state
	if changed {
		l.lead.ShowCurrent(state)
		l.refit()
	}
}

// Wait returns when the latest fit has been handed to the UI goroutine.
func (l *Live) Wait() { l.work.Wait() }

func (l *Live) refit() {
	// The work gets copies, as the UI goroutine may change l meanwhile.
	snapshot := l.state.Study
	current := currentID(l.state)
	y := l.y
	if snapshot == nil {
		return
	}
	l.work.Do(func(context.Context) func() {
		time.Sleep(restBefore(snapshot, l.took))
		start := time.Now()
		f, summary := l.draw(snapshot, y, current)
		l.took = time.Since(start)
		return func() {
			l.plot.SetFigure(f)
			ui.SetText(l.summary, summary)
		}
	})
}

// restBefore is how long a refit waits. While thousands of records are measured, refits would follow each other
// without a break, and take a core from that work.
func restBefore(snapshot *study.Snapshot, lastTook time.Duration) time.Duration {
	const manyPending, restsPerFit, longestRest = 2000, 4, 5 * time.Second
	pending := 0
	for _, e := range snapshot.Entries {
		if e.Pending() {
			pending++
		}
	}
	if pending <= manyPending {
		return 0
	}
	return min(restsPerFit*lastTook, longestRest)
}

func currentID(state views.State) string {
	if state.Current == nil {
		return ""
	}
	return string(state.Current.Key)
}

func (l *Live) draw(snapshot *study.Snapshot, y, current string) (f *figure.Figure, summary string) {
	j := job{study: snapshot, table: snapshot.Flatfile(), choices: choices{Options: snapshot.Settings.Fit}}
	j.model = regress.Peak
	r, err := l.fits.fit(j, y)
	if err != nil && !errors.Is(err, regress.ErrTooFew) {
		return figure.Empty("fit", sentence(err)), ""
	}
	f = fitfig.Compact(r, fitfig.Options{Current: current, Events: words.EventsOf(snapshot)})
	p := &f.Panels[0]
	switch {
	case len(p.Layers) == 0 && len(r.Excluded) == 0:
		return figure.Empty("fit", "The peaks appear here as the records are measured."), ""
	case len(p.Layers) == 0:
		return figure.Empty("fit", sentence(err)), ""
	case err != nil:
		summary = "Too few usable records to fit"
	default:
		summary = fitfig.Summary(r)
	}
	if r.Fitted() && !r.Resolves(regress.Magnitude) {
		p.Add(figure.Note{Text: "One magnitude, so no b", Corner: figure.TopRight, Color: figure.Muted})
	}
	for _, point := range r.Excluded {
		if point.IDs[0] == current {
			text := "Left out, " + words.Reason(point.Why)
			p.Add(figure.Note{Text: text, Corner: figure.BottomLeft, Color: figure.Highlight})
			break
		}
	}
	return f, summary
}

// sentence gives an error in words, with a capital letter and a full stop.
func sentence(err error) string { return words.Sentence(words.Plain(err.Error())) }
