// Generate makes assets/coast.bin from land-10m.json of the npm package world-atlas:
//
//	go run ./assets/generate land-10m.json assets/coast.bin
package main

import (
	"encoding/binary"
	"encoding/json"
	"log"
	"math"
	"os"
)

// topology is what we need of a TopoJSON file. An arc is a list of steps in longitude and latitude,
// whose running sum Transform turns into degrees.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate land-10m.json coast.bin")
	}
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var land topology
	err = json.Unmarshal(data, &land)
	if err != nil {
		log.Fatal(err)
	}
	err = os.WriteFile(os.Args[2], encode(land), 0o666)
	if err != nil {
		log.Fatal(err)
	}
}

// encode writes the arcs as assets.Coast reads them.
func encode(land topology) []byte {
	const stepsPerDegree = 300
	var out []byte
	for _, arc := range land.Arcs {
		out = binary.AppendVarint(out, int64(len(arc)))
		var position [2]float64
		var previous [2]int64
		for _, step := range arc {
			for axis := range position {
				position[axis] += step[axis]
				degrees := position[axis]*land.Transform.Scale[axis] + land.Transform.Translate[axis]
				rounded := int64(math.Round(stepsPerDegree * degrees))
				out = binary.AppendVarint(out, rounded-previous[axis])
				previous[axis] = rounded
			}
		}
	}
	return out
}
