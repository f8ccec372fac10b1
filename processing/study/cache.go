package study

import (
	"container/list"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"avacha/processing/settings"
)

const (
	// cacheBytes bounds what a cache keeps in memory between uses.
	cacheBytes = 24 << 20
	// spoolBytes bounds the temporary files that are kept: 30 channel-days at 100 Hz.
	spoolBytes = 2 << 30
)

// caches keep responses apart, since they serve many records and samples would crowd them out.
// The zero value is ready for use, with one set of import settings.
type caches struct {
	waveforms, metadata, spools fileCache
	// oneLongRecord is held while a long record is analysed.
	oneLongRecord sync.Mutex

	mu    sync.Mutex
	known map[*Source]*knownSource
}

// trace reads no more of the file than it must, and fails if that is missing or has changed.
func (c *caches) trace(wanted traceInput, options settings.Import) (*storedTrace, error) {
	source, place := c.know(wanted.File.source, options), tracePlace{wanted.Member, wanted.Position}
	layout := source.Summary.layoutOf(place)
	if layout != nil {
		return storedInFile(source.Path, layout), source.verify()
	}
	file, err := c.file(wanted.File.source, options)
	if err != nil {
		return nil, err
	}
	trace := file.traces[place]
	if trace == nil || trace.digest != wanted.Digest {
		return nil, fmt.Errorf("%s no longer reads as it did when it was imported", source.Path)
	}
	return file.stored(trace)
}

func (c *caches) file(source *Source, options settings.Import) (*decodedFile, error) {
	known := c.know(source, options)
	sampleBytes := known.sampleBytes
	switch {
	case known.spooled:
		// A spool may be kept for a long time, so the file is looked at each time.
		if err := known.verify(); err != nil {
			return nil, err
		}
		return c.spools.get(known.Source, options, sampleBytes, spoolBytes)
	case sampleBytes > 0:
		// A header's words may be slices of the whole text.
		return c.waveforms.get(known.Source, options, sampleBytes+source.Size, cacheBytes)
	}
	return c.metadata.get(known.Source, options, source.Size/4, cacheBytes)
}

func (c *caches) know(source *Source, options settings.Import) *knownSource {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.known == nil {
		c.known = map[*Source]*knownSource{}
	}
	if c.known[source] == nil {
		read := source.readAs(options)
		c.known[source] = &knownSource{Source: read, sampleBytes: 8 * read.samplesToDecode(), spooled: read.needsSpool()}
	}
	return c.known[source]
}

// knownSource is a source that records have been loaded from.
type knownSource struct {
	*Source
	// sampleBytes is the size of the samples that have no layout, and spooled says that they go to a spool.
	sampleBytes int64
	spooled     bool

	mu sync.Mutex
	// checked is the file as it was when its checksum was last found right, or nil.
	checked fs.FileInfo
}

// verify spares a long file its checksum for every record. That is compared before the first, and again
// whenever the file's size or time changes. Each extent that is read has a checksum of its own besides.
func (k *knownSource) verify() error {
	k.mu.Lock()
	defer k.mu.Unlock()
	now, err := os.Stat(k.Path)
	if err == nil && k.checked != nil && now.Size() == k.checked.Size() && now.ModTime().Equal(k.checked.ModTime()) {
		return nil
	}
	if err := k.verifyChecksum(); err != nil {
		return err
	}
	k.checked = now
	return nil
}

// fileCache keeps the files that were read last. What it drops is left to the garbage collector,
// temporary files too, as a record may still be loading from it.
type fileCache struct {
	mu     sync.Mutex
	places map[*Source]*list.Element
	recent list.List
	bytes  int64
}

type cachedFile struct {
	source *Source
	bytes  int64
	read   func() (*decodedFile, error)
}

// get reads a file once, however many goroutines want it.
func (c *fileCache) get(source *Source, options settings.Import, bytes, limit int64) (*decodedFile, error) {
	place := c.reserve(source, options, bytes, limit)
	file, err := place.Value.(*cachedFile).read()
	if err != nil {
		// The file may be back the next time.
		c.mu.Lock()
		defer c.mu.Unlock()
		c.drop(place)
	}
	return file, err
}

func (c *fileCache) reserve(source *Source, options settings.Import, bytes, limit int64) *list.Element {
	c.mu.Lock()
	defer c.mu.Unlock()
	if place := c.places[source]; place != nil {
		c.recent.MoveToFront(place)
		return place
	}
	if c.places == nil {
		c.places = map[*Source]*list.Element{}
	}
	read := sync.OnceValues(func() (*decodedFile, error) { return source.decode(options) })
	c.places[source] = c.recent.PushFront(&cachedFile{source, bytes, read})
	c.bytes += bytes
	// A few files always stay, or those behind one station's records would evict each other.
	const alwaysKept = 8
	for c.bytes > limit && c.recent.Len() > alwaysKept {
		c.drop(c.recent.Back())
	}
	return c.places[source]
}

func (c *fileCache) drop(place *list.Element) {
	file := place.Value.(*cachedFile)
	if c.places[file.source] == place {
		delete(c.places, file.source)
		c.recent.Remove(place)
		c.bytes -= file.bytes
	}
}
