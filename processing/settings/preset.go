package settings

import (
	"fmt"
	"strings"
)

// Preset is a paper's recipe.
type Preset struct {
	Name, Title string
	// Values are key=value pairs.
	Values []string
}

// Presets lists the recipes, the program's own first.
func Presets() []Preset {
	return []Preset{
		{"default", "Avacha's defaults", nil},
		{"kamchatka1999", "Petukhin et al. (1999): Fourier spectra",
			[]string{"window_lead=within", "s_window=half-peak", "smoothing=plain", "smoothing_half_width=0.1"}},
		{"kamchatka2003", "Petukhin and Gusev (2003): durations and envelopes",
			[]string{"window_lead=within", "s_window=sp", "window_k=2"}},
		{"hokkaido1996", "Mahdavian and Sasatani (1996): source spectra",
			[]string{
				"window_lead=within", "s_window=husid", "p_coda=select",
				"density_kgm3=3200", "vs_kms=4.5", "kappa=law",
				"sources_from_rock=true", "sources_within_km=200",
			}},
		{"olyutorsky2010", "Chubarova et al. (2010): peaks and coda ratios",
			[]string{"window_lead=within", "smoothing=prewhitened", "smoothing_half_width=0.05"}},
	}
}

// ApplyPreset sets a recipe's values, and resets those that only other recipes set.
func (s *Settings) ApplyPreset(name string) error {
	var names []string
	var chosen *Preset
	touched := map[string]bool{}
	for _, preset := range Presets() {
		names = append(names, preset.Name)
		if strings.EqualFold(preset.Name, strings.TrimSpace(name)) {
			chosen = &preset
		}
		for _, pair := range preset.Values {
			key, _, _ := strings.Cut(pair, "=")
			touched[key] = true
		}
	}
	if chosen == nil {
		return fmt.Errorf("preset cannot be %q: it takes one of %s", name, strings.Join(names, ", "))
	}
	for _, field := range s.Fields() {
		if touched[field.Key] {
			field.Reset()
		}
	}
	return s.SetAll(chosen.Values...)
}

// SetAll applies key=value pairs in order.
func (s *Settings) SetAll(pairs ...string) error {
	for _, pair := range pairs {
		key, value, ok := strings.Cut(pair, "=")
		if !ok {
			return fmt.Errorf("%q is not of the form key=value", pair)
		}
		err := s.Set(key, value)
		if err != nil {
			return err
		}
	}
	return nil
}
