package recordlist

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/seis"
	"avacha/processing/study"
)

func rowsOf(list *List) (rows []Row) {
	for i := range list.Len() {
		rows = append(rows, list.Row(i))
	}
	return rows
}

func TestAfterAnyChangesTheListIsAsIfArrangedAnew(t *testing.T) {
	events := []*seis.Event{event("small", 4, 0), event("large", 6.5, 86400), nil}
	drawEntry := func(t *rapid.T, i int) *study.Entry {
		verdict := rapid.SampledFrom([]seis.Verdict{seis.Unreviewed, seis.Accepted, seis.Rejected}).Draw(t, "verdict")
		flags := rapid.SampledFrom([][]seis.Flag{nil, nil, {seis.FlagLowSNR}, {seis.FlagClipped}}).Draw(t, "flags")
		km := rapid.SampledFrom([]float64{10, 10, 80}).Draw(t, "km")
		e := entry(fmt.Sprint(i), fmt.Sprint("S", i%2), events[i/3], km, verdict, flags...)
		if rapid.IntRange(0, 5).Draw(t, "measured") == 0 {
			e.Measures = nil
		}
		return e
	}
	rapid.Check(t, func(t *rapid.T) {
		class := rapid.SampledFrom(Classes(nil)).Draw(t, "class")
		filter, err := ParseFilter(rapid.SampledFrom([]string{"", "s1", "R<50", "clipped"}).Draw(t, "search"), class)
		if err != nil {
			t.Fatal(err)
		}
		view := View{rapid.SampledFrom(Orders()).Draw(t, "order"), rapid.Bool().Draw(t, "reversed"), filter}
		var entries []*study.Entry
		for i := range 3 * len(events) {
			entries = append(entries, drawEntry(t, i))
		}
		var list List
		list.SetView(view)
		list.SetEntries(entries)
		for range 10 {
			list.Flags()
			entries = slices.Clone(entries)
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(entries)-1), 1, 2).Draw(t, "changed") {
				entries[i] = drawEntry(t, i)
			}
			list.SetEntries(entries)
			var anew List
			anew.SetView(view)
			anew.SetEntries(entries)
			sameRows := slices.Equal(rowsOf(&list), rowsOf(&anew))
			if !sameRows || list.Progress() != anew.Progress() || !slices.Equal(list.Flags(), anew.Flags()) {
				t.Fatalf("%s %+v, and anew %s %+v", picture(&list), list.Progress(), picture(&anew), anew.Progress())
			}
		}
	})
}
