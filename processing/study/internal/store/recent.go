package store

import (
	"container/list"
	"sync"

	"avacha/processing/settings"
	"avacha/processing/study/internal/scan"
)

// recentFiles keeps the files that were read last. What it drops is left to the garbage collector,
// temporary files too, as a record may still be loading from it.
type recentFiles struct {
	mu     sync.Mutex
	places map[*scan.Source]*list.Element
	recent list.List
	bytes  int64
}

type cachedFile struct {
	scanned *scan.Source
	bytes   int64
	read    func() (*decodedFile, error)
}

// get reads a file once, however many goroutines want it.
func (c *recentFiles) get(scanned *scan.Source, options settings.Import, bytes, limit int64) (*decodedFile, error) {
	place := c.reserve(scanned, options, bytes, limit)
	decoded, err := place.Value.(*cachedFile).read()
	if err != nil {
		// The file may be back the next time.
		c.mu.Lock()
		defer c.mu.Unlock()
		c.drop(place)
	}
	return decoded, err
}

func (c *recentFiles) reserve(scanned *scan.Source, options settings.Import, bytes, limit int64) *list.Element {
	c.mu.Lock()
	defer c.mu.Unlock()
	place := c.places[scanned]
	if place != nil {
		c.recent.MoveToFront(place)
		return place
	}
	if c.places == nil {
		c.places = map[*scan.Source]*list.Element{}
	}
	read := sync.OnceValues(func() (*decodedFile, error) { return decode(scanned, options) })
	c.places[scanned] = c.recent.PushFront(&cachedFile{scanned, bytes, read})
	c.bytes += bytes
	// A few files always stay, or those behind one station's records would evict each other.
	const alwaysKept = 8
	for c.bytes > limit && c.recent.Len() > alwaysKept {
		c.drop(c.recent.Back())
	}
	return c.places[scanned]
}

func (c *recentFiles) drop(place *list.Element) {
	cached := place.Value.(*cachedFile)
	if c.places[cached.scanned] == place {
		delete(c.places, cached.scanned)
		c.recent.Remove(place)
		c.bytes -= cached.bytes
	}
}
