package patheffect_test

import (
	"fmt"
	"testing"

	"avacha/processing/envelope"
	"avacha/processing/internal/average"
	"avacha/processing/patheffect"
	"avacha/processing/regress"
	"avacha/processing/seis"
	"avacha/processing/table"
)

func TestThePublishedDelaysGiveThePublishedTable(t *testing.T) {
	var delays []envelope.Delay
	for _, octave := range patheffect.Kamchatka() {
		delays = append(delays, octave.Delay)
	}
	// With this Qi, the paper's Qs of 519 at 2-4 Hz and 100 km is its case of B = 0.5.
	ours := average.ScatteringTable(envelope.ScatteringFrom(delays), 3.5, seis.Some(519.0))
	paper := regress.PublishedTable("kamchatka2003_scattering")
	number := func(rows table.Source, row int, column string) float64 {
		return rows.Cell(row, table.Index(rows, column)).Number.V
	}
	for row := range delays {
		for _, column := range []string{"l_200km", "l_100km", "l_50km", "qs_200km", "qs_100km", "qs_50km"} {
			want := number(paper, row, column)
			if want == 270 {
				want = 260 // a misprint: it is half of 519
			}
			near(t, fmt.Sprint(column, " in row ", row), number(ours, row, column), want, 0.025)
		}
	}
	near(t, "γ", number(ours, 0, "gamma"), 0.15, 0.005/0.15)
	near(t, "its error", number(ours, 0, "gamma_se"), 0.05, 0.005/0.05)
	// The paper's 0.96 at 2-4 Hz, and its range of 0.9 to 1.4, are called R/l and are l/R by its own table.
	near(t, "l/R at 2-4 Hz", 1/number(ours, 2, "r_over_l"), 0.96, 0.025)
	near(t, "the least l/R", 1/number(ours, 3, "r_over_l"), 0.9, 0.05/0.9)
	near(t, "the largest l/R", 1/number(ours, 0, "r_over_l"), 1.4, 0.06/1.4)
	near(t, "the albedo", number(ours, 2, "albedo_100km"), 0.5, 0.01)
	near(t, "the albedo where Qs is twice Qi", number(ours, 2, "albedo_200km"), 1.0/3, 0.015)
}
