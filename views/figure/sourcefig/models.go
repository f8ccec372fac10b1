// Package sourcefig draws source spectra with their models, source scaling, and site response.
package sourcefig

import (
	"slices"
	"strings"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/source"
	"avacha/processing/study"
	"avacha/processing/table"
)

// Method is a way to read the source from a spectrum.
type Method int

// The methods.
const (
	Andrews Method = iota
	LeastSquares
	TwoCorners
)

// Methods lists the methods.
func Methods() []Method { return []Method{Andrews, LeastSquares, TwoCorners} }

// term is one ω² source of a method's model, which is the sum of its terms.
type term struct {
	name string
	source.Model
	errors standardErrors
	doubts []string
	err    error
	// arbitrary says that other values would fit as well, so that none are given.
	arbitrary bool
}

// standardErrors are missing where a method gives none.
type standardErrors struct{ logM0, logF0, kappaS seis.Opt[float64] }

// decayErrors has κ's error if the κ that was removed is the record's own, and not a law's.
func decayErrors(r measure.SourceReading) standardErrors {
	if r.DecayErr != nil || r.KappaS != r.Decay.KappaS {
		return standardErrors{}
	}
	return standardErrors{kappaS: seis.Finite(r.Decay.ErrorS)}
}

func termsOf(r measure.SourceReading, method Method) []term {
	with := func(doubt string) []string {
		return slices.DeleteFunc(append([]string{doubt}, r.Doubts...), func(d string) bool { return d == "" })
	}
	switch method {
	case LeastSquares:
		f := r.Fitted
		errors := standardErrors{seis.Finite(f.LogM0Error), seis.Finite(f.LogF0Error), seis.Finite(f.KappaErrorS)}
		t := term{"least squares", f.Model, errors, slices.Clone(r.PathDoubts), r.FittedErr, false}
		if source.NearEdge(f.F0Hz, r.Band()) {
			t.doubts = slices.Insert(t.doubts, 0, source.EdgeDoubt)
		}
		return []term{t}
	case TwoCorners:
		low, high := r.Two.Doubts(r.Band())
		part := func(name string, m source.Model, doubt string) term {
			return term{name, m, decayErrors(r), with(doubt), r.TwoErr, doubt != "" && doubt != source.EdgeDoubt}
		}
		return []term{part("lower corner", r.Two.Low, low), part("upper corner", r.Two.High, high)}
	}
	return []term{{"Andrews", r.Andrews, decayErrors(r), r.AndrewsDoubts(), r.Err, false}}
}

func (t term) remarks() []string {
	if t.err != nil {
		return []string{t.err.Error()}
	}
	return t.doubts
}

// Corners are the two-corner model's, or the zero Band if there is none.
func Corners(readings []measure.SourceReading) seis.Band {
	for _, r := range readings {
		if r.TwoErr == nil {
			return seis.Band{LowHz: r.Two.Low.F0Hz, HighHz: r.Two.High.F0Hz}
		}
	}
	return seis.Band{}
}

// Remarks say why a method's values are missing or doubtful, each reason once, with the components that it holds for.
func Remarks(readings []measure.SourceReading, method Method) []string {
	var remarks []string
	components := map[string][]string{}
	for _, r := range readings {
		terms := termsOf(r, method)
		for _, t := range terms {
			for _, remark := range t.remarks() {
				if len(terms) > 1 && !slices.Contains(terms[0].remarks(), remark) != !slices.Contains(terms[1].remarks(), remark) {
					remark = t.name + ": " + remark
				}
				if len(components[remark]) == 0 {
					remarks = append(remarks, remark)
				}
				components[remark] = slices.Compact(append(components[remark], r.Component))
			}
		}
	}
	for i, remark := range remarks {
		remarks[i] = strings.Join(components[remark], ", ") + ": " + remark + "."
	}
	return remarks
}

// cells are a term's values in the order of the columns of Models.
func (t term) cells(vsKmS float64, withFitErrors bool) []table.Cell {
	// A model from which no κ was removed has a κ of 0, which is no measurement.
	kappaS := seis.Opt[float64]{V: t.KappaS, OK: t.KappaS != 0 || t.errors.kappaS.OK}
	cells := []table.Cell{
		table.Number(source.Mw(t.M0Nm)), table.Number(t.M0Nm), table.Number(t.F0Hz), table.Optional(kappaS),
		table.Number(t.RadiusKm(vsKmS)), table.Number(t.StressDropMPa(vsKmS)),
	}
	if withFitErrors {
		cells = append(cells, table.Optional(t.errors.logM0), table.Optional(t.errors.logF0))
	}
	return append(cells, table.Optional(t.errors.kappaS))
}

// Models returns a row for each horizontal and source of those methods. The last column has the remarks.
func Models(readings []measure.SourceReading, methods ...Method) *table.Rows {
	t := table.New("component", "method", "mw", "m0_nm", "f0_hz", "kappa_s", "radius_km", "stress_drop_mpa")
	fitted := slices.Contains(methods, LeastSquares)
	if fitted {
		t.Header = append(t.Header, "log_m0_se", "log_f0_se")
	}
	t.Header = append(t.Header, "kappa_se")
	for _, r := range readings {
		for _, method := range methods {
			for _, m := range termsOf(r, method) {
				row := append([]table.Cell{table.Text(r.Component), table.Text(m.name)}, make([]table.Cell, len(t.Header)-2)...)
				if m.err == nil && !m.arbitrary {
					copy(row[2:], m.cells(r.Path.Medium.VsKmS, fitted))
				}
				t.Add(append(row, table.Text(strings.Join(m.remarks(), "; ")))...)
			}
		}
	}
	t.Header = append(t.Header, "remarks")
	return t
}

// Records returns the usable records' source parameters by Andrews' method, as log means over
// their horizontals, and the record of each row.
func Records(s *study.Snapshot) (*table.Rows, []*study.Entry) {
	t := table.New("event", "station", "sensor", "rhyp_km", "mw_spectral", "m0_nm", "f0_hz", "radius_km", "stress_drop_mpa", "remarks")
	var entries []*study.Entry
	for _, e := range s.Usable() {
		var doubts []string
		for _, v := range e.Measures.Components {
			for doubt := range strings.SplitSeq(v.SourceDoubt, "; ") {
				if doubt != "" && !slices.Contains(doubts, doubt) {
					doubts = append(doubts, doubt)
				}
			}
		}
		values := make([]table.Cell, 5)
		if m, ok := e.SourceModel(); ok {
			vs := s.Settings.Source.VsKmS
			values = []table.Cell{table.Number(source.Mw(m.M0Nm)), table.Number(m.M0Nm), table.Number(m.F0Hz), table.Number(m.RadiusKm(vs)), table.Number(m.StressDropMPa(vs))}
		} else if len(doubts) == 0 {
			continue
		}
		t.Add(slices.Concat(Identity(e), []table.Cell{table.Optional(e.DistanceKm())}, values, []table.Cell{table.Text(strings.Join(doubts, "; "))})...)
		entries = append(entries, e)
	}
	return t, entries
}

// Identity returns a record's cells for the columns event, station and sensor.
func Identity(e *study.Entry) []table.Cell {
	event := ""
	if e.Event != nil {
		event = e.Event.ID
	}
	return []table.Cell{table.Text(event), table.Text(e.Station.Code), table.Text(e.Sensor)}
}
