package envelopes

import (
	"cmp"
	"fmt"

	"avacha/processing/envelope"
	"avacha/processing/settings"
	"avacha/processing/table"
	"avacha/views/figure/envelopefig"
)

// The exported table of scattering is too wide to read, so the screen shows it in two parts,
// with each error beside its value.

func delayTable(s envelope.Scattering) *table.Rows {
	t := table.New("Band", "tm(200), s", "Events", "Horizontals", "Note")
	for band, d := range s.Delays {
		note := cmp.Or(d.Why, d.LeftOut())
		t.Add(table.Text(envelopefig.BandName(band)), table.Text(envelopefig.PlusMinus(d.TmS)),
			table.Number(float64(d.Events)), table.Number(float64(d.Horizontals)), table.Text(note))
	}
	return t
}

// freePathTable has a row for each band that has a mean free path.
func freePathTable(s envelope.Scattering, options settings.Envelope) *table.Rows {
	columns := []string{"Band", "R/l"}
	for _, heading := range []string{"l(%g), km", "Qs(%g)"} {
		for _, km := range envelope.TabulatedKm() {
			columns = append(columns, fmt.Sprintf(heading, km))
		}
	}
	const albedoKm = 100
	if options.IntrinsicQ.OK {
		columns = append(columns, fmt.Sprintf("Albedo B(%d)", albedoKm))
	}
	t := table.New(columns...)
	cell := func(e envelope.Estimate) table.Cell { return table.Text(envelopefig.PlusMinus(e)) }
	for band, d := range s.Delays {
		at := func(km float64) envelope.FreePath { return s.FreePathAt(d, km, options.VsKmS, options.IntrinsicQ) }
		ratio := at(envelope.ReferenceKm).OpticalLength
		if !ratio.Value.OK {
			continue
		}
		row := []table.Cell{table.Text(envelopefig.BandName(band)), cell(ratio)}
		for _, km := range envelope.TabulatedKm() {
			row = append(row, cell(at(km).LengthKm))
		}
		for _, km := range envelope.TabulatedKm() {
			row = append(row, cell(at(km).Qs))
		}
		if options.IntrinsicQ.OK {
			row = append(row, cell(at(albedoKm).Albedo))
		}
		t.Add(row...)
	}
	return t
}
