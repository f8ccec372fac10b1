package words

import (
	"cmp"
	"maps"
	"regexp"
	"strings"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
)

// Quantity returns a column's name for people and its unit in a flatfile, which is "" if unknown.
func Quantity(column string) (name, unit string) {
	kind, rest, _ := strings.Cut(column, "_")
	// A setting such as fsa_spreading is no frequency.
	if strings.IndexAny(rest, "0123456789") != 0 {
		kind = ""
	}
	switch kind {
	case "psa":
		return "PSA at " + rest + " s", "cm/s²"
	case "fsa":
		return "FSA at " + rest + " Hz", "cm/s"
	case "trms":
		return "Trms " + strings.Replace(rest, "_", "-", 1) + " Hz", "s"
	}
	if column == "catalogue_m0" {
		return "Catalogue M0", "N m"
	}
	measured, known := measure.ColumnNamed(column)
	if !known || measured.Auxiliary {
		return column, ""
	}
	return measured.Label, measured.Unit
}

// Measure is the name that Quantity gives.
func Measure(column string) string {
	name, _ := Quantity(column)
	return name
}

var scaleNames = map[string]string{"mw": "Mw", "ml": "ML", "mjma": "MJMA", "ms": "Ms", "md": "Md", "ks": "Ks", "": "M"}

// Scale spells a magnitude's scale: "Mw from Ks".
func Scale(scale string) string {
	own, from, converted := strings.Cut(scale, " from ")
	if converted {
		return Scale(own) + " from " + Scale(from)
	}
	return cmp.Or(scaleNames[scale], scale)
}

var modelNames = map[string]string{
	"boore2014":             "Boore 2014",
	"akkar2014":             "Akkar 2014",
	"zhao2006-interface":    "Zhao 2006 interface",
	"zhao2006-slab":         "Zhao 2006 slab",
	"bchydro2016-interface": "BC Hydro 2016 interface",
	"bchydro2016-slab":      "BC Hydro 2016 slab",
	"fukushima1990":         "Fukushima 1990",
}

// Model spells the name that the commands have for a published model. Any other name stays.
func Model(name string) string { return cmp.Or(modelNames[name], name) }

// keyPattern finds a word that may be a key, with the value that a command line would give it.
var keyPattern = regexp.MustCompile(`[\w/\\]+([.=-]\w+)*`)

// keyWords has the words for the keys that no one would take for English.
var keyWords = sync.OnceValue(func() map[string]string {
	all := map[string]string{"beta1": "β1", "beta2": "β2"}
	for _, flag := range seis.AllFlags() {
		all[string(flag)] = flag.Label()
	}
	defaults := settings.Default()
	for _, field := range defaults.Fields() {
		if strings.Contains(field.Key, "_") {
			all[field.Key] = "“" + field.Label + "”"
		}
	}
	maps.Copy(all, modelNames)
	return all
})

// Plain rewrites a message that the commands share, with words for its flags, settings, measures and models.
func Plain(message string) string {
	return keyPattern.ReplaceAllStringFunc(message, func(word string) string {
		return cmp.Or(keyWords()[word], Measure(word))
	})
}
