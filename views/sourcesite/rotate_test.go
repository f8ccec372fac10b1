package sourcesite

import (
	"strings"
	"testing"

	"avacha/views/viewtest/quakes"
)

func TestTheSourceFromRAndT(t *testing.T) {
	s, h := open(t, quakes.Small(t))
	h.Press("y")
	readings := s.record.readings
	if len(readings) != 2 || readings[1].Component != "T" || !strings.Contains(s.record.title.Text, "azimuth 180°") {
		t.Errorf("%q has %d readings, or the second is not T's", s.record.title.Text, len(readings))
	}
	h.Select(h.State.Study.Entries[4].Key)
	if strings.Contains(s.record.title.Text, "azimuth") {
		t.Errorf("a record without ground motion is titled %q", s.record.title.Text)
	}
}
