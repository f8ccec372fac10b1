package cli

import (
	"slices"

	"github.com/spf13/pflag"

	"avacha/processing/regress"
	"avacha/processing/table"
)

// olyutorskyFlags choose the peak relations of Chubarova et al. (2010).
type olyutorskyFlags struct {
	relations, regions bool
	ml, mb             float64
}

func (f *olyutorskyFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&f.relations, "olyutorsky", false,
		"give PGA and PGV by Chubarova et al. (2010), from --ml or --mb, at the --site KAM (rock) or TLC (soil)")
	flags.Float64Var(&f.ml, "ml", 0, "for --olyutorsky, Kamchatka's local `MAGNITUDE`, Ks/2 - 0.75")
	flags.Float64Var(&f.mb, "mb", 0, "for --olyutorsky, the body-wave `MAGNITUDE`")
	flags.BoolVar(&f.regions, "regions", false, "list the peaks at M 5 and 25 km that the same paper quotes by region")
}

// wanted reports whether any of the flags was given.
func (f *olyutorskyFlags) wanted(given func(flag string) bool) bool {
	return f.relations || f.regions || given("ml") || given("mb")
}

// otherFlag returns a flag of predict that was given and is not one of those allowed, or "".
func otherFlag(flags *pflag.FlagSet, allowed ...string) (name string) {
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !slices.Contains(allowed, flag.Name) {
			name = flag.Name
		}
	})
	return name
}

// predictOlyutorsky takes the command's own flags, without those that all commands have.
func (e *env) predictOlyutorsky(f predictFlags, flags *pflag.FlagSet) error {
	if f.olyutorsky.regions {
		other := otherFlag(flags, "regions", "olyutorsky")
		if other != "" {
			return usagef("--regions has values for M 5 at 25 km only, and takes no --%s", other)
		}
		e.note("note: %s", regress.RegionsCredit)
		return table.WriteCSV(e.stdout, regress.Regions(nil))
	}
	other := otherFlag(flags, "olyutorsky", "ml", "mb", "r-km", "site")
	switch {
	case !f.olyutorsky.relations:
		return usagef("--ml and --mb go with --olyutorsky; any other model takes its magnitude from --mw")
	case flags.Changed("mw") || flags.Changed("ml") == flags.Changed("mb"):
		return usagef("--olyutorsky needs either --ml or --mb; the paper has no relation on Mw")
	case other != "":
		return usagef("--olyutorsky takes no --%s", other)
	case !flags.Changed("r-km"):
		return usagef("--olyutorsky needs --r-km")
	}
	c := f.scenario
	scale := "ml"
	c.Magnitude = f.olyutorsky.ml
	if flags.Changed("mb") {
		scale = "mb"
		c.Magnitude = f.olyutorsky.mb
	}
	prediction, err := regress.PredictOlyutorsky(scale, c)
	if err != nil {
		return usageError{err}
	}
	for _, warning := range prediction.Warnings {
		e.note("note: %s", warning)
	}
	return table.WriteCSV(e.stdout, prediction.Rows)
}
