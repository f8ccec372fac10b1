package seisan

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	lineBytes          = 80
	channelHeaderBytes = 1040
)

var (
	errCut   = errors.New("the file ends")
	errMarks = errors.New("the marks around a record do not agree")
)

// records reads Fortran's unformatted records, each of which has its length before and after it.
// Version 6 on the PC marks pieces of up to 128 bytes with one byte, and starts with a K.
type records struct {
	rest      []byte
	order     binary.ByteOrder
	markBytes int
}

// open finds the kind of marks from those around the first line.
func open(data []byte) (*records, bool) {
	kinds := []records{
		{data, binary.LittleEndian, 4}, {data, binary.BigEndian, 4},
		{data, binary.LittleEndian, 8}, {data, binary.BigEndian, 8},
	}
	if bytes.HasPrefix(data, []byte("K")) {
		kinds = []records{{data[1:], binary.LittleEndian, 1}}
	}
	for _, kind := range kinds {
		ahead := kind
		line, err := ahead.piece()
		if err == nil && len(line) == lineBytes && ahead.nextLength() == lineBytes {
			return &kind, true
		}
	}
	return nil, false
}

// nextLength is the length in the mark that comes next, or 0 if there is none.
func (r *records) nextLength() uint64 {
	const longestPiece = 128
	if len(r.rest) < r.markBytes {
		return 0
	}
	switch r.markBytes {
	case 1:
		// A piece that another follows is marked 128 or 129.
		return uint64(min(r.rest[0], longestPiece))
	case 4:
		return uint64(r.order.Uint32(r.rest))
	}
	return r.order.Uint64(r.rest)
}

// piece returns what lies between two marks. With errCut it returns what there is of it.
func (r *records) piece() ([]byte, error) {
	if len(r.rest) < r.markBytes {
		return nil, errCut
	}
	length := r.nextLength()
	body := r.rest[r.markBytes:]
	if length > uint64(len(body)) || len(body)-int(length) < r.markBytes {
		r.rest = nil
		return body[:min(length, uint64(len(body)))], errCut
	}
	r.rest = body[length:]
	if r.nextLength() != length {
		return nil, errMarks
	}
	r.rest = r.rest[r.markBytes:]
	return body[:length], nil
}

// next returns a record. Its expected size is needed only where it comes in pieces.
func (r *records) next(expectedBytes int) ([]byte, error) {
	if r.markBytes > 1 {
		return r.piece()
	}
	record := make([]byte, 0, min(expectedBytes, len(r.rest)))
	for len(record) < expectedBytes {
		piece, err := r.piece()
		record = append(record, piece...)
		if err != nil {
			return record, err
		}
	}
	return record, nil
}
