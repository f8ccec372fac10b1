package formats

import (
	"math"
	"strings"

	"avacha/processing/seis"
)

// sacHeader is the 158 words that a SAC file starts with. The SAC manual's chapter "SAC Data File Format"
// describes them: www.iris.edu/software/sac/manual/file_format.html.
type sacHeader struct {
	Floats [sacFloats]float32
	Ints   [sacInts]int32
	Texts  [sacTexts][sacTextBytes]byte
}

const (
	sacFloats      = 70
	sacInts        = 40
	sacTexts       = 24
	sacTextBytes   = 8
	sacWordBytes   = 4
	sacHeaderBytes = sacWordBytes*(sacFloats+sacInts) + sacTextBytes*sacTexts
)

// Places among the floats, counted from 0. Times are in seconds from the reference time.
const (
	sacDelta     = 0  // DELTA, the sampling interval
	sacMin       = 1  // DEPMIN
	sacMax       = 2  // DEPMAX
	sacB         = 5  // B, the first sample's time
	sacE         = 6  // E, the last sample's time
	sacO         = 7  // O, the origin time
	sacA         = 8  // A, the first arrival
	sacT0        = 10 // T0, which the markers T1 to T9 follow
	sacStLat     = 31 // STLA
	sacStLon     = 32 // STLO
	sacEvLat     = 35 // EVLA
	sacEvLon     = 36 // EVLO
	sacDepth     = 38 // EVDP
	sacMag       = 39 // MAG
	sacUser0     = 40 // USER0
	sacUser1     = 41 // USER1
	sacUser2     = 42 // USER2
	sacDist      = 50 // DIST, in km
	sacBackAz    = 52 // BAZ
	sacAzimuth   = 57 // CMPAZ
	sacIncidence = 58 // CMPINC, from straight up
)

// Places among the integers and logical values, counted from 0. The first six are the reference time.
const (
	sacYear        = 0  // NZYEAR
	sacDayOfYear   = 1  // NZJDAY
	sacHour        = 2  // NZHOUR
	sacMinute      = 3  // NZMIN
	sacSecond      = 4  // NZSEC
	sacMillisecond = 5  // NZMSEC
	sacVersion     = 6  // NVHDR
	sacCount       = 9  // NPTS
	sacType        = 15 // IFTYPE
	sacQuantity    = 16 // IDEP
	sacMagType     = 25 // IMAGTYP
	sacEven        = 35 // LEVEN
	sacPolarity    = 36 // LPSPOL
	sacOverwrite   = 37 // LOVROK
	sacComputeDist = 38 // LCALDA
	sacUnusedFlag  = 39
)

// Places among the texts, counted from 0.
const (
	sacStation    = 0 // KSTNM
	sacEvent      = 1 // KEVNM, which takes two places
	sacEventEnd   = 2
	sacHole       = 3  // KHOLE, SEED's location code
	sacKA         = 5  // KA, the label of A
	sacKT0        = 6  // KT0, which the labels KT1 to KT9 follow
	sacKUser0     = 17 // KUSER0
	sacKUser1     = 18 // KUSER1
	sacKUser2     = 19 // KUSER2
	sacChannel    = 20 // KCMPNM
	sacNetwork    = 21 // KNETWK
	sacInstrument = 23 // KINST
)

// Values of the fields.
const (
	sacUnset     = -12345
	sacUnsetText = "-12345"

	sacFalse = 0
	sacTrue  = 1

	// Of IFTYPE.
	sacTimeSeries     = 1  // ITIME
	sacRealImaginary  = 2  // IRLIM
	sacAmplitudePhase = 3  // IAMPH
	sacGrid           = 51 // IXYZ

	// Of IDEP.
	sacUnknownQuantity = 5 // IUNKN

	// sacOurs in KUSER1 says that USER0 holds the hypocentral distance.
	sacOurs = "avacha"
	// sacCorrected in KUSER2 then says that USER1 and USER2 hold the band.
	sacCorrected = "corrctd"
	// sacSimulated in KINST then says that the samples are a simulation.
	sacSimulated = "simulate"
)

// sacUnits are by IDEP: IDISP, IVEL and IACC.
var sacUnits = map[int32]string{6: "nm", 7: "nm/s", 8: "nm/s2"}

// sacMagnitudeTypes are by IMAGTYP.
var sacMagnitudeTypes = map[int32]string{52: "mb", 53: "ms", 54: "ml", 55: "mw", 56: "md"}

// float is missing for a field that is not set, or too large to be meant.
func (h *sacHeader) float(place int) seis.Opt[float64] {
	v := h.Floats[place]
	if v == sacUnset || !(math.Abs(float64(v)) < 1e9) {
		return seis.Opt[float64]{}
	}
	return seis.Some(tidyFloat32(v))
}

// whole is 0 for a field that is not set.
func (h *sacHeader) whole(place int) int { return max(int(h.Ints[place]), 0) }

func (h *sacHeader) text(place int) string { return sacText(h.Texts[place][:]) }

func sacText(field []byte) string {
	text := codeText(field)
	if strings.HasPrefix(text, sacUnsetText) {
		return ""
	}
	return text
}

func (h *sacHeader) isEven() bool { return h.Ints[sacEven] != sacFalse }

// values is how many numbers follow the header: uneven data have their times after them.
func (h *sacHeader) values() int {
	if h.isEven() {
		return h.whole(sacCount)
	}
	return 2 * h.whole(sacCount)
}
