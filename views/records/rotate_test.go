package records

import (
	"slices"
	"strings"
	"testing"

	"avacha/views/remarks"
	"avacha/views/viewtest/quakes"
)

func TestRotatingTheTraces(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	expect := func(when, components, remark string) {
		t.Helper()
		var drawn string
		for _, reading := range s.traces.readings[:3] {
			drawn += reading.Name[:1]
		}
		says := func(row remarks.Row) bool { return strings.Contains(row.Text, remark) }
		if drawn != components || remark != "" && !slices.ContainsFunc(s.remarks.Rows(), says) {
			t.Errorf("%s: %s are drawn, with the remarks %+v", when, drawn, s.remarks.Rows())
		}
	}
	h.Press("y")
	expect("rotated", "RTZ", "R points to 0°")
	figures, _ := s.Exports()
	for _, f := range figures[:3] {
		if !strings.HasSuffix(f.Name, "-rotated") || !strings.Contains(f.Title, "back azimuth 180°") {
			t.Errorf("the figure %s is titled %q", f.Name, f.Title)
		}
	}
	h.Press("F5")
	expect("raw", "NEZ", "only ground motion can be rotated")
	h.Press("c", "c")
	expect("in bands", "TTT", "R points to 0°")
	h.Press("F6")
	h.Select(h.State.Study.Entries[4].Key)
	expect("without a response", "NEZ", "N has no ground motion")
	h.Select(h.State.Study.Entries[1].Key)
	expect("on the next record", "RTZ", "R points to 0°")
	h.Press("y")
	expect("as recorded", "NEZ", "")
	if len(h.Edits) > 0 {
		t.Errorf("rotating made the edits %v", h.Edits)
	}
}
