package project

import (
	"bytes"
	"database/sql"
	"encoding/gob"
	"fmt"

	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/study"
)

// Measures can always be made again, so unlike all else they are stored for speed: as gob,
// with the description of their types, which a gob stream starts with, kept once as a layout.

// Stored is a record's measures with the signature of what they were made from.
type Stored struct {
	Signature string
	Measures  *measure.Measures
}

// decoder reads measures of any of a project's layouts.
type decoder struct {
	stream   bytes.Buffer
	byLayout map[int64]*gob.Decoder
}

func newDecoder(tx *sql.Tx) (*decoder, error) {
	d := &decoder{byLayout: map[int64]*gob.Decoder{}}
	return d, each(tx, func(rows *sql.Rows) error {
		var layout int64
		var data sql.RawBytes
		err := rows.Scan(&layout, &data)
		d.byLayout[layout] = gob.NewDecoder(&d.stream)
		d.decode(layout, data)
		return err
	}, `SELECT id, value FROM layouts`)
}

// decode returns nil for what cannot be decoded.
func (d *decoder) decode(layout int64, data []byte) *measure.Measures {
	d.stream.Reset()
	d.stream.Write(data)
	m := new(measure.Measures)
	if d.byLayout[layout] == nil || d.byLayout[layout].Decode(m) != nil {
		return nil
	}
	return m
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
		decoder, err := newDecoder(tx)
		if err != nil {
			return err
		}
		return each(tx, func(rows *sql.Rows) error {
			var key, signature string
			var layout int64
			var data sql.RawBytes
			err := rows.Scan(&key, &signature, &layout, &data)
			stored[seis.RecordKey(key)] = Stored{signature, decoder.decode(layout, data)}
			return err
		}, `SELECT key, signature, layout, value FROM measures`)
	})
}

// PutMeasures stores the entries' measures. It is not an edit.
func (p *Project) PutMeasures(entries []*study.Entry) error {
	var stream bytes.Buffer
	encoder := gob.NewEncoder(&stream)
	if err := encoder.Encode(measure.Measures{}); err != nil {
		return err
	}
	return p.transact(func(tx *sql.Tx) error {
		var layout int64
		err := tx.QueryRow(`INSERT INTO layouts (value) VALUES (?) ON CONFLICT DO UPDATE SET id = id RETURNING id`, stream.Bytes()).Scan(&layout)
		for i := 0; err == nil && i < len(entries); i++ {
			stream.Reset()
			if err = encoder.Encode(entries[i].Measures); err != nil {
				return fmt.Errorf("the measures of %s: %w", entries[i].Label(), err)
			}
			_, err = tx.Exec(`INSERT OR REPLACE INTO measures VALUES (?, ?, ?, ?)`, string(entries[i].Key), entries[i].Signature, layout, stream.Bytes())
		}
		return err
	})
}
