package assets

import (
	_ "embed"
	"encoding/binary"
)

// coast is a run of varints. Each line is its count of points, and then for each point the steps
// in longitude and latitude from the one before, in 1/300 degree.
//
//go:embed coast.bin
var coast []byte

// Coast calls line with the longitudes and latitudes, in degrees, of each line of Natural
// Earth's 1:10 million coastline. The slices are reused.
func Coast(line func(lons, lats []float64)) {
	const stepsPerDegree = 300
	rest := coast
	next := func() int64 {
		v, size := binary.Varint(rest)
		rest = rest[size:]
		return v
	}
	var lons, lats []float64
	for len(rest) > 0 {
		lons, lats = lons[:0], lats[:0]
		var lon, lat int64
		count := next()
		for range count {
			lon += next()
			lat += next()
			lons = append(lons, float64(lon)/stepsPerDegree)
			lats = append(lats, float64(lat)/stepsPerDegree)
		}
		line(lons, lats)
	}
}
