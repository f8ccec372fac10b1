package project

import (
	"cmp"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"avacha/app/project/internal/compact"
)

// packVersion is raised when a row is decoded to other values than it was, while their types stay as they are.
const packVersion = 1

// rowKind says how the rows of a table become values of the type T.
type rowKind[T any] struct {
	packedTable
	// read fetches the first packRows rows of a run.
	read func(tx *sql.Tx, within run) (batch[T], error)
	// codec returns the one for T, and what stands for its layout.
	codec func() (compact.Codec[T], string)
}

// batch is some rows as they are stored.
type batch[T any] struct {
	rowids []int64
	// decode needs no transaction, and may run on any goroutine.
	decode func() ([]T, error)
}

func newRowKind[T any](table packedTable, read func(*sql.Tx, run) (batch[T], error)) rowKind[T] {
	codec := sync.OnceValues(func() (compact.Codec[T], string) {
		codec, err := compact.For[T]()
		if err != nil {
			panic(err) // a field of a type that cannot be packed, which any test of a project shows
		}
		return codec, fmt.Sprintf("%.12x", sha256.Sum256(fmt.Append(nil, packVersion, codec.Layout())))
	})
	return rowKind[T]{table, read, codec}
}

// fetch calls scan for the first packRows rows of a run. The columns follow the rowid.
func (t packedTable) fetch(tx *sql.Tx, within run, columns string, scan func(*sql.Rows) error) error {
	query := fmt.Sprintf(`SELECT rowid, %s FROM %s WHERE rowid BETWEEN ? AND ? ORDER BY rowid LIMIT %d`,
		columns, t.name, packRows)
	return each(tx, scan, query, within.first, within.last)
}

// readAll hands all of a table's rows to use, some at a time and in no order, and use must not keep the slice.
// Decoding takes most of the time, so that and use run on all cores while the next rows are fetched.
func (k rowKind[T]) readAll(p *Project, tx *sql.Tx, use func([]T)) error {
	_, layout := k.codec()
	packs, err := k.packs(tx, layout)
	if err != nil {
		return err
	}
	read, damaged := k.readPacks(tx, packs, use)
	p.packing.noteDamaged(damaged)
	var decoding errgroup.Group
	decoding.SetLimit(runtime.GOMAXPROCS(0))
	hand := func(b batch[T]) {
		decoding.Go(func() error {
			rows, err := b.decode()
			use(rows)
			return err
		})
	}
	for _, loose := range looseRuns(read) {
		err = cmp.Or(err, k.eachBatch(tx, loose, hand))
	}
	return cmp.Or(err, decoding.Wait())
}

// eachBatch fetches all the rows of a run.
func (k rowKind[T]) eachBatch(tx *sql.Tx, within run, use func(batch[T])) error {
	for {
		b, err := k.read(tx, within)
		if err != nil || len(b.rowids) == 0 {
			return err
		}
		use(b)
		if len(b.rowids) < packRows {
			return nil
		}
		within.first = b.rowids[len(b.rowids)-1] + 1
	}
}

// readPacks returns the packs that it could read, in their order, and the others.
func (k rowKind[T]) readPacks(tx *sql.Tx, packs []pack, use func([]T)) (read, damaged []pack) {
	codec, _ := k.codec()
	// A pack has one of these from its fetching to its decoding. With one more than the cores, none is idle.
	type room struct {
		value []byte
		rows  []T
	}
	rooms := make(chan room, runtime.GOMAXPROCS(0)+1)
	for range cap(rooms) {
		rooms <- room{}
	}
	var decoding sync.WaitGroup
	whole := make([]bool, len(packs))
	for i, p := range packs {
		free := <-rooms
		value, checksum, err := fetchPack(tx, p.id, free.value)
		decoding.Go(func() {
			if err == nil && checksumOf(p.run, value) == checksum {
				free.rows, err = codec.Decode(value, free.rows)
				whole[i] = err == nil
				use(free.rows)
			}
			rooms <- room{value, free.rows}
		})
	}
	decoding.Wait()
	for i, p := range packs {
		if whole[i] {
			read = append(read, p)
		} else {
			damaged = append(damaged, p)
		}
	}
	return read, damaged
}
