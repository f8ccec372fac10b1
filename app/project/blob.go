package project

import (
	"database/sql"
	"database/sql/driver"
	"sync"

	"modernc.org/sqlite"
)

// The driver makes a new slice for every blob that a query returns, which for a large project's packs is a quarter
// of a gigabyte of garbage. An SQL function is shown the blob itself, and can copy it into a slice that is used again.

// taken is where the SQL function take_blob puts its argument. It is locked while a query with that function runs.
var taken struct {
	sync.Mutex
	blob []byte
}

func init() {
	take := func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
		blob, _ := args[0].([]byte)
		taken.blob = append(taken.blob[:0], blob...)
		return nil, nil
	}
	sqlite.MustRegisterFunction("take_blob", &sqlite.FunctionImpl{NArgs: 1, Scalar: take, VolatileArgs: true})
}

// fetchPack returns a pack's value, in the room of another one if that is enough, and its checksum.
func fetchPack(tx *sql.Tx, id int64, room []byte) (value []byte, checksum int64, err error) {
	taken.Lock()
	defer taken.Unlock()
	taken.blob = room[:0]
	err = tx.QueryRow(`SELECT checksum, take_blob(value) FROM packs WHERE id = ?`, id).Scan(&checksum, new(any))
	value = taken.blob
	taken.blob = nil
	return value, checksum, err
}
