package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"avacha/app/internal/fixture"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func call(args ...string) outcome {
	var stdout, stderr strings.Builder
	status := Program{Version: "1.2.3", Stdout: &stdout, Stderr: &stderr}.Run(args)
	return outcome{status, stdout.String(), stderr.String()}
}

// inFolder works in a new folder that has three records in records/.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	fixture.Write(t, "records", 3)
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func put(t *testing.T, path, text string) {
	t.Helper()
	err := os.WriteFile(path, []byte(text), 0o666)
	if err != nil {
		t.Fatal(err)
	}
}

func TestWrongUsageExitsWithTwoAndSaysWhy(t *testing.T) {
	inFolder(t)
	for line, want := range map[string]string{
		"procss records":       "neither a command",
		"process records":      "out",
		"info":                 "at least 1",
		"info records --bogus": "bogus",
		"process records --out o --set smoothing=soft":        "konno-ohmachi",
		"process records --out o --set f1_hz=9 --set f2_hz=2": "below",
		"process records --out o --traces wav":                "sac, mseed",
		"process records --out o --motion jerk":               "velocity or displacement",
		"info records --settings absent.toml":                 "absent.toml",
		"simulate --mw 6 --r-km 100 --site XYZ --out o":       "KBG",
		"simulate --mw 6 --r-km 100 --count 0 --out o":        "--count",
		"report records --out study.avacha":                   ".pdf",
		"site wrong records":                                  "coda",
		"records":                                             "no window",
	} {
		got := call(strings.Fields(line)...)
		if got.status != 2 || !strings.Contains(got.stderr, want) || got.stdout != "" {
			t.Errorf("%s: %+v, want %q", line, got, want)
		}
	}
}

func TestABadFileIsNamedAndTheRestIsWritten(t *testing.T) {
	inFolder(t)
	put(t, "records/README", "Collected in March.\n")
	got := call("process", "records", "--out", "out")
	if got.status != 0 || !strings.Contains(got.stderr, "skipped records/README") {
		t.Errorf("a file that is no data: %+v", got)
	}
	put(t, "records/broken.xml", "<FDSNStationXML><Network")
	got = call("process", "records", "absent", "--out", "rest")
	if got.status != 1 || !strings.Contains(got.stderr, "broken.xml") || !strings.Contains(got.stderr, "absent") {
		t.Errorf("a broken file: %+v", got)
	}
	lines := strings.Count(contentOf(t, "rest/records.csv"), "\n")
	if lines != 4 {
		t.Errorf("records.csv has %d lines, want a header and three records", lines)
	}
	got = call("info", "records/README")
	if got.status != 1 || !strings.Contains(got.stderr, "README") {
		t.Errorf("a named file that is no data: %+v", got)
	}
}

func TestResultsReproduceFromTheirOwnSettingsAndRecords(t *testing.T) {
	inFolder(t)
	first := call("process", "records", "--out", "a", "--set", "preset=kamchatka1999", "--set", "f2_hz=12")
	second := call("process", "records", "--out", "b", "--settings", "a/settings.toml", "--decisions", "a/records.csv")
	var silentSuccess outcome
	if first != silentSuccess || second != silentSuccess {
		t.Errorf("%+v, %+v", first, second)
	}
	for _, name := range []string{"records.csv", "flatfile.csv", "settings.toml"} {
		text := contentOf(t, "a/"+name)
		if text != contentOf(t, "b/"+name) || strings.Contains(text, "NaN") {
			t.Errorf("%s differs, or has a NaN", name)
		}
	}
}

func TestEveryOutputIsWritten(t *testing.T) {
	inFolder(t)
	for line, files := range map[string][]string{
		"process records --out p --figures --picks --traces mseed": {
			"p/figures/first_XX.ST1_HN.png", "p/picks.xml", "p/decisions.csv", "p/traces/first_XX.ST3_HN.Z.mseed",
		},
		"report records --out r.pdf": {"r.pdf"},
		"site hv records --out h":    {"h/site_hv_curves.csv"},
		"source records --out s":     {"s/source_parameters.csv"},
		"envelopes records --out e":  {"e/envelopes.json", "e/scattering.csv"},
		"simulate --mw 5 --r-km 90 --count 2 --out m --figures --format at2": {
			"m/mw5_90km_rock_seed1_0002.1.AT2", "m/figures/simulated_spectra.png",
		},
	} {
		got := call(strings.Fields(line)...)
		for _, path := range files {
			info, err := os.Stat(filepath.FromSlash(path))
			if err != nil || info.Size() < 100 || got.status != 0 {
				t.Errorf("%s: %s: %v, %+v", line, path, err, got)
			}
		}
	}
}

func TestEachCommandsExampleUsesOnlyItsOwnFlags(t *testing.T) {
	root := Program{}.root(&env{})
	for _, command := range root.Commands() {
		if command.Short == "" || !strings.Contains(command.Example, "avacha "+command.Name()) {
			t.Errorf("%s lacks a description or an example", command.Name())
		}
		for line := range strings.Lines(command.Example) {
			words := strings.Fields(line)
			named, args, err := root.Find(words[slices.Index(words, "avacha")+1:])
			if err == nil {
				err = named.ParseFlags(args)
			}
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
	}
	got := call("--version")
	if got.stdout != "avacha version 1.2.3\n" {
		t.Errorf("%+v", got)
	}
}
