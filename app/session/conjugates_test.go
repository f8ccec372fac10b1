package session_test

import (
	"strings"
	"testing"

	"avacha/processing/seis"
)

func TestAProjectWithAnUnpairedPoleOpensAndMarksThatRecord(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 2)
	key := s.View().Study.Entries[0].Key
	halfAPair := &seis.Instrument{
		Kind: seis.PolesZeros, Gain: 1e5, InputUnit: "m/s2", A0: 300, Poles: []seis.Root{{Re: -220, Im: 220}},
	}
	check(s.Decide("Instrument", decisions{key: {Instrument: halfAPair}}))
	check(s.Close())

	s = reopened(t, dir)
	defer func() { check(s.Close()) }()
	snapshot := measuredStudy(s)
	entry := snapshot.Find(key)
	notes := strings.Join(entry.Measures.Notes, " ")
	if entry.Measures.Components[0].PGA.OK || !strings.Contains(notes, "needs its conjugate, -220 -220") {
		t.Errorf("PGA is %v, and the notes say %q", entry.Measures.Components[0].PGA, notes)
	}
	if entry.Decision.Instrument == nil || !snapshot.Entries[1].Usable() {
		t.Error("the instrument was not kept for mending, or the other record was lost")
	}
}
