package formats

import (
	"encoding/binary"
	"strings"
	"testing"
	"time"

	"avacha/processing/seis"
)

func TestZerosInASACHeaderAreNotSet(t *testing.T) {
	zeroed := func(change func(*sacHeader)) seis.Trace {
		return readOne(t, sacWith(binary.LittleEndian, wave, func(h *sacHeader) {
			h.Floats = [70]float32{sacDelta: 0.005}
			for _, text := range []int{sacKA, sacKT0, sacKUser1, sacChannel} {
				h.setText(text, "-12345")
			}
			change(h)
		})).Traces[0]
	}
	h := zeroed(func(*sacHeader) {}).Header
	if h.Event != nil || h.Site.OK || h.EpicentralKm.OK || h.P.OK || h.S.OK || h.AzimuthDeg.OK || h.DipDeg.OK {
		t.Errorf("%+v", h)
	}
	placed := zeroed(func(h *sacHeader) { h.Floats[sacEvLat] = 41 }).Header.Event
	if !placed.Place.OK || placed.Magnitude().OK || placed.DepthKm.OK || seis.Dated(placed.Time) {
		t.Errorf("%+v", placed)
	}
	// A real magnitude of 0, with times that count from P.
	small := zeroed(func(h *sacHeader) {
		h.Floats[sacEvLat] = 41
		h.Floats[sacB] = -0.02
		h.Floats[sacT0] = 0.05
		h.Ints[sacMagType] = 54 // ML
	})
	if small.Header.Event.Magnitude() != seis.Some(seis.Magnitude{Type: "ml"}) ||
		small.Header.P.V.Time.Sub(small.Start) != 20*time.Millisecond {
		t.Errorf("%+v", small.Header)
	}
}

func csmipEarlyDigital() string {
	return edited(csmip("V1"), "ARE SEC AND G/10.", "IS G.",
		"Accelerogram points at 200 pts/sec in units of g .  Format: (8f9.4)",
		"POINTS OF ACCEL DATA EQUALLY SPACED AT .005 SEC.  (UNITS: G)")
}

func TestCSMIPsEarlyDigitalRecords(t *testing.T) {
	for _, text := range []string{csmipEarlyDigital(), edited(csmipEarlyDigital(), "(UNITS: G)", "")} {
		got := readOne(t, text).Traces[0]
		h := got.Header
		if !holdsWave(got, seis.StandardGravityCmS2) || got.RateHz != 200 ||
			h.Corrected || h.Film || h.Instrument == nil {
			t.Errorf("%+v", got)
		}
	}
}

func TestACSMIPStationWithoutANumberGoesByItsName(t *testing.T) {
	got := readOne(t, edited(csmip("V1"), "NO. STA   40.941N, 123.633W\n", "NO.\nUNA  ESCUELA")).Traces[0]
	if got.ID.Station != "UNA ESCUELA" {
		t.Error(got.ID)
	}
}

func peerRotated() string {
	return `Orig PEER filename = A/B_233_FN.acc, Scale factor = 2.5
  H1 for rotation: A VALLEY 10/15/79 2316, A BRIDGE FF, 000 (CDMG STATION 1)
  H2 for rotation: A VALLEY 10/15/79 2316, A BRIDGE FF, 270 (CDMG STATION 1)
  rotation angle - clockwise   -37.0
  FN component, azimuth =   233.0
  Acceleration in g
20 0.0050 NPTS, DT
` + fields("%f ", 5, wave)
}

func peerInOwnWords() string {
	return "A record of 1940, North South Component\n20 points in the format 8F10.5\nThe units are (g)\n" +
		"NPTS=  20, DT= .00500 SEC\n" + fields("%10.5f", 8, wave)
}

func TestPEERRecordsThatWereRotatedAndScaled(t *testing.T) {
	scaled := readOne(t, peerRotated()).Traces[0]
	if !holdsWave(scaled, seis.StandardGravityCmS2) || scaled.RateHz != 200 || pointing(scaled) != "2 233 0" ||
		scaled.ID.Station != "A BRIDGE FF" || !strings.Contains(scaled.Header.Problem, "scaled by 2.5") {
		t.Errorf("%+v", scaled)
	}
	unscaled := readOne(t, edited(peerRotated(), "= 2.5", "= 1.0")).Traces[0].Header
	if unscaled.Problem != "" || unscaled.Group == scaled.Header.Group {
		t.Errorf("%+v", unscaled)
	}
}

func TestPEERHeadersInSomeonesOwnWords(t *testing.T) {
	c := readOne(t, peerInOwnWords())
	got := c.Traces[0]
	if !holdsWave(got, seis.StandardGravityCmS2) || got.ID.Station != "file" ||
		pointing(got) != "N 0 0" || len(c.Warnings) != 1 {
		t.Errorf("%+v", c)
	}
	refused(t, edited(peerInOwnWords(), "The units are (g)", "Enjoy"), "names no unit")
}

func FuzzPEERVariants(f *testing.F)  { fuzzTexts(f, "PEER", peerRotated(), peerInOwnWords()) }
func FuzzCSMIPVariants(f *testing.F) { fuzzTexts(f, "CSMIP", csmipEarlyDigital()) }
