// Package figure describes every plot once, as data, and draws it for the screen and as
// PNG, SVG or PDF.
package figure

import (
	"slices"

	"avacha/processing/seis"
)

// Figure is a grid of panels. It is not modified once it is shown.
type Figure struct {
	// Name is the stem of the file that the figure is exported to.
	Name string
	// Title is drawn in exports only: on screen the window says what is shown.
	Title string
	// Panels fill the grid row by row. Columns is its width; 0 means 1.
	// Without SharedX, the last panel takes what is left of its row.
	Panels  []Panel
	Columns int
	// RowWeights are the rows' relative heights. A row without one has 1.
	RowWeights []float64
	// SharedX gives each column of panels one x axis, labelled at the bottom.
	SharedX bool
	// OneLegend lists each label only over the first panel that has it.
	OneLegend bool
	// Message stands in the middle of a figure without panels.
	Message string
	// Caption is text that is printed under an exported figure.
	Caption []string
}

// Single returns a figure of one panel.
func Single(name, title string, panel Panel) *Figure {
	return &Figure{Name: name, Title: title, Panels: []Panel{panel}}
}

// Empty returns a figure that only says why there is nothing to see.
func Empty(name, message string) *Figure { return &Figure{Name: name, Message: message} }

// Panel is a pair of axes with what is drawn in them. Its title and its legend stand above
// it, where they cover no data.
type Panel struct {
	Title string
	X, Y  Axis
	// Layers are drawn in order.
	Layers []Layer
	// Aspect, if it is not 0, is how much longer a unit of y is drawn than a unit of x.
	Aspect float64
	// Colors, if it has a Label, gives Shaded points their colours, and stands as a bar beside the panel.
	Colors ColorScale
	// Message stands in the middle of the panel.
	Message string
}

// Add appends layers.
func (p *Panel) Add(layers ...Layer) { p.Layers = append(p.Layers, layers...) }

// Axis is a quantity's scale.
type Axis struct {
	// Label names the quantity and its unit: "Frequency, Hz".
	Label string
	Log   bool
	// Range is fitted to the data unless it is set. A fitted y range follows the part of
	// traces and lines that is in view.
	Range Range
	// Symmetric centres a fitted range on 0.
	Symmetric bool
	// Decades, if it is not 0, is the most that a fitted log range reaches below its top.
	Decades float64
	// Gain, if it is not 0, magnifies a fitted linear range about its middle.
	Gain float64
	// Hidden leaves out ticks and label.
	Hidden bool
	// Degrees labels ticks as longitudes, within ±180.
	Degrees bool
	// Mercator spaces a y axis of latitudes as that projection does. With an Aspect of 1, shapes are true.
	Mercator bool
	// Downward labels a y axis with the opposite sign, for depths that are given as negative y.
	Downward bool
}

// Range is a stretch of an axis. The zero Range is unset.
type Range struct{ Min, Max float64 }

// Set reports whether the range is usable.
func (r Range) Set() bool { return r.Max > r.Min && finite(r.Max-r.Min) }

// Holds reports whether a value lies in the range or at an end of it.
func (r Range) Holds(v float64) bool { return v >= r.Min && v <= r.Max }

// Style is how a layer looks.
type Style struct {
	Color Color
	// Width is a line's width in pixels; 0 means 1.
	Width  float64
	Dashed bool
	// Faint draws a line or point half transparent. Areas and spans always are.
	Faint bool
	// Label puts the layer in the legend.
	Label string
}

// Layer is one of Trace, Line, Area, Points, Marker, Span, Bracket, Veil and Note,
// or of a map's Outlines, Polygon, Names and ScaleBar.
type Layer interface {
	draw(p *painter)
	// extendX and extendY widen a fitted range to hold the layer. For y, only what lies
	// within the view in x counts.
	extendX(x *extent)
	extendY(y *extent, view Range)
}

// Trace is an evenly sampled series, of any length. It is drawn at Offset + Scale·value,
// a Scale of 0 meaning 1, and shows its samples as dots when they are far apart.
type Trace struct {
	Series        seis.Series
	Scale, Offset float64
	Style         Style
	// Undotted is for a smooth curve, whose samples mean nothing by themselves.
	Undotted bool
	// ID and Hint are as in Point.
	ID, Hint string

	summary *summary
}

// Line joins points. A NaN breaks it.
type Line struct {
	X, Y  []float64
	Style Style
	// ID and Hint are as in Point.
	ID, Hint string
	// Backdrop keeps the line out of the fitted ranges.
	Backdrop bool
}

// Curve returns the Line of a function of frequency.
func Curve(c seis.Curve, style Style) Line { return Line{X: c.FHz, Y: c.Values, Style: style} }

// Area fills between two lines.
type Area struct {
	X, Low, High []float64
	Style        Style
}

// Glyph is a point's shape.
type Glyph int

// The glyphs.
const (
	Dot Glyph = iota
	Ring
	Triangle
	Square
	Diamond
	Cross
	Star
)

// Point is one mark of a scatter.
type Point struct {
	X, Y float64
	// Low and High, if they differ, are the ends of an error bar in y.
	Low, High float64
	// Radius is in pixels; 0 means the usual size.
	Radius float64
	// ID is what a click on the point reports, and Hint what hovering over it shows.
	ID, Hint string
	// Text is written beside it.
	Text string
	// Value is what the colour of a Shaded point stands for.
	Value float64
}

// Points is a scatter.
type Points struct {
	Points []Point
	Glyph  Glyph
	Style  Style
	// Shaded fills each point with the panel's colour for its Value, and leaves the Style to its edge.
	Shaded bool
	// Aside lets the points widen the ranges of the other layers only a little. If they have a Label,
	// a note counts those that are then out of view.
	Aside bool
}

// Marker is a line across the panel at an x or, if Horizontal, at a y.
type Marker struct {
	At         float64
	Horizontal bool
	Text       string
	Style      Style
	// A vertical marker's text stands at its top right, unless it is put AtFoot or Before it.
	AtFoot, Before bool
	// Handle, if it is not "", lets a vertical marker be dragged under that name.
	Handle string
}

// Span shades a stretch of x.
type Span struct {
	From, To float64
	Style    Style
}

// Veil fades what was drawn before it over a stretch of x.
type Veil struct {
	From, To float64
	// Label puts the veil in the legend.
	Label string
}

// Corner is a place in a panel.
type Corner int

// The corners.
const (
	TopLeft Corner = iota
	TopRight
	BottomLeft
	BottomRight
)

// Note is a line of text in a corner of the panel.
type Note struct {
	Text   string
	Corner Corner
	Color  Color
}

// WithPanels returns a copy of the figure whose panels have gone through change.
// change may set a panel's fields, but not the elements of its Layers.
func (f *Figure) WithPanels(change func(i int, p *Panel)) *Figure {
	next := *f
	next.Panels = slices.Clone(f.Panels)
	for i := range next.Panels {
		change(i, &next.Panels[i])
	}
	return &next
}
