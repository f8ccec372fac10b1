package settings

// SpreadingFit says which exponents of the spreading the inversion solves for.
type SpreadingFit string

// The choices. The others are held at the values in Path.
const (
	FitNoSpreading     SpreadingFit = "none"
	FitAllSpreading    SpreadingFit = "all"
	FitSpreadingBeyond SpreadingFit = "beyond-hinge"
)

// Inversion governs the joint solution for source, path and site.
type Inversion struct {
	// References lists the stations whose mean response is 1, or is empty.
	References   string
	FitSpreading SpreadingFit
	// HoldQ keeps Q at the law in Path.
	HoldQ bool
}
