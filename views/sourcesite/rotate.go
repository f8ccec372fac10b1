package sourcesite

import (
	"context"

	"avacha/processing/measure"
	"avacha/views/figure/recordfig"
)

// rotatedIf returns the analysis that the source is read from, with a title that says which it is. A record
// that cannot be rotated is read as recorded, and whyNot says why in a sentence.
func rotatedIf(
	ctx context.Context, wanted bool, a *measure.Analysis, title string,
) (read *measure.Analysis, titled, whyNot string) {
	if !wanted {
		return a, title, ""
	}
	rotated, err := a.Rotated(ctx, measure.Quick)
	if err != nil {
		return a, title, "Read as recorded: " + err.Error() + "."
	}
	return rotated, title + recordfig.RotationText(rotated.Rotation), ""
}

func (s *Screen) toggleRotation() {
	// The record is not in sight on the other pages.
	if s.tabs.SelectedIndex() == recordTab {
		s.record.rotate.SetChecked(!s.record.rotate.Checked)
	}
}
