package project

import (
	"database/sql"
	"fmt"
	"hash/crc32"
	"math"
	"strings"
)

// A large project keeps its files, decisions and measures twice. The tables' rows are the project. A pack is a run
// of those rows, already decoded, which is read several times as fast. Rows that no pack holds are called loose.
//
// Triggers in the file delete a pack as soon as one of its rows changes, whichever program changes it. So no pack
// is ever out of date, earlier programs can go on editing the project, and deleting packs loses nothing.

// packsSchema has the value last, so that a trigger need not read through it.
const packsSchema = `CREATE TABLE packs (
	id INTEGER PRIMARY KEY,
	of_table TEXT NOT NULL,
	first_row INTEGER NOT NULL,
	last_row INTEGER NOT NULL,
	first_key NOT NULL,
	last_key NOT NULL,
	layout TEXT NOT NULL,
	checksum INTEGER NOT NULL,
	value BLOB NOT NULL
)`

// packedTable is a table that can have packs, with the column that is its primary key.
type packedTable struct{ name, key string }

var (
	sourcesTable   = packedTable{"sources", "id"}
	decisionsTable = packedTable{"decisions", "key"}
	measuresTable  = packedTable{"measures", "key"}
)

// run is the rows from one rowid to another, both included.
type run struct{ first, last int64 }

// pack is a row of the table of packs, without its value.
type pack struct {
	id int64
	run
}

// packObjects returns the statements that make the table of packs, its index and the triggers, by their names.
func packObjects() (names, statements []string) {
	names = []string{"packs", "packs_by_row"}
	statements = []string{packsSchema, `CREATE INDEX packs_by_row ON packs (of_table, last_row, first_row)`}
	for _, t := range []packedTable{sourcesTable, decisionsTable, measuresTable} {
		trigger := func(when string, rowids ...string) {
			name := t.name + "_" + strings.ToLower(strings.ReplaceAll(when, " ", "_"))
			statement := fmt.Sprintf("CREATE TRIGGER %s %s ON %s BEGIN\n", name, when, t.name)
			for _, rowid := range rowids {
				statement += t.deletePackOf(rowid)
			}
			names = append(names, name)
			statements = append(statements, statement+"END")
		}
		// INSERT OR REPLACE deletes the former row without a trigger of its own.
		trigger("BEFORE INSERT", t.rowidOf("NEW."+t.key))
		trigger("AFTER INSERT", "NEW.rowid")
		trigger("BEFORE UPDATE", "OLD.rowid", "NEW.rowid", t.rowidOf("NEW."+t.key))
		trigger("BEFORE DELETE", "OLD.rowid")
	}
	return names, statements
}

// rowidOf is the SQL for the rowid of the row with a key.
func (t packedTable) rowidOf(key string) string {
	return fmt.Sprintf("(SELECT rowid FROM %s WHERE %s = %s)", t.name, t.key, key)
}

func (t packedTable) deletePackOf(rowid string) string {
	const statement = "DELETE FROM packs WHERE first_row <= %[2]s AND id = " +
		"(SELECT id FROM packs WHERE of_table = '%[1]s' AND last_row >= %[2]s ORDER BY last_row LIMIT 1);\n"
	return fmt.Sprintf(statement, t.name, rowid)
}

// keepsPacks reports whether the project has the table of packs and all the triggers that keep them true.
func keepsPacks(tx *sql.Tx) (bool, error) {
	stored := map[string]bool{}
	scan := func(rows *sql.Rows) error {
		var statement string
		err := rows.Scan(&statement)
		stored[statement] = true
		return err
	}
	err := each(tx, scan, `SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL`)
	_, statements := packObjects()
	for _, statement := range statements {
		if !stored[statement] {
			return false, err
		}
	}
	return true, err
}

// startPacks makes the table of packs and the triggers, in the place of whatever is left of them.
func startPacks(tx *sql.Tx) error {
	names, statements := packObjects()
	script := "DROP TABLE IF EXISTS packs;\n"
	for _, name := range names {
		script += "DROP TRIGGER IF EXISTS " + name + ";\n"
	}
	_, err := tx.Exec(script + strings.Join(statements, ";\n"))
	return err
}

// usable is the SQL condition for the table's packs that can be read, given the layout as ?1.
// VACUUM may number the rows anew, without any trigger, so a pack's ends must still be the rows that they were.
func (t packedTable) usable() string {
	return fmt.Sprintf("layout = ?1 AND first_row IS %s AND last_row IS %s",
		t.rowidOf("first_key"), t.rowidOf("last_key"))
}

// packs lists the table's usable packs, in the order of their rows.
func (t packedTable) packs(tx *sql.Tx, layout string) ([]pack, error) {
	kept, err := keepsPacks(tx)
	if err != nil || !kept {
		return nil, err
	}
	var packs []pack
	scan := func(rows *sql.Rows) error {
		var p pack
		err := rows.Scan(&p.id, &p.first, &p.last)
		packs = append(packs, p)
		return err
	}
	query := `SELECT id, first_row, last_row FROM packs WHERE of_table = ?2 AND ` + t.usable() + ` ORDER BY last_row`
	err = each(tx, scan, query, layout, t.name)
	return packs, err
}

// looseRuns returns the rowids before, between and after some packs.
func looseRuns(packs []pack) []run {
	var runs []run
	next := int64(math.MinInt64)
	for _, p := range packs {
		if p.first > next {
			runs = append(runs, run{next, p.first - 1})
		}
		next = p.last + 1
	}
	return append(runs, run{next, math.MaxInt64})
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// checksumOf covers a pack's value, and the rows that it stands for.
func checksumOf(rows run, value []byte) int64 {
	ofRows := crc32.Checksum(fmt.Append(nil, rows.first, rows.last), castagnoli)
	return int64(crc32.Update(ofRows, castagnoli, value))
}
