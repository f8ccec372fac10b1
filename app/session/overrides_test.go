package session_test

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAChangedFileKeepsWhatTheAnalystSaidOfIt(t *testing.T) {
	dir := t.TempDir()
	s := imported(t, dir, 1)
	defer func() { check(s.Close()) }()
	path := filepath.Join(dir, "data", "catalogue.csv")
	write := func(magnitude string) {
		check(os.WriteFile(path, []byte("wann,lat,lon,mw\n2021-03-04 14:00:05.5,53,158,"+magnitude+"\n"), 0o666))
	}
	write("4")
	must(s.Import(background, []string{path}, []string{"table_columns=wann=time (UTC+9)"}, nil))
	write("4.25")
	must(s.Import(background, []string{filepath.Dir(path)}, nil, nil))
	event := measuredStudy(s).Entries[0].Event
	if event.Magnitude().V.Value != 4.25 {
		t.Errorf("the event is %+v", event)
	}
}
