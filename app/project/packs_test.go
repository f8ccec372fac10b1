package project

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// withSmallPacks has a project of a few rows packed as a large one is.
func withSmallPacks(t *testing.T) {
	rows, fewest, most := packRows, fewestPackRows, mostLooseRows
	packRows, fewestPackRows, mostLooseRows = 3, 2, 1
	t.Cleanup(func() { packRows, fewestPackRows, mostLooseRows = rows, fewest, most })
}

const packedRecords = 10

func measuredEntry(record int, version float64) *study.Entry {
	e := &study.Entry{Signature: fmt.Sprint(version)}
	e.Key = seis.RecordKey(fmt.Sprint(record))
	e.Measures = &measure.Measures{Components: []measure.Values{{Component: "N", PGA: seis.Some(version)}}}
	return e
}

func dataFile(p *Project, number int) File {
	path := filepath.Join(filepath.Dir(p.path), fmt.Sprint(number, ".sac"))
	summary := study.Summary{ReadWith: fmt.Sprint(number), Events: []seis.Event{{ID: "one"}}}
	return File{Source: &study.Source{Path: path, SHA256: fmt.Sprint(number), Summary: summary}}
}

// packedProject has a file, a decision and measures for each record, all in packs but for the last.
func packedProject(dir string) *Project {
	p := must(Create(filepath.Join(dir, "study.avacha"), settings.Default()))
	must(p.db.Exec(`PRAGMA synchronous = OFF`))
	var edit Edit
	for i := range packedRecords {
		edit.Added = append(edit.Added, dataFile(p, i))
		edit.Changes = append(edit.Changes, noteChange(fmt.Sprint(i), "first"))
		check(p.PutMeasures([]*study.Entry{measuredEntry(i, 1)}))
	}
	must(p.Apply(edit))
	p.finishPacking()
	return p
}

func usablePacks(p *Project) (count int) {
	check(p.transact(func(tx *sql.Tx) error {
		_, files := fileRows.codec()
		_, decisions := decisionRows.codec()
		_, measures := measureRows.codec()
		count = len(must(fileRows.packs(tx, files))) + len(must(decisionRows.packs(tx, decisions))) +
			len(must(measureRows.packs(tx, measures)))
		return nil
	}))
	return count
}

type allRead struct {
	files    []File
	state    State
	measures map[seis.RecordKey]Stored
}

func readEverything(p *Project) allRead {
	return allRead{must(p.Files()), must(p.State()), must(p.Measures())}
}

// readWithoutPacks hides the packs, and brings them back.
func readWithoutPacks(p *Project) allRead {
	must(p.db.Exec(`UPDATE packs SET layout = '-' || layout`))
	defer func() { must(p.db.Exec(`UPDATE packs SET layout = substr(layout, 2)`)) }()
	return readEverything(p)
}

// byOthers are what an earlier Avacha or an SQLite browser might do to the row ?1.
var byOthers = []string{
	`UPDATE decisions SET value = '{"Note":"edited"}' WHERE key = ?1`,
	`UPDATE OR REPLACE decisions SET key = '5' WHERE key = ?1`,
	`UPDATE OR REPLACE measures SET rowid = 2 WHERE key = ?1`,
	`DELETE FROM measures WHERE key = ?1`,
	`DELETE FROM measures WHERE key < ?1`,
	`DELETE FROM decisions WHERE key > ?1`,
	`INSERT OR REPLACE INTO decisions VALUES (?1, '{"LeftOut":true}')`,
	`INSERT OR REPLACE INTO decisions (rowid, key, value) VALUES (?1, 'new' || ?1, '{}')`,
	`UPDATE sources SET size = size + 1 WHERE id = ?1`,
	`UPDATE sources SET summary = 'spoilt' WHERE id = ?1`,
}

func TestPacksGiveWhatTheRowsHoldAfterAnyChanges(t *testing.T) {
	withSmallPacks(t)
	rapid.Check(t, func(draw *rapid.T) {
		p := packedProject(t.TempDir())
		defer func() { check(p.Close()) }()
		for step := range rapid.IntRange(1, 10).Draw(draw, "steps") {
			row := rapid.IntRange(0, packedRecords+1).Draw(draw, "row")
			file := dataFile(p, 100+step)
			file.ID = int64(row)
			actions := []string{"decide", "measure", "add", "remove", "reread", "undo", "redo", "other", "vacuum"}
			switch rapid.SampledFrom(actions).Draw(draw, "action") {
			case "decide":
				check(note(p, fmt.Sprint(row), rapid.SampledFrom([]string{"", "a", "b"}).Draw(draw, "note")))
			case "measure":
				check(p.PutMeasures([]*study.Entry{measuredEntry(row, float64(step+2))}))
			case "add":
				must(p.Apply(Edit{Added: []File{file}}))
			case "remove":
				must(p.Apply(Edit{Changes: []Change{RemoveFile(file)}}))
			case "reread":
				check(p.PutSummaries([]File{file}))
			case "undo":
				must(p.Undo())
			case "redo":
				must(p.Redo())
			case "other":
				must(p.db.Exec(rapid.SampledFrom(byOthers).Draw(draw, "statement"), row))
			case "vacuum":
				must(p.db.Exec(`VACUUM`))
			}
			if rapid.Bool().Draw(draw, "pack") {
				p.finishPacking()
			}
			quick, slow := readEverything(p), readWithoutPacks(p)
			if !reflect.DeepEqual(quick, slow) {
				draw.Fatalf("the packs give %+v, and the rows %+v", quick, slow)
			}
		}
	})
}

