package window

import (
	"testing"

	"avacha/app/project"
)

func TestTheHistoryNamesOnlyWhatChanged(t *testing.T) {
	const p = `"P":{"Time":"2021-03-04T05:00:12Z","Source":"analyst","UncertaintyS":0.05}`
	for want, step := range map[string]project.Step{
		"P: unset to 2021-03-04T05:00:12Z ± 0.05 s": {Key: "record", After: "{" + p + "}"},
		"f1 (Hz): 0.1 to 0.2;  Verdict: accepted to unset": {
			Key: "record", Before: "{" + p + `,"F1Hz":0.1,"Verdict":"accepted"}`, After: "{" + p + `,"F1Hz":0.2}`,
		},
		"q0: 250 to 300": {Key: "q0", Before: "250", After: "300"},
		"Gain: unset to stages;  End of the span: unset to 2021-03-04T05:00:41Z;  Spikes: bridge to keep": {
			Key: "record", Before: `{"Spikes":"bridge"}`,
			After: `{"SpanEnd":"2021-03-04T05:00:41Z","Gain":"stages","Spikes":"keep"}`,
		},
		"27 changes": {Count: 27},
	} {
		got := describe(step)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheHistoryHasWordsForASetting(t *testing.T) {
	got := describe(project.Step{Kind: project.Setting, Key: "s_window", After: "sp"})
	if got != "S window: automatic to S-P multiple" {
		t.Errorf("it says %q", got)
	}
}
