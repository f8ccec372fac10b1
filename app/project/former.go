package project

import (
	"database/sql"
	"encoding/json"
	"fmt"

	"avacha/processing/measure"
	"avacha/processing/seis"
)

// formerSchema keeps the measures of the method before this one, until the method changes again.
const formerSchema = `
CREATE TABLE former_measures (
	key TEXT PRIMARY KEY,
	method INTEGER NOT NULL,
	basis TEXT NOT NULL,
	decision TEXT NOT NULL,
	told INTEGER NOT NULL,
	layout INTEGER NOT NULL REFERENCES layouts,
	value BLOB NOT NULL
);
`

// Former is a record's measures as another method made them.
type Former struct {
	Measures *measure.Measures
	Method   int
	// Decision and Basis are as they were when the method changed: the record's decision, and a digest of
	// the project's settings and files.
	Decision seis.Decision
	Basis    string
	// Told says that the analyst has been shown how they moved.
	Told bool
}

// asFormer selects the stored measures as rows of former_measures, given a method and a basis.
const asFormer = `SELECT key, ?, ?, coalesce(decisions.value, '{}'), 0, layout, measures.value
	FROM measures LEFT JOIN decisions USING (key)`

// setAside moves the stored measures to the former ones. Former ones that the analyst has not been
// told of are not replaced, as those are the numbers that were last seen.
func setAside(tx *sql.Tx, method int, basis string) error {
	_, err := tx.Exec(`DELETE FROM former_measures WHERE told`)
	if err != nil {
		return err
	}
	_, err = tx.Exec(`INSERT OR IGNORE INTO former_measures `+asFormer, method, basis)
	if err != nil {
		return err
	}
	_, err = tx.Exec(`DELETE FROM measures`)
	return err
}

// Former reads the former measures: all of them, or only those that the analyst has not been told of.
// Of a project that has not been upgraded it reads what Upgrade would leave, given that basis.
// Any that cannot be decoded are left out.
func (p *Project) Former(basis string, untoldOnly bool) (map[seis.RecordKey]Former, error) {
	former := map[seis.RecordKey]Former{}
	err := p.transact(func(tx *sql.Tx) error {
		version, err := formatOf(tx)
		if err != nil {
			return err
		}
		method, err := methodOf(tx)
		if err != nil {
			return err
		}
		if method != measure.MethodVersion {
			// As setAside would: the stored measures become former ones, and those already told of go.
			untoldOnly = true
			err = readFormer(tx, former, asFormer, method, basis)
			if err != nil {
				return err
			}
		}
		if version == 1 {
			return nil // it has no table of former measures
		}
		return readFormer(tx, former, `SELECT * FROM former_measures WHERE NOT (told AND ?)`, untoldOnly)
	})
	return former, err
}

func readFormer(tx *sql.Tx, into map[seis.RecordKey]Former, query string, args ...any) error {
	known, err := readLayouts(tx)
	if err != nil {
		return err
	}
	decoder := known.decoder()
	return each(tx, func(rows *sql.Rows) error {
		var f Former
		var key string
		var layout int64
		var decision, data sql.RawBytes
		err := rows.Scan(&key, &f.Method, &f.Basis, &decision, &f.Told, &layout, &data)
		if err != nil {
			return err
		}
		err = json.Unmarshal(decision, &f.Decision)
		if err != nil {
			return fmt.Errorf("%w: the decision for %s: %w", ErrDamaged, key, err)
		}
		f.Measures = decoder.decode(layout, data)
		if f.Measures != nil {
			into[seis.RecordKey(key)] = f
		}
		return nil
	}, query, args...)
}

// HasUntold reports whether an upgraded project has former measures that the analyst has not been told of.
func (p *Project) HasUntold() (untold bool, err error) {
	err = p.db.QueryRow(`SELECT EXISTS (SELECT 1 FROM former_measures WHERE NOT told)`).Scan(&untold)
	return untold, explain(p.path, err)
}

// MarkTold notes that the analyst has been told of all former measures but those records'. It is not an edit.
func (p *Project) MarkTold(except []seis.RecordKey) error {
	if except == nil {
		except = []seis.RecordKey{} // JSON's null would be NULL in SQL, and NOT IN would then match no row
	}
	keys, err := json.Marshal(except)
	if err != nil {
		return err
	}
	_, err = p.db.Exec(`UPDATE former_measures SET told = 1
		WHERE NOT told AND key NOT IN (SELECT value FROM json_each(?))`, string(keys))
	return explain(p.path, err)
}
