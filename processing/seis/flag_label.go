package seis

import "strings"

// Label spells the flag for people: "low SNR".
func (f Flag) Label() string {
	return strings.ReplaceAll(strings.ReplaceAll(string(f), "_", " "), "snr", "SNR")
}
