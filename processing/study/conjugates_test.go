package study_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestADecisionsTableIsRefusedAPoleWithoutItsConjugate(t *testing.T) {
	const instrument = `{"Kind":"poles-zeros","Gain":1,"InputUnit":"cm/s2","A0":96800,"Poles":[%s]}`
	const upper, lower = `{"Re":-220,"Im":220}`, `{"Re":-220,"Im":-220}`
	s := pair(t)

	got, notices := applied(t, s, withCell(t, s, "instrument", fmt.Sprintf(instrument, upper)))
	said := fmt.Sprint(notices)
	named := strings.Contains(said, "instrument") && strings.Contains(said, "needs its conjugate, -220 -220")
	if got.Entries[0].Decision.Instrument != nil || !named {
		t.Errorf("half a pair gives %+v, and the notices say %s", got.Entries[0].Decision.Instrument, said)
	}

	got, notices = applied(t, s, withCell(t, s, "instrument", fmt.Sprintf(instrument, upper+","+lower)))
	if got.Entries[0].Decision.Instrument == nil || len(notices) > 0 {
		t.Errorf("a whole pair was refused: %v", notices)
	}
}
