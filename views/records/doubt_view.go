package records

import (
	"cmp"

	"avacha/processing/seis"
	"avacha/views/figure"
	"avacha/views/figure/recordfig"
)

// doubtView is how a doubt's place is best seen.
type doubtView struct {
	// mode is "" where the analyst's own will do.
	mode recordfig.Mode
	// closeUp is for what is judged against its neighbours. The rest is judged against the earthquake.
	closeUp bool
}

func viewFor(doubt seis.Doubt) doubtView {
	// A remark on a short stretch of one component is on mended samples, which only the raw trace still has.
	const longestMendedS = 2
	mended := doubt.Flag == "" && doubt.Component != "" && doubt.Time.V.LengthS() <= longestMendedS
	if mended {
		return doubtView{mode: recordfig.Raw, closeUp: true}
	}
	switch doubt.Flag {
	case seis.FlagClipped, seis.FlagSpike, seis.FlagGap, seis.FlagLostShaking, seis.FlagStep:
		return doubtView{mode: recordfig.Raw, closeUp: true}
	case seis.FlagDrift:
		return doubtView{mode: recordfig.Disp}
	}
	return doubtView{}
}

// showDoubt brings a doubt's place on the traces into view. Without one it goes to the first view.
func (t *tracePanel) showDoubt(doubt seis.Doubt) {
	t.returnMode()
	t.firstView()
	if !doubt.Time.OK || t.analysis == nil {
		return
	}
	best := viewFor(doubt)
	own := t.view.Mode
	if own == recordfig.Bands {
		best.mode = cmp.Or(best.mode, recordfig.Acc) // the bands show one component only
	}
	t.setMode(cmp.Or(best.mode, own))
	t.ownMode = own
	place := doubt.Time.V
	if best.closeUp {
		const placesInView, leastSamples = 4, 400
		widthS := max(placesInView*place.LengthS(), leastSamples/t.entry.RateHz)
		t.centre((place.FromS+place.ToS)/2, widthS)
		return
	}
	const marginShare = 0.1
	first := t.plot.XRange()
	marginS := marginShare * (max(first.Max, place.ToS) - min(first.Min, place.FromS))
	fromS := max(min(first.Min, place.FromS-marginS), 0)
	toS := min(max(first.Max, place.ToS+marginS), t.entry.DurationS())
	t.setView(figure.Range{Min: fromS, Max: toS})
}

// returnMode goes back to the view that the analyst had before a doubt was shown.
func (t *tracePanel) returnMode() {
	if t.ownMode != "" {
		t.setMode(t.ownMode)
	}
}
