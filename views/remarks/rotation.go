package remarks

import (
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/views/figure/recordfig"
)

// OfRotation says where the R and T of an analysis point, after what is doubted of them. It has no
// rows for a record as it was recorded.
func OfRotation(a *measure.Analysis) []Row {
	about, doubts := recordfig.RotationSentences(a)
	if about == "" {
		return nil
	}
	var rows []Row
	for _, doubt := range doubts {
		rows = append(rows, OfRotationDoubt(doubt))
	}
	return append(rows, Row{Look: Look{Tag: "rotated", Text: about}})
}

// OfRotationDoubt is a sentence on why R and T are doubtful, or missing.
func OfRotationDoubt(sentence string) Row {
	return Row{Look: Look{Tag: "rotation", Text: sentence, Severity: seis.Some(seis.Caution)}}
}
