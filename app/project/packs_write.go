package project

import (
	"database/sql"
	"fmt"
	"sync"
	"time"

	"avacha/processing/seis"
)

// These are variables so that tests can pack a small project.
var (
	// packRows is the most rows in a pack, and in a batch of loose ones. An edit of one row makes that many loose.
	packRows = 250
	// fewestPackRows keeps edits from breaking the packs into ever smaller ones.
	fewestPackRows = 50
	// mostLooseRows is how many rows of a table are not worth packing, as they are read in a twentieth of a second.
	// So a small project has no packs, and an edit seldom makes one.
	mostLooseRows = 2000
)

// packingTime is about how long one call of Pack keeps an edit waiting.
const packingTime = 30 * time.Millisecond

// packer is a rowKind of any type.
type packer interface {
	packable(tx *sql.Tx) ([]run, error)
	pack(tx *sql.Tx, runs []run) (left []run, err error)
}

// packing is how far Pack has come.
type packing struct {
	sync.Mutex
	// damaged are the packs that could not be read.
	damaged []pack
	// left are the runs of loose rows that are yet to be packed, all of one kind.
	kind packer
	left []run
	// doneAt is how many rows had been written when there was last nothing to pack.
	doneAt seis.Opt[int64]
}

// noteDamaged has the next Pack delete those packs.
func (p *packing) noteDamaged(packs []pack) {
	p.Lock()
	defer p.Unlock()
	p.damaged = append(p.damaged, packs...)
	p.doneAt = seis.Opt[int64]{}
}

// Pack works for a moment at making a large project quick to open, and reports whether there may be more to do.
// It is not an edit.
func (p *Project) Pack() (more bool, err error) {
	// Looking for loose rows takes a while too, and is not worth it after each edit.
	const leastWritten = 200
	return p.packAfter(leastWritten)
}

// finishPacking packs all that is worth it, as far as that can be done.
func (p *Project) finishPacking() {
	for more := true; more; {
		more, _ = p.packAfter(1) // the project is whole without packs
	}
}

// packAfter is Pack, which starts anew only if that many rows have been written since it last finished.
func (p *Project) packAfter(leastWritten int64) (more bool, err error) {
	p.written.Store(true)
	err = p.transact(func(tx *sql.Tx) (err error) {
		more, err = p.packing.step(tx, leastWritten)
		return err
	})
	return more && err == nil, err
}

func (p *packing) step(tx *sql.Tx, leastWritten int64) (more bool, err error) {
	p.Lock()
	defer p.Unlock()
	if len(p.left) == 0 {
		err = p.plan(tx, leastWritten)
		return len(p.left) > 0, err
	}
	p.left, err = p.kind.pack(tx, p.left)
	return true, err
}

// plan finds the first table that is worth packing, if there is one.
func (p *packing) plan(tx *sql.Tx, leastWritten int64) error {
	var written int64
	err := tx.QueryRow(`SELECT total_changes()`).Scan(&written)
	if err != nil || p.doneAt.OK && written-p.doneAt.V < leastWritten {
		return err
	}
	p.doneAt = seis.Opt[int64]{}
	damaged := p.damaged
	p.damaged = nil
	for _, pack := range damaged {
		_, err = tx.Exec(`DELETE FROM packs WHERE id = ?`, pack.id)
		if err != nil {
			return err
		}
	}
	for _, p.kind = range []packer{fileRows, decisionRows, measureRows} {
		p.left, err = p.kind.packable(tx)
		if err != nil || len(p.left) > 0 {
			return err
		}
	}
	p.doneAt = seis.Some(written)
	return nil
}

// packable returns the runs of loose rows, or none if they are too few to be worth packing.
func (k rowKind[T]) packable(tx *sql.Tx) ([]run, error) {
	_, layout := k.codec()
	packs, err := k.packs(tx, layout)
	if err != nil {
		return nil, err
	}
	query := fmt.Sprintf(`SELECT count(*) FROM (SELECT 1 FROM %s WHERE rowid BETWEEN ? AND ? LIMIT %d)`,
		k.name, mostLooseRows+1)
	runs := looseRuns(packs)
	rows := 0
	for _, loose := range runs {
		var count int
		err = tx.QueryRow(query, loose.first, loose.last).Scan(&count)
		if err != nil {
			return nil, err
		}
		if count >= fewestPackRows {
			rows += count
		}
		if rows > mostLooseRows {
			return runs, nil
		}
	}
	return nil, nil
}

// pack makes packs of the first of some runs for packingTime, and returns what is left of them.
func (k rowKind[T]) pack(tx *sql.Tx, runs []run) ([]run, error) {
	kept, err := keepsPacks(tx)
	if err == nil && !kept {
		err = startPacks(tx)
	}
	start := time.Now()
	for err == nil && len(runs) > 0 {
		var b batch[T]
		b, err = k.read(tx, runs[0])
		if err != nil || len(b.rowids) < fewestPackRows {
			runs = runs[1:]
			continue
		}
		rows := run{b.rowids[0], b.rowids[len(b.rowids)-1]}
		err = k.insertPack(tx, rows, b)
		runs[0].first = rows.last + 1
		if time.Since(start) > packingTime {
			break
		}
	}
	return runs, err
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
	// The triggers count on no two packs having a row in common. Those in the way are of another program's layout,
	// or are for rows that have been numbered anew.
	const inTheWay = `DELETE FROM packs WHERE of_table = ? AND last_row >= ? AND first_row <= ?`
	_, err = tx.Exec(inTheWay, k.name, rows.first, rows.last)
	if err != nil {
		return err
	}
	const insert = `INSERT INTO packs VALUES (NULL, ?1, ?2, ?3,
		(SELECT %[2]s FROM %[1]s WHERE rowid = ?2), (SELECT %[2]s FROM %[1]s WHERE rowid = ?3), ?4, ?5, ?6)`
	_, err = tx.Exec(fmt.Sprintf(insert, k.name, k.key),
		k.name, rows.first, rows.last, layout, checksumOf(rows, value), value)
	return err
}
