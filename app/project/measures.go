package project

import (
	"bytes"
	"database/sql"
	"encoding/gob"
	"fmt"
	"slices"
	"strings"
	"sync"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Measures can always be made again, so unlike all else they are stored for speed, as gob.
//
// What many records' measures share is kept once, as a layout. It is the start of their gob stream,
// which describes the types, followed by the names of the columns that the program computed.

// firstColumns are those of a layout that names none.
const firstColumns = `pga pgv pgd arias cav d5_95 d5_75 d_half_peak fsa_0.5 fsa_1 fsa_2 fsa_3 fsa_5 fsa_10 fsa_16
	psa_0.01 psa_0.02 psa_0.03 psa_0.05 psa_0.075 psa_0.1 psa_0.15 psa_0.2 psa_0.25 psa_0.3 psa_0.4 psa_0.5
	psa_0.75 psa_1 psa_1.5 psa_2 psa_3 psa_4 psa_5 psa_7.5 psa_10
	trms_0.5_1 trms_1_2 trms_2_4 trms_4_8 trms_8_16 trms_0.5_16
	kappa_s kappa_se_s m0_nm f0_hz mw_spectral stress_drop_mpa`

// Stored is a record's measures with the signature of what they were made from.
type Stored struct {
	// Signature is "" for measures that were stored before one of today's columns existed. They
	// are then stale, whatever the record's signature is.
	Signature string
	Measures  *measure.Measures
}

// layouts are a project's, by their ids.
type layouts map[int64][]byte

func readLayouts(tx *sql.Tx) (layouts, error) {
	all := layouts{}
	return all, each(tx, func(rows *sql.Rows) error {
		var layout int64
		var data []byte
		err := rows.Scan(&layout, &data)
		all[layout] = data
		return err
	}, `SELECT id, value FROM layouts`)
}

// decoder reads measures of any of a project's layouts.
type decoder struct {
	stream   bytes.Buffer
	byLayout map[int64]*gob.Decoder
	// complete holds the layouts that have all of today's columns.
	complete map[int64]bool
}

func (all layouts) decoder() *decoder {
	d := &decoder{byLayout: map[int64]*gob.Decoder{}, complete: map[int64]bool{}}
	for layout, data := range all {
		d.byLayout[layout] = gob.NewDecoder(&d.stream)
		// This teaches the decoder the types, and leaves the columns' names in the stream.
		d.decode(layout, data)
		d.complete[layout] = hasAllColumns(d.stream.String())
	}
	return d
}

// hasAllColumns reports whether a layout's list of names has every measure that is computed today.
func hasAllColumns(names string) bool {
	if names == "" {
		names = firstColumns
	}
	stored := strings.Fields(names)
	for _, column := range measure.Columns() {
		if !slices.Contains(stored, column.Name) {
			return false
		}
	}
	return true
}

// decode returns nil for what cannot be decoded.
func (d *decoder) decode(layout int64, data []byte) *measure.Measures {
	gobDecoder, known := d.byLayout[layout]
	if !known {
		return nil
	}
	d.stream.Reset()
	d.stream.Write(data)
	measures := new(measure.Measures)
	err := gobDecoder.Decode(measures)
	if err != nil {
		return nil
	}
	return measures
}

// measureRow is a row of the table of measures, decoded. Measures is nil if they could not be.
type measureRow struct {
	Key       seis.RecordKey
	Signature string
	Layout    int64
	Measures  *measure.Measures
}

var measureRows = newRowKind(measuresTable, fetchMeasures)

func fetchMeasures(tx *sql.Tx, within run) (batch[measureRow], error) {
	var b batch[measureRow]
	known, err := readLayouts(tx)
	if err != nil {
		return b, err
	}
	var measured []measureRow
	var encoded [][]byte
	err = measuresTable.fetch(tx, within, `key, signature, layout, value`, func(rows *sql.Rows) error {
		var rowid int64
		var row measureRow
		var data []byte
		err := rows.Scan(&rowid, &row.Key, &row.Signature, &row.Layout, &data)
		b.rowids = append(b.rowids, rowid)
		measured = append(measured, row)
		encoded = append(encoded, data)
		return err
	})
	b.decode = func() ([]measureRow, error) {
		decoder := known.decoder()
		for i := range measured {
			measured[i].Measures = decoder.decode(measured[i].Layout, encoded[i])
		}
		return measured, nil
	}
	return b, err
}

// Measures reads the stored measures. Those of another method, and any that cannot be decoded, are
// left out, to be made again.
func (p *Project) Measures() (map[seis.RecordKey]Stored, error) {
	stored := map[seis.RecordKey]Stored{}
	return stored, p.transact(func(tx *sql.Tx) error {
		method, err := methodOf(tx)
		if err != nil || method != measure.MethodVersion {
			return err
		}
		known, err := readLayouts(tx)
		if err != nil {
			return err
		}
		complete := known.decoder().complete
		var mu sync.Mutex
		return measureRows.readAll(p, tx, func(rows []measureRow) {
			mu.Lock()
			defer mu.Unlock()
			for _, row := range rows {
				if !complete[row.Layout] {
					row.Signature = ""
				}
				stored[row.Key] = Stored{Signature: row.Signature, Measures: row.Measures}
			}
		})
	})
}

// PutMeasures stores the entries' measures. It is not an edit.
func (p *Project) PutMeasures(entries []*study.Entry) error {
	// The idle update makes SQLite return the id of a layout that is there already.
	const putLayout = `INSERT INTO layouts (value) VALUES (?) ON CONFLICT DO UPDATE SET id = id RETURNING id`
	const putMeasures = `INSERT OR REPLACE INTO measures VALUES (?, ?, ?, ?)`

	var stream bytes.Buffer
	encoder := gob.NewEncoder(&stream)
	err := encoder.Encode(measure.Measures{})
	if err != nil {
		return err
	}
	for _, column := range measure.Columns() {
		stream.WriteString(column.Name + "\n")
	}
	return p.transactMany(func(tx *prepared) error {
		var layout int64
		err := tx.QueryRow(putLayout, stream.Bytes()).Scan(&layout)
		if err != nil {
			return err
		}
		for _, entry := range entries {
			stream.Reset()
			err = encoder.Encode(entry.Measures)
			if err != nil {
				return fmt.Errorf("the measures of %s: %w", entry.Label(), err)
			}
			_, err = tx.Exec(putMeasures, string(entry.Key), entry.Signature, layout, stream.Bytes())
			if err != nil {
				return err
			}
		}
		return nil
	})
}
