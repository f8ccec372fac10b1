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

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate land-10m.json coast.bin")
	}
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var topology struct {
		Transform struct{ Scale, Translate [2]float64 }
		Arcs      [][][2]float64
	}
	if err := json.Unmarshal(data, &topology); err != nil {
		log.Fatal(err)
	}
	// Each line is its count of points, then their steps in longitude and latitude, in 1/300 degree.
	var out []byte
	for _, arc := range topology.Arcs {
		out = binary.AppendVarint(out, int64(len(arc)))
		var at [2]float64
		var written [2]int64
		for _, step := range arc {
			for i := range at {
				at[i] += step[i]
				next := int64(math.Round(300 * (at[i]*topology.Transform.Scale[i] + topology.Transform.Translate[i])))
				out, written[i] = binary.AppendVarint(out, next-written[i]), next
			}
		}
	}
	if err := os.WriteFile(os.Args[2], out, 0o666); err != nil {
		log.Fatal(err)
	}
}
