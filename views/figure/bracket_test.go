package figure

import (
	"image"
	"testing"
)

func drawn(layers ...Layer) (*image.RGBA, Placed) {
	layout := Arrange(plotOf(Axis{Range: Range{Max: 100}}, Axis{Range: Range{Min: -1, Max: 1}}, layers...), 400, 200)
	picture := image.NewRGBA(image.Rect(0, 0, 400, 200))
	layout.Draw(picture, 1, Light())
	return picture, layout.Panels[0]
}

func TestABracketIsSeenHoweverShortAndOnlyInView(t *testing.T) {
	blue := Style{Color: Blue, Width: 2}
	picture, panel := drawn(Bracket{From: 30, To: 30, Style: blue}, Bracket{From: 101, To: 120, Style: blue})
	foot := panel.Y.From - bracketInset
	if !inked(picture, panel.X.Pixel(30), foot, 1) {
		t.Error("the bracket of an instant is not drawn")
	}
	if inked(picture, panel.X.Pixel(100), foot, 6) {
		t.Error("a bracket beyond the view is drawn at its edge")
	}
}

func TestBracketsOfOnePlaceDoNotHideEachOther(t *testing.T) {
	picture, panel := drawn(Bracket{From: 20, To: 60, Style: Style{Color: Blue}}, Bracket{From: 10, To: 70})
	if !inked(picture, panel.X.Pixel(40), panel.Y.From-bracketInset, 1) {
		t.Error("the first bracket is covered")
	}
}

func TestAVeilFadesWhatIsUnderIt(t *testing.T) {
	line := Line{X: []float64{0, 100}, Y: []float64{0.3, 0.3}, Style: Style{Color: Blue, Width: 4}}
	picture, panel := drawn(line, Veil{From: 50, To: 100})
	y := int(panel.Y.Pixel(0.3))
	plain, veiled := picture.RGBAAt(int(panel.X.Pixel(33)), y), picture.RGBAAt(int(panel.X.Pixel(73)), y)
	if int(veiled.R) < int(plain.R)+100 || !inked(picture, panel.X.Pixel(73), float64(y), 0) {
		t.Errorf("the line is %v, and %v under the veil", plain, veiled)
	}
}
