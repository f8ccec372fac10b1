package settings

import (
	"cmp"

	"avacha/processing/seis"
)

// Site governs site response.
type Site struct {
	// FromReference takes the residual method's sources from the reference station, and not from the scaling laws.
	FromReference           bool
	CodaDelayS, CodaLengthS float64
	// PGABand and PGVBand are where the mean coda ratio is taken to correct each peak. A zero edge is the paper's.
	PGABand, PGVBand seis.Band
	// SensorTolerancePercent is how far two sensors at a station may differ and still agree. 0 means the default.
	SensorTolerancePercent float64
}

// The bands in which the spectra of acceleration and of velocity peak in the records of Chubarova et al. (2010).
const (
	pgaLowHz, pgaHighHz = 1.5, 2.5
	pgvLowHz, pgvHighHz = 0.5, 1
)

// usualTolerancePercent is ours. It is also what a response's stages may differ from its sensitivity.
const usualTolerancePercent = 10

// CodaBands are PGABand and PGVBand, with the paper's edges for those that are 0.
func (s Site) CodaBands() (pga, pgv seis.Band) {
	pga = seis.Band{LowHz: cmp.Or(s.PGABand.LowHz, pgaLowHz), HighHz: cmp.Or(s.PGABand.HighHz, pgaHighHz)}
	pgv = seis.Band{LowHz: cmp.Or(s.PGVBand.LowHz, pgvLowHz), HighHz: cmp.Or(s.PGVBand.HighHz, pgvHighHz)}
	return pga, pgv
}

// SensorTolerance is SensorTolerancePercent as a factor, such as 1.1.
func (s Site) SensorTolerance() float64 {
	return 1 + cmp.Or(s.SensorTolerancePercent, usualTolerancePercent)/100
}

func (s *Site) fields() []Field {
	edges := limits{0.05, 50}
	return []Field{
		toggle(&s.FromReference, false, about{
			key:   "site_from_reference",
			label: "Sources from reference",
			help:  "The residual method takes M0 and f0 from the reference station, not from the scaling laws.",
		}),
		number(&s.CodaDelayS, 120, limits{5, 1000}, about{
			key:   "coda_delay_s",
			label: "Coda starts",
			unit:  "s",
			help:  "After the origin, or at twice the farther station's S time if that is later.",
		}),
		number(&s.CodaLengthS, 60, limits{5, 600}, about{
			key:   "coda_length_s",
			label: "Coda lasts",
			unit:  "s",
			help:  "The length of the coda window.",
		}),
		number(&s.PGABand.LowHz, pgaLowHz, edges, about{
			key:   "coda_pga_low_hz",
			label: "PGA band from",
			unit:  "Hz",
			help:  "The mean coda ratio over this band corrects PGA. Put it where acceleration is strongest.",
		}),
		number(&s.PGABand.HighHz, pgaHighHz, edges, about{
			key:   "coda_pga_high_hz",
			label: "PGA band to",
			unit:  "Hz",
			help:  "The top of that band.",
		}).abovePrevious(),
		number(&s.PGVBand.LowHz, pgvLowHz, edges, about{
			key:   "coda_pgv_low_hz",
			label: "PGV band from",
			unit:  "Hz",
			help:  "The mean coda ratio over this band corrects PGV. Put it where velocity is strongest.",
		}),
		number(&s.PGVBand.HighHz, pgvHighHz, edges, about{
			key:   "coda_pgv_high_hz",
			label: "PGV band to",
			unit:  "Hz",
			help:  "The top of that band.",
		}).abovePrevious(),
		number(&s.SensorTolerancePercent, usualTolerancePercent, limits{1, 100}, about{
			key:   "sensor_tolerance_percent",
			label: "Sensors agree within",
			unit:  "%",
			help:  "How far the amplitudes of two sensors at a station may differ in a calibration check.",
		}),
	}
}
