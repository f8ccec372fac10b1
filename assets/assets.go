// Package assets holds the files that are built into the program. README.md beside it credits them.
package assets

import "embed"

// Papers holds the published tables, as papers/NAME.csv.
//
//go:embed papers/*.csv
var Papers embed.FS

// Icon is the program's icon, a PNG.
//
//go:embed icon.png
var Icon []byte
