package cli_test

import (
	"strings"
	"testing"

	"avacha/app/cli"
	"avacha/app/internal/fixture"
	"avacha/processing/safefile"
)

// fitStep is a command line, with its exit status and with text that its two outputs must contain.
type fitStep struct {
	line           string
	status         int
	stdout, stderr string
}

// runFitSteps works in a new folder that has the files, which are given by name.
func runFitSteps(t *testing.T, files map[string]string, steps []fitStep) {
	t.Helper()
	t.Chdir(t.TempDir())
	fixture.Write(t, "records", 3)
	for name, text := range files {
		err := safefile.WriteBytes(name, []byte(text))
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, step := range steps {
		var stdout, stderr strings.Builder
		status := cli.Program{Stdout: &stdout, Stderr: &stderr}.Run(strings.Fields(step.line))
		said := strings.Contains(stdout.String(), step.stdout) && strings.Contains(stderr.String(), step.stderr)
		if status != step.status || !said {
			t.Errorf("%s: status %d\n%s%s", step.line, status, &stdout, &stderr)
		}
	}
}

func TestFitThenPredict(t *testing.T) {
	// log PGA = 1 + (M - 5) - 2 log(R/25).
	const peaks = "event,mw,rhyp_km,pga\n1,5,25,10\n2,6,25,100\n3,5,250,0.1\n4,7,250,10\n5,7,25,1000\n6,6,,3\n"
	runFitSteps(t, map[string]string{"peaks.csv": peaks}, []fitStep{
		{"fit peak peaks.csv --out out", 0, "pga,c,2,", "1 without a distance"},
		{"fit peak peaks.csv --y pgv,PGA", 1, "pga,count,5,", "peaks.csv: the table has no column pgv"},
		{"fit peak peaks.csv --set min_magnitude=7", 1, "y,term", "too few rows"},
		{"fit peek peaks.csv", 2, "", "MODEL is peak"},
		{"predict --model out/model.json --mw 8 --r-km 250", 0, "pga,100,", "extrapolation"},
		{"predict --model peaks.csv --mw 6 --r-km 50", 1, "", "peaks.csv: this is not"},
		{"predict --mw 6.5 --r-km 100", 0, "f_hz,fsa,sigma,low_95,high_95\n0.5,3.38844", ""},
		{"predict --mw 6 --r-km 50 --site XYZ", 2, "", "rock, KBG, KRI, PET"},
		{"predict --mw 6", 2, "", "needs --r-km"},
		{"predict --mw 6 --r-km 50 --freq 1.5 --theoretical", 0, "high_95,theoretical\n1.5,", ""},
		{"predict --model out/model.json --mw 6 --r-km 50 --theoretical", 2, "", "needs an fsa model"},
	})
}

func TestAStationNamedLikeATermIsFittedAndPredicted(t *testing.T) {
	// log PGA = 1 + (M - 5) - 2 log(R/25), and 1 more at the station b.
	const peaks = "station,mw,rhyp_km,pga\nA,5,25,10\nA,6,25,100\nA,5,250,0.1\nb,7,250,100\nb,5,25,100\n"
	runFitSteps(t, map[string]string{"peaks.csv": peaks}, []fitStep{
		{"fit peak peaks.csv --set stations=all --out out", 0, "pga,c,2,", "is called station_b"},
		{"fit peak peaks.csv --set station_terms_pga=b=1", 0, "pga,station_b,1,\n", "is called station_b"},
		{"predict --model out/model.json --mw 6 --r-km 25 --site b", 0, "pga,1000,", ""},
		{"predict --model out/model.json --mw 6 --r-km 25", 0, "pga,100,", ""},
	})
}

func TestTheScreensOtherNumbersCanBePrinted(t *testing.T) {
	const spectra = "mw,rhyp_km,fsa_1,fsa_4\n5,100,1,1\n6,100,10,8\n6,150,7,3\n5,50,2,2\n"
	const durations = "station,component,rhyp_km,trms_1_2\n" +
		"A,N,30,1\nA,Z,30,1\nB,N,60,10\nB,Z,60,100\nC,N,90,100\nC,Z,90,10\n"
	runFitSteps(t, map[string]string{"fsa.csv": spectra, "trms.csv": durations}, []fitStep{
		{"fit fsa fsa.csv --table source", 0, "mw,f_hz,source_nm_s2,brune_nm_s2,fmax_hz\n5,1,", "in cm/s"},
		{"fit fsa fsa.csv --table trends", 0, "implied_q0\nfsa_1,R,", ""},
		{"fit fsa fsa.csv --table residuals", 0, "residual,left_out,record,magnitude_type,distance_km,", ""},
		{"fit fsa fsa.csv --table terms", 0, "y,of,name,", "least squares has no event or station terms"},
		{"fit fsa fsa.csv --table published", 0, "published,published_se\nfsa_1,c0,", "units"},
		{"fit duration trms.csv --table vertical", 0, "trms_1_2,,B,60,10,100,0.5,", ""},
		{"fit duration trms.csv --table source", 2, "", "needs an fsa model"},
		{"fit fsa fsa.csv --table vertical", 2, "", "needs a model of durations"},
		{"fit fsa fsa.csv --table all", 2, "", "--table is coefficients, "},
		{"durations records", 0, "f_low_hz,f_high_hz,from_km,to_km,count,k,trms_s,short,note\n", ""},
		{"durations records --set min_distance_km=900", 1, "", "no usable record"},
	})
}
