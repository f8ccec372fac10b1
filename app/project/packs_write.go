package project

import (
	"database/sql"
	"fmt"
	"time"

	"avacha/processing/seis"
)

const (
	// mostLooseRows is how many rows of a table are not worth packing, as they are read in a twentieth of a second.
	// So a small project has no packs, and an edit seldom makes one.
	mostLooseRows = 2000
	// fewestPackRows keeps edits from breaking the packs into ever smaller ones.
	fewestPackRows = packRows / 5
	// packingTime is about how long one call of Pack keeps an edit waiting.
	packingTime = 30 * time.Millisecond
)

// packer is a rowKind of any type.
type packer interface {
	packable(tx *sql.Tx) ([]run, int, error)
	pack(tx *sql.Tx, runs []run, until time.Time) error
}

// noteDamaged has the next Pack make those packs again.
func (p *Project) noteDamaged(packs []pack) {
	p.packing.Lock()
	defer p.packing.Unlock()
	p.damaged = append(p.damaged, packs...)
	p.packedAt = seis.Opt[int64]{}
}

// Pack works for a moment at making a large project quick to open, and reports whether there is more to do.
// It is not an edit.
func (p *Project) Pack() (more bool, err error) {
	err = p.transact(func(tx *sql.Tx) error {
		p.packing.Lock()
		defer p.packing.Unlock()
		var written int64
		err := tx.QueryRow(`SELECT total_changes()`).Scan(&written)
		if err != nil || p.packedAt == seis.Some(written) {
			return err
		}
		damaged := p.damaged
		p.damaged = nil
		for _, pack := range damaged {
			_, err := tx.Exec(`DELETE FROM packs WHERE id = ?`, pack.id)
			if err != nil {
				return err
			}
		}
		for _, kind := range []packer{fileRows, decisionRows, measureRows} {
			runs, rows, err := kind.packable(tx)
			if err != nil {
				return err
			}
			if rows > mostLooseRows {
				more = true
				return kind.pack(tx, runs, time.Now().Add(packingTime))
			}
		}
		p.packedAt = seis.Some(written)
		return nil
	})
	return more && err == nil, err
}

// packable returns the first runs of loose rows that are worth a pack. It counts their rows only as far
// as is needed to tell that there are more than mostLooseRows.
func (k rowKind[T]) packable(tx *sql.Tx) (runs []run, rows int, err error) {
	_, layout := k.codec()
	packs, err := k.packs(tx, layout)
	if err != nil {
		return nil, 0, err
	}
	query := fmt.Sprintf(`SELECT count(*) FROM (SELECT 1 FROM %s WHERE rowid BETWEEN ? AND ? LIMIT %d)`,
		k.name, mostLooseRows+1)
	for _, loose := range looseRuns(packs) {
		var count int
		err = tx.QueryRow(query, loose.first, loose.last).Scan(&count)
		if count >= fewestPackRows {
			runs = append(runs, loose)
			rows += count
		}
		if err != nil || rows > mostLooseRows {
			break
		}
	}
	return runs, rows, err
}

// pack makes packs of those runs, and at least one, until a time.
func (k rowKind[T]) pack(tx *sql.Tx, runs []run, until time.Time) error {
	err := k.clearForPacks(tx)
	if err != nil {
		return err
	}
	for _, loose := range runs {
		for {
			b, err := k.read(tx, loose)
			if err != nil {
				return err
			}
			if len(b.rowids) < fewestPackRows {
				break
			}
			rows := run{b.rowids[0], b.rowids[len(b.rowids)-1]}
			err = k.insertPack(tx, rows, b)
			if err != nil || time.Now().After(until) {
				return err
			}
			loose.first = rows.last + 1
		}
	}
	return nil
}

// clearForPacks leaves the table only its usable packs. The triggers count on no two packs having a row in common.
func (k rowKind[T]) clearForPacks(tx *sql.Tx) error {
	kept, err := keepsPacks(tx)
	if err != nil {
		return err
	}
	if !kept {
		return startPacks(tx)
	}
	_, layout := k.codec()
	_, err = tx.Exec(`DELETE FROM packs WHERE of_table = ?2 AND NOT (`+k.usable()+`)`, layout, k.name)
	return err
}

func (k rowKind[T]) insertPack(tx *sql.Tx, rows run, b batch[T]) error {
	decoded, err := b.decode()
	if err != nil {
		return err
	}
	codec, layout := k.codec()
	value, err := codec.Encode(decoded)
	if err != nil {
		return err
	}
	const insert = `INSERT INTO packs VALUES (NULL, ?1, ?2, ?3,
		(SELECT %[2]s FROM %[1]s WHERE rowid = ?2), (SELECT %[2]s FROM %[1]s WHERE rowid = ?3), ?4, ?5, ?6)`
	_, err = tx.Exec(fmt.Sprintf(insert, k.name, k.key),
		k.name, rows.first, rows.last, layout, checksumOf(rows, value), value)
	return err
}
