package formats

import (
	"regexp"
	"strings"

	"avacha/processing/internal/pattern"
	"avacha/processing/seis"
)

// USC, BHRC and CSMIP all took their headers from Caltech's volume I: lines of text, then whole
// numbers, then reals.

var (
	printedSensor = regexp.MustCompile(
		`(?i)period\s*=\s*(?P<period>[\d.]+)\s*sec,?\s+damping\s*=\s*(?P<damping>[\d.]+)`)
	printedCount = regexp.MustCompile(`(?i)no\.\s+of\s+points\s*=\s*(\d+)`)

	volume1Duration = regexp.MustCompile(`(?i)duration\s*=\s*([\d.]+)`)
	volume1Unit     = regexp.MustCompile(`(?i)units\s+are\s+sec\w*\.?\s+and\s+([a-z/\d]+)`)
	wholeNumbers    = regexp.MustCompile(`^[-\d\s]+$`)
)

// volume1Header is a component's header in USC's and BHRC's files.
type volume1Header struct {
	text      string
	reals     headerNumbers
	count     int
	durationS seis.Opt[float64]
	unitName  string
}

func readVolume1Header(r *lines) (volume1Header, error) {
	const realLines = 7
	var text strings.Builder
	counted := false
	for r.more() && (!counted || !wholeNumbers.MatchString(r.peek())) {
		line := r.next()
		text.WriteString(line + "\n")
		counted = counted || printedCount.MatchString(line)
	}
	// The whole numbers repeat the text. Their width and their count of lines vary.
	for r.more() && wholeNumbers.MatchString(r.peek()) {
		r.next()
	}
	head := volume1Header{text: text.String()}
	for range realLines {
		if !r.more() {
			return head, r.errorf("the file ends within the header")
		}
		row, err := r.row()
		if err != nil {
			return head, err
		}
		head.reals = append(head.reals, row...)
	}
	head.count = statedCount(captureNumber(printedCount, head.text))
	head.durationS = positive(captureNumber(volume1Duration, head.text))
	head.unitName = centimetresSpelled(pattern.Capture(volume1Unit, head.text))
	if head.unitName == "" {
		return head, r.errorf("no line of the header such as \"UNITS ARE SEC AND G/10\" names the unit")
	}
	return head, nil
}

// timed reports whether each value that follows has its time before it: there are then more
// numbers than points. It reads from a copy of the caller's place.
func (h volume1Header) timed(r lines) bool {
	numbers, _ := r.decimals(2 * h.count) // as many as there are
	if len(numbers) > h.count+h.count/2 {
		return true
	}
	// In a file that is cut short, only the times' rising tells.
	const leastPairs = 4
	pairs, rising := len(numbers)/2, 0
	for i := 1; i < pairs; i++ {
		if numbers[2*i] > numbers[2*i-2] {
			rising++
		}
	}
	return pairs >= leastPairs && float64(rising) >= 0.9*float64(pairs-1)
}

// centimetresSpelled turns the CMS of old headers into what ParseUnit knows.
func centimetresSpelled(unitName string) string {
	return strings.Replace(strings.ToLower(unitName), "cms", "cm", 1)
}

// printedAccelerograph reads "INSTR PERIOD = .039 SEC DAMPING = .550", and tells if that is of no use.
func (in *input) printedAccelerograph(text string) *seis.Instrument {
	sensor := pattern.First(printedSensor, text)
	periodS, damping := groupNumber(sensor, "period"), groupNumber(sensor, "damping")
	instrument := accelerograph(seis.Finite(1/periodS.V), damping)
	if instrument == nil && periodS.V > 0 {
		in.warn("a sensor's period of %g s and damping of %g cannot be right, so its response is not removed",
			periodS.V, damping.V)
	}
	return instrument
}
