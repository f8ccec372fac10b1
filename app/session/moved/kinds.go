package moved

import (
	"fmt"
	"math"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// kind is a family of the flatfile's columns.
type kind struct {
	name, unit string
	columns    []column
	factor     func(old, now float64) seis.Opt[float64]
}

type column struct {
	name string
	of   func(*measure.Values) seis.Opt[float64]
}

var kinds = []kind{
	{"PGA", "cm/s2", []column{{"pga", func(v *measure.Values) seis.Opt[float64] { return v.PGA }}}, ratio},
	{"PGV", "cm/s", []column{{"pgv", func(v *measure.Values) seis.Opt[float64] { return v.PGV }}}, ratio},
	{"PGD", "cm", []column{{"pgd", func(v *measure.Values) seis.Opt[float64] { return v.PGD }}}, ratio},
	{"D5-95", "s", []column{{"d5_95", func(v *measure.Values) seis.Opt[float64] { return v.D595S }}}, ratio},
	{"FSA", "cm/s", fsaColumns(), ratio},
	{"PSA", "cm/s2", psaColumns(), ratio},
	{"Mw", "", []column{{"mw_spectral", spectralMw}}, momentRatio},
}

func spectralMw(v *measure.Values) seis.Opt[float64] { return v.MwSpectral }

// Kinds names the measures that are compared.
func Kinds() []string {
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return names
}

func unitOf(name string) string {
	for _, k := range kinds {
		if k.name == name {
			return k.unit
		}
	}
	return ""
}

func fsaColumns() []column {
	var columns []column
	for i, fHz := range measure.FSAFrequenciesHz() {
		of := func(v *measure.Values) seis.Opt[float64] { return v.FSA[i] }
		columns = append(columns, column{fmt.Sprint("fsa_", fHz), of})
	}
	return columns
}

func psaColumns() []column {
	var columns []column
	for i, periodS := range measure.PeriodsS() {
		of := func(v *measure.Values) seis.Opt[float64] { return v.PSA[i] }
		columns = append(columns, column{fmt.Sprint("psa_", periodS), of})
	}
	return columns
}

func ratio(old, now float64) seis.Opt[float64] {
	if !(old > 0 && now > 0) {
		return seis.Opt[float64]{}
	}
	return seis.Finite(now / old)
}

// momentRatio puts a change of magnitude on the scale of the others: M0 goes as 10^(1.5 Mw).
func momentRatio(oldMw, newMw float64) seis.Opt[float64] {
	return seis.Finite(math.Pow(10, 1.5*(newMw-oldMw)))
}