func TestPacksThatCannotBeTrustedAreMadeAgain(t *testing.T) {
	withSmallPacks(t)
	const edit = `UPDATE decisions SET value = '{"Note":"unseen"}' WHERE key = '4';`
	for name, damage := range map[string]string{
		"other bytes":       `UPDATE packs SET value = CAST(replace(value, 'first', 'worst') AS BLOB)`,
		"cut short":         `UPDATE packs SET value = substr(value, 1, 9)`,
		"another's value":   `UPDATE packs SET (value, checksum) = (SELECT value, checksum FROM packs WHERE id = 2)`,
		"another program's": `UPDATE packs SET layout = 'other'`,
		"deleted":           `DELETE FROM packs`,
		"no table":          `DROP TABLE packs`,
		"a trigger is gone": `DROP TRIGGER decisions_before_update;` + edit,
		// This is what VACUUM is allowed to do.
		"numbered anew": `CREATE TEMP TABLE kept AS SELECT * FROM packs; UPDATE decisions SET rowid = rowid - 1;
			DELETE FROM packs; INSERT INTO packs SELECT * FROM kept;` + edit,
	} {
		t.Run(name, func(t *testing.T) {
			p := packedProject(t.TempDir())
			defer func() { check(p.Close()) }()
			const packs = 3 * (packedRecords / 3)
			if usablePacks(p) != packs {
				t.Fatalf("%d packs", usablePacks(p))
			}
			want := readEverything(p)
			if strings.HasSuffix(damage, edit) {
				want.state.Decisions["4"] = seis.Decision{Note: "unseen"}
			}
			must(p.db.Exec(damage))
			if !reflect.DeepEqual(readEverything(p), want) {
				t.Error("the project is not as it was")
			}
			p.finishPacking()
			if !reflect.DeepEqual(readEverything(p), want) || usablePacks(p) != packs || len(p.packing.damaged) > 0 {
				t.Errorf("%d packs were made again, of which %d are damaged", usablePacks(p), len(p.packing.damaged))
			}
			check(note(p, "4", "later"))
			if must(p.State()).Decisions["4"].Note != "later" {
				t.Error("an edit is hidden by a pack")
			}
		})
	}
}

func TestPacksAreWhatIsReadAlsoInACopy(t *testing.T) {
	withSmallPacks(t)
	p := packedProject(t.TempDir())
	defer func() { check(p.Close()) }()
	copied := must(p.CopyTo(filepath.Join(filepath.Dir(p.path), "copy.avacha")))
	defer func() { check(copied.Close()) }()
	// The rows are spoilt behind the triggers' backs.
	must(copied.db.Exec(`CREATE TEMP TABLE kept AS SELECT * FROM packs;
		UPDATE measures SET value = '' WHERE key = '0'; UPDATE sources SET summary = '' WHERE id = 1;
		UPDATE decisions SET value = '{}' WHERE key = '0'; INSERT OR IGNORE INTO packs SELECT * FROM kept`))
	if !reflect.DeepEqual(readEverything(copied), readEverything(p)) {
		t.Error("the rows were read, and not their packs")
	}
}

func TestPackedMeasuresOfAnotherMethodAreNotUsed(t *testing.T) {
	withSmallPacks(t)
	p := packedProject(t.TempDir())
	defer func() { check(p.Close()) }()
	must(p.db.Exec(`UPDATE notes SET value = '1' WHERE key = 'method'`))
	before := len(must(p.Measures()))
	check(p.Upgrade("basis"))
	after, former := len(must(p.Measures())), len(must(p.Former("basis", false)))
	if before+after > 0 || former != packedRecords {
		t.Errorf("%d measures before the upgrade, %d after it, and %d former ones", before, after, former)
	}
}

func TestASmallProjectHasNoPacks(t *testing.T) {
	p := packedProject(t.TempDir())
	defer func() { check(p.Close()) }()
	var objects int
	check(p.db.QueryRow(`SELECT count(*) FROM sqlite_schema WHERE sql LIKE '%packs%'`).Scan(&objects))
	if objects > 0 {
		t.Errorf("%d tables, indices and triggers are about packs", objects)
	}
}
