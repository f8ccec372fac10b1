package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"avacha/processing/gmm"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/table"
)

// gmmFlags choose published ground-motion models, and the scenarios that they predict.
type gmmFlags struct {
	names, ys     []string
	scenariosFile string

	rjbKm, rrupKm, repiKm, depthKm, vs30MS float64
	backarc                                bool
	mechanism                              string
}

// gmmOnlyFlags mean nothing to the other models of predict.
var gmmOnlyFlags = []string{
	"gmm", "y", "scenarios", "rjb-km", "rrup-km", "repi-km", "depth-km", "vs30-ms", "backarc", "mechanism",
}

func gmmHelp() string {
	help := "The published models of --gmm:"
	for _, m := range gmm.Models() {
		help += fmt.Sprintf("\n  %s, by %s\n      %s", m.Name, m.Authors, m.Summary())
	}
	return help
}

func (f *gmmFlags) add(flags *pflag.FlagSet) {
	flags.StringSliceVar(&f.names, "gmm", nil, "published models, by their `NAMES`, separated by commas")
	flags.StringSliceVar(&f.ys, "y", nil, "for --gmm, the `COLUMNS`, such as pga,psa_0.3; by default all the model's")
	flags.StringVar(&f.scenariosFile, "scenarios", "",
		"for --gmm or a formula, a `TABLE` of scenarios with a flatfile's columns")
	flags.Float64Var(&f.rjbKm, "rjb-km", 0, "for --gmm, the `DISTANCE` to the rupture's surface projection")
	flags.Float64Var(&f.rrupKm, "rrup-km", 0, "for --gmm, the `DISTANCE` to the rupture")
	flags.Float64Var(&f.repiKm, "repi-km", 0, "for --gmm, the epicentral `DISTANCE`")
	flags.Float64Var(&f.depthKm, "depth-km", 0, "for --gmm, the focal `DEPTH`")
	flags.Float64Var(&f.vs30MS, "vs30-ms", 0, "for --gmm, the site's `VS30`")
	flags.BoolVar(&f.backarc, "backarc", false, "for --gmm, the site lies behind the volcanic arc")
	flags.StringVar(&f.mechanism, "mechanism", "", "for --gmm, the `MECHANISM`: strike-slip, normal or reverse")
}

// wanted reports whether any of the flags was given.
func (f *gmmFlags) wanted(given func(flag string) bool) bool {
	for _, flag := range gmmOnlyFlags {
		if given(flag) {
			return true
		}
	}
	return false
}

// predictGMM takes the command's own flags, without those that all commands have.
func (e *env) predictGMM(f predictFlags, flags *pflag.FlagSet) error {
	s, err := e.settings()
	if err != nil {
		return err
	}
	models, err := gmm.Named(f.gmm.names...)
	other := otherFlag(flags, append([]string{"mw", "r-km"}, gmmOnlyFlags...)...)
	switch {
	case err != nil:
		return usageError{err}
	case len(models) == 0:
		return usagef("those flags go with --gmm, which is one of %s", strings.Join(gmm.Names(), ", "))
	case other != "":
		return usagef("--gmm takes no --%s", other)
	}
	scenarios, err := e.scenarios(f, flags, s)
	if err != nil {
		return err
	}
	rows := gmm.NewPredictionTable()
	for _, m := range models {
		e.addPredictions(rows, m, scenarios, f.gmm, s.Fit.GMM)
	}
	return table.WriteCSV(e.stdout, rows)
}

// scenarios reads those of the table, or the one of the flags.
func (e *env) scenarios(f predictFlags, flags *pflag.FlagSet, s settings.Settings) ([]gmm.Scenario, error) {
	path := f.gmm.scenariosFile
	if !flags.Changed("scenarios") {
		scenario, err := scenarioOfFlags(f, flags.Changed)
		return []gmm.Scenario{scenario}, err
	}
	other := otherFlag(flags, "gmm", "y", "scenarios")
	if other != "" {
		return nil, usagef("--scenarios takes no --%s; settings such as default_vs30_ms fill in what it lacks", other)
	}
	sheet, err := e.readTable(path, settings.TableFlatfile, s.Import.Tables)
	if err != nil {
		return nil, err
	}
	scenarios, warnings, err := gmm.ReadScenarios(sheet, s.Fit)
	for _, warning := range warnings {
		e.note("note: %s: %s", path, warning)
	}
	if err == nil && len(scenarios) == 0 {
		err = fmt.Errorf("%s has no scenarios below its headings", path)
	}
	return scenarios, err
}

func scenarioOfFlags(f predictFlags, given func(flag string) bool) (gmm.Scenario, error) {
	ifGiven := func(flag string, v float64) seis.Opt[float64] { return seis.Opt[float64]{V: v, OK: given(flag)} }
	mechanism, understood := seis.ParseMechanism(f.gmm.mechanism)
	s := gmm.Scenario{
		Mw:        f.scenario.Magnitude,
		RjbKm:     ifGiven("rjb-km", f.gmm.rjbKm),
		RrupKm:    ifGiven("rrup-km", f.gmm.rrupKm),
		RepiKm:    ifGiven("repi-km", f.gmm.repiKm),
		RhypKm:    ifGiven("r-km", f.scenario.DistanceKm),
		DepthKm:   ifGiven("depth-km", f.gmm.depthKm),
		Vs30MS:    ifGiven("vs30-ms", f.gmm.vs30MS),
		Backarc:   seis.Opt[bool]{V: f.gmm.backarc, OK: given("backarc")},
		Mechanism: mechanism,
	}
	hasDistance := s.RjbKm.OK || s.RrupKm.OK || s.RepiKm.OK || s.RhypKm.OK
	switch {
	case !given("mw") || !hasDistance:
		return s, usagef("--gmm needs --scenarios, or --mw and one of --rjb-km, --rrup-km, --repi-km and --r-km")
	case !understood:
		return s, usagef("--mechanism is strike-slip, normal or reverse, not %q", f.gmm.mechanism)
	}
	err := s.Check()
	if err != nil {
		return s, usageError{err}
	}
	return s, nil
}

// addPredictions adds a row for each scenario and column. One that cannot be predicted has no median.
func (e *env) addPredictions(
	rows *table.Rows, m *gmm.Model, scenarios []gmm.Scenario, f gmmFlags, defaults settings.GMM,
) {
	ys := typedColumns(f.ys)
	if len(ys) == 0 {
		ys = m.Columns()
	}
	for _, y := range ys {
		err := m.CheckColumn(y)
		if err != nil {
			e.fail(err)
		}
	}
	var tally gmm.Tally
	for i, scenario := range scenarios {
		c := m.Case(scenario, defaults)
		tally.Add(c)
		var failure error
		for _, y := range ys {
			row, err := c.Row(y)
			rows.Add(row...)
			if err != nil && m.Predicts(y) {
				failure = err
			}
		}
		if failure != nil && f.scenariosFile != "" {
			e.fail(fmt.Errorf("%s, scenario %d: for %s, %w", f.scenariosFile, i+1, m.Name, failure))
		} else if failure != nil {
			e.fail(failure)
		}
	}
	for _, sentence := range tally.Sentences("scenarios") {
		e.note("note: %s: %s", m.Name, sentence)
	}
	if m.Remark != "" {
		e.note("note: %s: %s", m.Name, m.Remark)
	}
}

// typedColumns spells typed columns as tables have them.
func typedColumns(typed []string) []string {
	return settings.List(strings.ToLower(strings.Join(typed, ",")))
}
