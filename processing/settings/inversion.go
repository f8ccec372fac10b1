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

func (s *Inversion) fields() []Field {
	return []Field{
		text(&s.References, "", "nothing, or codes such as RK1,RK2", nil, about{
			key:   "inversion_references",
			label: "Reference stations",
			help:  "Their mean response is held at 1. By default they are those on rock, or else all.",
		}),
		choice(&s.FitSpreading, []SpreadingFit{FitNoSpreading, FitAllSpreading, FitSpreadingBeyond}, about{
			key:   "fit_spreading",
			label: "Exponents to fit",
			help:  "An exponent of the spreading that is not fitted keeps its set value.",
		}),
		toggle(&s.HoldQ, false, about{
			key:   "hold_q",
			label: "Hold Q",
			help:  "Use the Q0 and the exponent of the path, and do not solve for Q.",
		}),
	}
}
