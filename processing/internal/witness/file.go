package witness

import (
	"fmt"

	"avacha/processing/seis"
)

// statedProblems passes on what the components' files say is wrong with them.
func statedProblems(e *Evidence) []seis.Doubt {
	var doubts []seis.Doubt
	for _, c := range e.Components {
		problem := c.Trace.Header.Problem
		if problem != "" {
			sentence := fmt.Sprintf("The file of %s tells of a problem: %s.", c.Name, problem)
			doubts = append(doubts, seis.Doubt{Flag: seis.FlagStatedProblem, Component: c.Name, Sentence: sentence})
		}
	}
	return doubts
}
