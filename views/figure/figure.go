// Package figure describes every plot once, for the screen and for export.
package figure

// Figure is a plot, or a grid of plots, as data.
type Figure struct {
	// Name is the stem of the file that the figure is exported to.
	Name  string
	Title string
}
