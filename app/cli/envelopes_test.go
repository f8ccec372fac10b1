package cli

import (
	"strings"
	"testing"
)

func TestEnvelopesPrintsTheTableThatIsAskedFor(t *testing.T) {
	inFolder(t)
	for name, header := range map[string]string{
		"scattering": "f_low_hz,f_high_hz,tm_200km_s,",
		"envelopes":  "f_low_hz,f_high_hz,time_200km_s,",
		"t100":       "f_low_hz,f_high_hz,component,t100_s,",
		"shapes":     "shape,f_low_hz,f_high_hz,time_over_tm,",
	} {
		got := call("envelopes", "records", "--table", name)
		if got.status != 0 || !strings.HasPrefix(got.stdout, header) {
			t.Errorf("%s: exit %d, printing %.80q and %q", name, got.status, got.stdout, got.stderr)
		}
	}
	got := call("envelopes", "records", "--table", "tm")
	if got.status != 2 || !strings.Contains(got.stderr, "scattering, envelopes, t100, shapes") {
		t.Errorf("an unknown table: exit %d, saying %q", got.status, got.stderr)
	}
}
