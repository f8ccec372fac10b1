package measure

import (
	"fmt"
	"slices"

	"avacha/processing/seis"
)

// Column describes one of the numbers in Values to all that show, compare or store it.
type Column struct {
	// Name is its heading in the flatfile.
	Name string
	// Label names it for people. Unit is "" for a pure number.
	Label, Unit string
	// Of reads it from a component's values.
	Of func(*Values) seis.Opt[float64]
	// Summary is its short label in the table of one record's measures, or "" if it has no row there.
	Summary string
	// Compared is the heading under which it is listed when a new method moves it, or "" if it is not.
	Compared string
	// Auxiliary marks a number that only restates or qualifies another. No regression offers it as y.
	Auxiliary bool
	// Magnitude marks a moment magnitude, whose change is judged by the ratio of the moments.
	Magnitude bool
}

// WithUnit puts the column's unit after a label: "PGA, cm/s²".
func (c Column) WithUnit(label string) string {
	if c.Unit == "" {
		return label
	}
	return label + ", " + c.Unit
}

// Columns lists the measures in the order of the flatfile.
func Columns() []Column { return slices.Clone(columns) }

// ColumnNamed returns the measure that has that name in the flatfile.
func ColumnNamed(name string) (Column, bool) {
	for _, column := range columns {
		if column.Name == name {
			return column, true
		}
	}
	return Column{}, false
}

// A new measure is a field of Values and an entry here. Stored projects notice its name, and fill it in.
var columns = slices.Concat(motionColumns, fourierColumns(), responseColumns(), rmsDurationColumns(), sourceColumns)

var motionColumns = []Column{
	{
		Name: "pga", Label: "PGA", Unit: "cm/s²", Summary: "PGA", Compared: "PGA",
		Of: func(v *Values) seis.Opt[float64] { return v.PGA },
	},
	{
		Name: "pgv", Label: "PGV", Unit: "cm/s", Summary: "PGV", Compared: "PGV",
		Of: func(v *Values) seis.Opt[float64] { return v.PGV },
	},
	{
		Name: "pgd", Label: "PGD", Unit: "cm", Summary: "PGD", Compared: "PGD",
		Of: func(v *Values) seis.Opt[float64] { return v.PGD },
	},
	{
		Name: "arias", Label: "Arias intensity", Unit: "cm/s", Summary: "Arias",
		Of: func(v *Values) seis.Opt[float64] { return v.Arias },
	},
	{
		Name: "cav", Label: "CAV", Unit: "cm/s", Summary: "CAV",
		Of: func(v *Values) seis.Opt[float64] { return v.CAV },
	},
	{
		Name: "d5_95", Label: "D5-95", Unit: "s", Summary: "D5–95", Compared: "D5-95",
		Of: func(v *Values) seis.Opt[float64] { return v.D595S },
	},
	{
		Name: "d5_75", Label: "D5-75", Unit: "s", Summary: "D5–75",
		Of: func(v *Values) seis.Opt[float64] { return v.D575S },
	},
	{
		Name: "d_half_peak", Label: "Half-peak duration", Unit: "s", Summary: "D half peak",
		Of: func(v *Values) seis.Opt[float64] { return v.HalfPeakS },
	},
}

var sourceColumns = []Column{
	{
		Name: "kappa_s", Label: "κ", Unit: "s",
		Of: func(v *Values) seis.Opt[float64] { return v.KappaS },
	},
	{
		Name: "kappa_se_s", Label: "SE of κ", Unit: "s", Auxiliary: true,
		Of: func(v *Values) seis.Opt[float64] { return v.KappaErrorS },
	},
	{
		Name: "m0_nm", Label: "M0", Unit: "N m",
		Of: func(v *Values) seis.Opt[float64] { return v.M0Nm },
	},
	{
		Name: "f0_hz", Label: "f0", Unit: "Hz",
		Of: func(v *Values) seis.Opt[float64] { return v.F0Hz },
	},
	{
		Name: "mw_spectral", Label: "Spectral Mw", Compared: "Mw", Auxiliary: true, Magnitude: true,
		Of: func(v *Values) seis.Opt[float64] { return v.MwSpectral },
	},
	{
		Name: "stress_drop_mpa", Label: "Stress drop", Unit: "MPa",
		Of: func(v *Values) seis.Opt[float64] { return v.StressDropMPa },
	},
}

func fourierColumns() []Column {
	var list []Column
	for i, fHz := range FSAFrequenciesHz() {
		list = append(list, Column{
			Name:     fmt.Sprintf("fsa_%g", fHz),
			Label:    fmt.Sprintf("FSA at %g Hz", fHz),
			Unit:     "cm/s",
			Compared: "FSA",
			Of:       func(v *Values) seis.Opt[float64] { return v.FSA[i] },
		})
	}
	return list
}

func responseColumns() []Column {
	var list []Column
	for i, periodS := range PeriodsS() {
		list = append(list, Column{
			Name:     fmt.Sprintf("psa_%g", periodS),
			Label:    fmt.Sprintf("PSA at %g s", periodS),
			Unit:     "cm/s²",
			Compared: "PSA",
			Of:       func(v *Values) seis.Opt[float64] { return v.PSA[i] },
		})
	}
	return list
}

func rmsDurationColumns() []Column {
	var list []Column
	for i, band := range Bands() {
		list = append(list, Column{
			Name:  fmt.Sprintf("trms_%g_%g", band.LowHz, band.HighHz),
			Label: fmt.Sprintf("Trms %g-%g Hz", band.LowHz, band.HighHz),
			Unit:  "s",
			Of:    func(v *Values) seis.Opt[float64] { return v.TrmsS[i] },
		})
	}
	return list
}
