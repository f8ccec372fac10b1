package recordfig

import (
	"fmt"
	"slices"

	"avacha/processing/measure"
)

// RotationText gives a rotation's back azimuth, to follow a title. It is "" for nil.
func RotationText(rotation *measure.Rotation) string {
	if rotation == nil {
		return ""
	}
	return fmt.Sprintf("   back azimuth %.0f°", rotation.BackAzimuthDeg)
}

// RotationSentences say where R and T point and how the P wave agrees, and then what is doubted.
func RotationSentences(a *measure.Analysis) (about string, doubts []string) {
	rotation := a.Rotation
	if rotation == nil {
		return "", nil
	}
	azimuthDeg := func(component int) float64 { return a.Record.Components[component].Trace.Header.AzimuthDeg.V }
	about = fmt.Sprintf("R points to %.0f°, away from the epicentre, and T to %.0f°.", azimuthDeg(0), azimuthDeg(1))
	if rotation.PDeviationDeg.OK {
		about += fmt.Sprintf(" The first P motion is %+.0f° from R.", rotation.PDeviationDeg.V)
	}
	return about, rotation.Sentences()
}

// RotationCaption is RotationSentences for print. It is empty for a record as it was recorded.
func RotationCaption(a *measure.Analysis) []string {
	about, doubts := RotationSentences(a)
	if about == "" {
		return nil
	}
	return slices.Insert(doubts, 0, about)
}

// onRotated moves the doubts of either horizontal to both R and T, which hold a part of each.
func onRotated(doubts []Doubt, rotation *measure.Rotation) []Doubt {
	for i := range doubts {
		doubts[i].onRAndT = rotation != nil && slices.Contains(rotation.From[:], doubts[i].Component)
	}
	return doubts
}

// RotatedSuffix tells the files of rotated components from those of the recorded ones.
func RotatedSuffix(a *measure.Analysis) string {
	if a.Rotation == nil {
		return ""
	}
	return "-rotated"
}
