package recordfig

import "avacha/processing/seis"

// cacheKey identifies a series that is made for display: by what it is, and from which samples.
type cacheKey struct {
	kind        string
	firstSample *float64
}

// seriesCache keeps the series of the latest two figures, so that the next need not make them again.
type seriesCache struct{ current, previous map[cacheKey]seis.Series }

// nextFigure forgets the series that the latest figure did not use.
func (c *seriesCache) nextFigure() {
	c.previous = c.current
	c.current = map[cacheKey]seis.Series{}
}

// get returns the series of that kind that build makes from input. An empty input gives an empty series.
func (c *seriesCache) get(kind string, input seis.Series, build func() seis.Series) seis.Series {
	if len(input.Values) == 0 {
		return seis.Series{}
	}
	key := cacheKey{kind, &input.Values[0]}
	series, found := c.current[key]
	if found {
		return series
	}
	series, found = c.previous[key]
	if !found {
		series = build()
	}
	c.current[key] = series
	return series
}
