package project

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

func copyOfVersion1(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "study.avacha")
	check(os.WriteFile(path, must(os.ReadFile("../../testdata/version1/study.avacha")), 0o666))
	return path
}

// holding is all that the analyst would miss.
type holding struct {
	State   State
	History []Step
	Former  map[seis.RecordKey]Former
	Files   int
}

func holdingOf(p *Project) holding {
	return holding{
		State:   must(p.State()),
		History: must(p.History()),
		Former:  must(p.Former("basis", false)),
		Files:   len(must(p.Files())),
	}
}

func versionOf(p *Project) (version int) {
	check(p.db.QueryRow(`PRAGMA user_version`).Scan(&version))
	return version
}

func TestAnUpgradeKeepsAllThatVersion1Held(t *testing.T) {
	path := copyOfVersion1(t)
	original := must(os.ReadFile(path))
	reader := must(OpenReadOnly(path))
	want := holdingOf(reader)
	check(reader.Close())
	check(must(Open(path)).Close())
	if !bytes.Equal(must(os.ReadFile(path)), original) {
		t.Error("the file changed before it was upgraded")
	}
	if len(want.Former) != 3 || len(want.State.Decisions) != 2 {
		t.Fatalf("%d former measures, %d decisions", len(want.Former), len(want.State.Decisions))
	}
	p := must(Open(path))
	defer func() { check(p.Close()) }()
	check(p.Upgrade("basis"))
	got := holdingOf(p)
	if versionOf(p) != FormatVersion || !reflect.DeepEqual(got, want) || len(must(p.Measures())) > 0 {
		t.Errorf("version %d holds %+v", versionOf(p), got)
	}
	var stored int
	check(p.db.QueryRow(`SELECT count(*) FROM settings`).Scan(&stored))
	all := len(want.State.Settings.Fields())
	if stored != all {
		t.Errorf("%d of %d settings are stored", stored, all)
	}
	upgraded := must(os.ReadFile(path))
	check(p.Upgrade("another"))
	if !bytes.Equal(must(os.ReadFile(path)), upgraded) {
		t.Error("a second upgrade changed the file")
	}
}

func TestAnUpgradedProjectHasTheTablesOfANewOne(t *testing.T) {
	schemaOf := func(p *Project) (text string) {
		check(p.db.QueryRow(`SELECT group_concat(sql, ';' ORDER BY name) FROM sqlite_schema`).Scan(&text))
		return text
	}
	p := must(Open(copyOfVersion1(t)))
	defer func() { check(p.Close()) }()
	check(p.Upgrade(""))
	got, want := schemaOf(p), schemaOf(created(t))
	if got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestACrashDuringAnUpgradeLosesNothing(t *testing.T) {
	path := copyOfVersion1(t)
	crashed := filepath.Join(t.TempDir(), "study.avacha")
	original := must(os.ReadFile(path))
	p := must(Open(path))
	want := holdingOf(p)
	// With so small a cache, SQLite writes into the file before it commits. A copy is then what a crash leaves.
	must(p.db.Exec(`PRAGMA cache_size = 1; PRAGMA cache_spill = 1`))
	check(p.transact(func(tx *sql.Tx) error {
		check(upgrade(tx, "basis"))
		for _, suffix := range []string{"", "-journal"} {
			check(os.WriteFile(crashed+suffix, must(os.ReadFile(path+suffix)), 0o666))
		}
		return nil
	}))
	check(p.Close())
	if bytes.Equal(must(os.ReadFile(crashed)), original) {
		t.Fatal("the crash came before anything was written")
	}
	p = must(Open(crashed))
	defer func() { check(p.Close()) }()
	if versionOf(p) != 1 || !reflect.DeepEqual(holdingOf(p), want) {
		t.Errorf("version %d holds %+v", versionOf(p), holdingOf(p))
	}
	check(p.Upgrade("basis"))
	if !reflect.DeepEqual(holdingOf(p), want) {
		t.Errorf("the second attempt left %+v", holdingOf(p))
	}
}

func TestFormerMeasuresAreThoseThatWereLastSeen(t *testing.T) {
	p := created(t)
	// measureAs stores records' measures as another program would have, and upgrades the project.
	measureAs := func(method int, km float64) {
		for _, key := range []seis.RecordKey{"told", "untold"} {
			entry := &study.Entry{Measures: &measure.Measures{HypocentralKm: seis.Some(km)}}
			entry.Key = key
			check(p.PutMeasures([]*study.Entry{entry}))
		}
		must(p.db.Exec(`UPDATE notes SET value = ? WHERE key = 'method'`, fmt.Sprint(method)))
		unupgraded := must(p.Former("basis", false))
		check(p.Upgrade("basis"))
		if !reflect.DeepEqual(unupgraded, must(p.Former("basis", false))) {
			t.Errorf("a command would have read %+v", unupgraded)
		}
	}
	measureAs(measure.MethodVersion+1, 10)
	check(p.MarkTold([]seis.RecordKey{"untold"}))
	untold := must(p.Former("basis", true))
	if len(untold) != 1 || untold["untold"].Measures == nil || !must(p.HasUntold()) {
		t.Errorf("%+v", untold)
	}
	measureAs(measure.MethodVersion+2, 20)
	former := must(p.Former("basis", true))
	if former["told"].Measures.HypocentralKm.V != 20 || former["untold"].Measures.HypocentralKm.V != 10 {
		t.Errorf("%+v", former)
	}
	check(p.MarkTold(nil))
	if must(p.HasUntold()) || len(must(p.Former("basis", false))) != 2 {
		t.Error("telling of all must keep them, and leave none untold")
	}
}
