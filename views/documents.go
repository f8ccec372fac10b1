package views

// The names under which screens hand things to the simulator, among a study's Documents.
const (
	ModelDocument     = "model/fsa"
	EnvelopesDocument = "envelopes"
)

// SpectraDocument holds the pinned records and the dampings of the Spectra screen.
const SpectraDocument = "spectra/view"
