package seis

// Flag marks something about a record that the analyst should know.
type Flag string

// The flags, as tables spell them.
const (
	FlagClipped             Flag = "clipped"
	FlagNoResponse          Flag = "no_response"
	FlagSensitivityMismatch Flag = "sensitivity_mismatch"
	FlagAmbiguousResponse   Flag = "ambiguous_response"
	FlagLowSNR              Flag = "low_snr"
	FlagNoNoise             Flag = "no_noise"
	FlagGap                 Flag = "gap"
	FlagWeakComponent       Flag = "weak_component"
	FlagImplausible         Flag = "implausible"
	FlagNoEvent             Flag = "no_event"
)

// AllFlags lists every flag in the order that tables give them.
func AllFlags() []Flag {
	return []Flag{FlagClipped, FlagNoResponse, FlagSensitivityMismatch, FlagAmbiguousResponse, FlagLowSNR,
		FlagNoNoise, FlagGap, FlagWeakComponent, FlagImplausible, FlagNoEvent}
}

// Explain says in a sentence what the flag means.
func (f Flag) Explain() string {
	return map[Flag]string{
		FlagClipped:             "The recorder saturated or wrapped around, so peaks and spectra are too low.",
		FlagNoResponse:          "There is no instrument response or unit for a component, so it has no ground motion.",
		FlagSensitivityMismatch: "The response's stages are over 10 % off its stated sensitivity and were scaled to it.",
		FlagAmbiguousResponse:   "Differing responses cover this time; the one that starts latest is used.",
		FlagLowSNR:              "The signal stands above the noise over too narrow a band.",
		FlagNoNoise:             "Too little was recorded before P to measure the noise.",
		FlagGap:                 "Samples are missing or conflict; missing ones were bridged with a straight line.",
		FlagWeakComponent:       "One component is far weaker than the others and may be dead.",
		FlagImplausible:         "The acceleration exceeds 5 g; check the unit and the response.",
		FlagNoEvent:             "No earthquake is known for this record.",
	}[f]
}

// Disqualifies reports whether the flag keeps an unreviewed record out of regressions.
func (f Flag) Disqualifies() bool {
	return f == FlagClipped || f == FlagWeakComponent || f == FlagImplausible || f == FlagLowSNR
}
