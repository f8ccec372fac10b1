package study

import (
	"container/list"
	"sync"

	"avacha/processing/formats"
	"avacha/processing/settings"
)

// cacheBytes bounds what a cache keeps in memory between uses.
const cacheBytes = 24 << 20

// caches keep responses apart, since they serve many records and samples would crowd them out.
type caches struct{ waveforms, metadata contentCache }

func (c *caches) get(source *Source, options settings.Import) ([]formats.Content, error) {
	if len(source.Summary.Traces) > 0 {
		return c.waveforms.get(source, options)
	}
	return c.metadata.get(source, options)
}

// contentCache keeps the files that were read last. The zero value is ready for use.
type contentCache struct {
	mu     sync.Mutex
	places map[*Source]*list.Element
	recent list.List
	bytes  int64
}

type cachedFile struct {
	source *Source
	bytes  int64
	read   func() ([]formats.Content, error)
}

// get reads a file once, however many goroutines want it.
func (c *contentCache) get(source *Source, options settings.Import) ([]formats.Content, error) {
	place := c.reserve(source, options)
	contents, err := place.Value.(*cachedFile).read()
	if err != nil {
		// The file may be back the next time.
		c.mu.Lock()
		defer c.mu.Unlock()
		c.drop(place)
	}
	return contents, err
}

func (c *contentCache) reserve(source *Source, options settings.Import) *list.Element {
	c.mu.Lock()
	defer c.mu.Unlock()
	if place := c.places[source]; place != nil {
		c.recent.MoveToFront(place)
		return place
	}
	file := &cachedFile{source: source, read: sync.OnceValues(func() ([]formats.Content, error) {
		contents, _, err := source.contents(options)
		return contents, err
	})}
	for _, trace := range source.Summary.Traces {
		file.bytes += 8 * int64(trace.Count)
	}
	if file.bytes == 0 {
		file.bytes = source.Size / 4
	} else {
		file.bytes += source.Size // a header's words may be slices of the whole text
	}
	if c.places == nil {
		c.places = map[*Source]*list.Element{}
	}
	c.places[source] = c.recent.PushFront(file)
	c.bytes += file.bytes
	// A few files always stay, or the three day-long files behind many records would evict each other.
	const alwaysKept = 8
	for c.bytes > cacheBytes && c.recent.Len() > alwaysKept {
		c.drop(c.recent.Back())
	}
	return c.places[source]
}

func (c *contentCache) drop(place *list.Element) {
	if file := place.Value.(*cachedFile); c.places[file.source] == place {
		delete(c.places, file.source)
		c.recent.Remove(place)
		c.bytes -= file.bytes
	}
}
