package formats

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"

	"avacha/processing/seis"
)

// miniSEED 2 has no field for a unit or a band. SEED's blockette 2000 holds opaque data, which readers
// pass over. Ours has the one header field notesOwner, and then text: "unit=cm/s2 f1_hz=0.5 f2_hz=16".

const (
	notesOwner = "AVACHA~"
	unitKey    = "unit"
)

// Where the fields of blockette 2000 start, in bytes. Its type and the place of the next blockette come first.
const (
	opaqueLengthAt     = 4
	opaqueDataOffsetAt = 6
	opaqueWordOrderAt  = 12
	opaqueFieldCountAt = 14
	opaqueFieldsAt     = 15

	notesTextAt = opaqueFieldsAt + len(notesOwner)
)

// notesBlockette returns the last blockette of a big-endian record, or nil unless the trace is ground motion
// with a band.
func notesBlockette(t *seis.Trace) []byte {
	const bigEndian = 1
	notes := bandNotes(t.Header)
	if len(notes) == 0 || !t.Unit.Physical() {
		return nil
	}
	b := make([]byte, opaqueFieldsAt)
	b = fmt.Appendf(b, "%s%s=%s", notesOwner, unitKey, t.Unit)
	for _, note := range notes {
		b = fmt.Appendf(b, " %s=%s", note.key, note.value)
	}
	binary.BigEndian.PutUint16(b, opaqueBlockette)
	binary.BigEndian.PutUint16(b[opaqueLengthAt:], uint16(len(b)))
	binary.BigEndian.PutUint16(b[opaqueDataOffsetAt:], uint16(notesTextAt))
	b[opaqueWordOrderAt] = bigEndian
	b[opaqueFieldCountAt] = 1
	return b
}

// ourNotes returns the text of the blockette 2000 that b starts with, or nil if that is not ours or not whole.
func ourNotes(b []byte, order binary.ByteOrder) []byte {
	if len(b) < notesTextAt || !bytes.HasPrefix(b[opaqueFieldsAt:], []byte(notesOwner)) {
		return nil
	}
	length := int(order.Uint16(b[opaqueLengthAt:]))
	if length < notesTextAt || length > min(len(b), writtenNotedDataOffset) {
		return nil
	}
	return b[notesTextAt:length]
}

// readMiniSEEDNotes gives a trace the unit and the band in a text of notes. Without a unit it stays in counts.
func readMiniSEEDNotes(t *seis.Trace, text string) {
	notes := map[string]string{}
	for note := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(note, "=")
		notes[key] = value
	}
	unit := seis.Unit(notes[unitKey])
	if unit.Physical() {
		t.Unit = unit
		readBandNotes(&t.Header, notes)
	}
}
