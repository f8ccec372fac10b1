package cli

import (
	"flag"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"avacha/processing/settings"
)

var update = flag.Bool("update", false,
	"add new names and a new method's measures to testdata, and rewrite docs/settings.md")

func TestPromisedNamesAreKept(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(root, "testdata", "promised.txt")
	promised := strings.FieldsFunc(contentOf(t, path), func(r rune) bool { return r == '\n' || r == '\r' })
	present := slices.Concat(commandNames(), settingNames(), goNames(t, root), columnNames(t))
	for _, name := range promised {
		if !slices.Contains(present, name) {
			t.Errorf("this was promised and is gone: %s", name)
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, present))))
	if *update {
		put(t, path, strings.Join(all, "\n")+"\n")
	} else if len(all) > len(promised) {
		added := len(all) - len(promised)
		t.Errorf("%d names are new; if they are meant to stay, run: go test ./app/cli -update", added)
	}
}

func commandNames() (names []string) {
	root := Program{}.root(&env{})
	for _, command := range append(root.Commands(), root) {
		names = append(names, "command "+command.Name())
		command.LocalFlags().VisitAll(func(f *pflag.Flag) {
			names = append(names, "command "+command.Name()+" --"+f.Name)
		})
	}
	return names
}

func settingNames() (names []string) {
	for _, field := range new(settings.Default()).Fields() {
		names = append(names, "setting "+field.Key)
		for _, choice := range field.Choices {
			names = append(names, "setting "+field.Key+"="+choice)
		}
	}
	for _, preset := range settings.Presets() {
		names = append(names, "setting preset="+preset.Name)
	}
	return names
}

// columnNames runs the commands, and reads the heading of each table that they print or write.
func columnNames(t *testing.T) (names []string) {
	inFolder(t)
	putNetwork(t, "network")
	put(t, "flat.pz", "* NETWORK : XX\n* STATION : A\n* CHANNEL : HNZ\nZEROS 2\nPOLES 0\nCONSTANT 1000\n")
	add := func(table, content string) {
		heading, _, _ := strings.Cut(content, "\n")
		for column := range strings.FieldsFuncSeq(heading, func(r rune) bool { return r == ',' }) {
			names = append(names, "column "+table+" "+column)
		}
	}
	for _, line := range []string{
		"info records",
		"channels records",
		"response flat.pz --id XX.A..HNZ --time 2020-01-01T00:00:00Z --freq 1",
		"settings",
		"predict --mw 6 --r-km 100",
		"tabulate",
		"process records --out process --picks",
		"fit peak process/flatfile.csv --out fit",
		"source records --out source",
		"spectra records --out spectra",
		"durations records --out durations",
		"site hv records --out site",
		"invert network --out invert",
		"envelopes records --out envelopes",
		"simulate --mw 5 --r-km 90 --figures --out simulate",
	} {
		words := strings.Fields(line)
		got := call(words...)
		if got.status != 0 {
			t.Fatalf("%s: %+v", line, got)
		}
		add(words[0], got.stdout)
	}
	walk(t, ".", ".csv", func(path string) {
		if filepath.Dir(path) != "records" {
			add(filepath.ToSlash(path), contentOf(t, path))
		}
	})
	return names
}

func walk(t *testing.T, dir, extension string, visit func(path string)) {
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == extension {
			visit(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
