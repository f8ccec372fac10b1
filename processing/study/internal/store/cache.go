// Package store fetches the samples and responses of scanned files. It reads no more of a file than a record needs,
// bounds what stays in memory, and fails if a file is no longer the one that was scanned.
package store

import (
	"fmt"
	"io/fs"
	"os"
	"sync"

	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study/internal/scan"
)

const (
	// cacheBytes bounds what a cache keeps in memory between uses.
	cacheBytes = 24 << 20
	// spoolBytes bounds the temporary files that are kept: 30 channel-days at 100 Hz.
	spoolBytes = 2 << 30
)

// Cache keeps responses apart from samples, since they serve many records and samples would crowd them out.
// The zero value is ready for use, with one set of import settings, and is safe for concurrent use.
type Cache struct {
	waveforms, metadata, spools recentFiles

	mu    sync.Mutex
	known map[*scan.Source]*knownFile
}

// Trace returns the trace at a place in a file. digest is the scan.SampleDigest that it had when it was scanned.
func (c *Cache) Trace(
	file *scan.Source, place scan.TracePlace, digest uint64, options settings.Import,
) (*Trace, error) {
	known := c.know(file, options)
	layout := scan.LayoutOf(known.Source, place)
	if layout != nil {
		return inFile(known.Path, layout), known.verify()
	}
	decoded, err := c.decoded(known, options)
	if err != nil {
		return nil, err
	}
	trace := decoded.traces[place]
	if trace == nil || trace.digest != digest {
		return nil, fmt.Errorf("%s no longer reads as it did when it was imported", known.Path)
	}
	return decoded.stored(trace)
}

// Epochs returns the responses in a file. They are shared, and must not be modified.
func (c *Cache) Epochs(file *scan.Source, options settings.Import) ([]seis.Epoch, error) {
	decoded, err := c.decoded(c.know(file, options), options)
	if err != nil {
		return nil, err
	}
	return decoded.epochs, nil
}

func (c *Cache) decoded(known *knownFile, options settings.Import) (*decodedFile, error) {
	switch {
	case known.spooled:
		// A spool may be kept for a long time, so the file is looked at each time.
		err := known.verify()
		if err != nil {
			return nil, err
		}
		return c.spools.get(known.Source, options, known.sampleBytes, spoolBytes)
	case known.sampleBytes > 0:
		// A header's words may be slices of the whole text.
		return c.waveforms.get(known.Source, options, known.sampleBytes+known.Size, cacheBytes)
	}
	// Responses are taken to need a quarter of the room of their text.
	return c.metadata.get(known.Source, options, known.Size/4, cacheBytes)
}

func (c *Cache) know(file *scan.Source, options settings.Import) *knownFile {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.known == nil {
		c.known = map[*scan.Source]*knownFile{}
	}
	if c.known[file] == nil {
		read := scan.ReadAs(file, options)
		c.known[file] = &knownFile{
			Source:      read,
			sampleBytes: bytesPerSample * samplesToDecode(read),
			spooled:     NeedsSpool(read),
		}
	}
	return c.known[file]
}

// knownFile is a file that records have been loaded from.
type knownFile struct {
	*scan.Source
	// sampleBytes is the size of the samples that have no layout, and spooled says that they go to a spool.
	sampleBytes int64
	spooled     bool

	mu sync.Mutex
	// checked is the file as it was when its checksum was last found right, or nil.
	checked fs.FileInfo
}

// verify spares a long file its checksum for every record. That is compared before the first, and again
// whenever the file's size or time changes. Each extent that is read has a checksum of its own besides.
func (k *knownFile) verify() error {
	k.mu.Lock()
	defer k.mu.Unlock()
	now, err := os.Stat(k.Path)
	if err == nil && k.checked != nil && now.Size() == k.checked.Size() && now.ModTime().Equal(k.checked.ModTime()) {
		return nil
	}
	err = scan.VerifyChecksum(k.Source)
	if err != nil {
		return err
	}
	k.checked = now
	return nil
}
