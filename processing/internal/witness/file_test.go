package witness

import (
	"strings"
	"testing"

	"avacha/processing/seis"
)

func TestAProblemThatAFileStatesIsASeriousDoubt(t *testing.T) {
	sound, marked := &seis.Component{Name: "N"}, &seis.Component{Name: "E"}
	marked.Trace.Header.Problem = "the film stuck"
	doubts := statedProblems(&Evidence{Components: []Component{{Component: sound}, {Component: marked}}})
	if len(doubts) != 1 {
		t.Fatalf("%+v", doubts)
	}
	doubt := doubts[0]
	if doubt.Component != "E" || !doubt.Flag.Disqualifies() || !strings.Contains(doubt.Sentence, "the film stuck") {
		t.Errorf("%+v", doubt)
	}
}
