package formats

import (
	"fmt"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// Each blockette is read field by field, in SEED's order. A bare number is the field's width in characters.

// The types of blockette.
const (
	unitsBlockette         = 34
	firDictionaryBlockette = 41
	stationBlockette       = 50
	channelBlockette       = 52
	polesZerosBlockette    = 53
	coefficientsBlockette  = 54
	responseListBlockette  = 55
	genericBlockette       = 56
	decimationBlockette    = 57
	gainBlockette          = 58
	referenceBlockette     = 60
	firBlockette           = 61
	polynomialBlockette    = 62
)

// dictionaryTwins gives, for each type of response in the dictionary, the channel's type that says the same.
var dictionaryTwins = map[int]int{
	firDictionaryBlockette: firBlockette,

	42: polynomialBlockette,
	43: polesZerosBlockette,
	44: coefficientsBlockette,
	45: responseListBlockette,
	46: genericBlockette,
	47: decimationBlockette,
	48: gainBlockette,
}

// The widths of fields that several blockettes have.
const (
	seedLetterWidth      = 1
	seedStageWidth       = 2
	seedUnitKeyWidth     = 3
	seedResponseKeyWidth = 4
	seedRealWidth        = 12
)

var (
	coefficientList = listLayout{count: 4, value: seedRealWidth, valueError: seedRealWidth}
	firList         = listLayout{count: 4, value: 14}
	responseKeyList = listLayout{count: 2, value: seedResponseKeyWidth}
)

// dictionaryResponse is a part of a response that channels refer to by its key.
type dictionaryResponse struct {
	// kind is the type of the channel's blockette that it stands for.
	kind   int
	fields string
}

func (v *volume) readBlockette(kind int, b *blockette) {
	twin, inDictionary := dictionaryTwins[kind]
	switch {
	case kind == unitsBlockette:
		key := b.whole(seedUnitKeyWidth)
		v.units[key] = b.variable()
	case inDictionary:
		key := b.whole(seedResponseKeyWidth)
		// Of a channel's blockettes only the FIR's has a name too, which readStage passes over.
		if kind != firDictionaryBlockette {
			b.skipVariable() // name
		}
		v.responses[key] = append(v.responses[key], dictionaryResponse{kind: twin, fields: b.rest})
	case kind == stationBlockette:
		v.finishChannel()
		v.station = b.station()
	case kind == channelBlockette:
		v.finishChannel()
		v.channel = newSEEDChannel(v.station)
		b.describeChannel(&v.channel.epoch)
	case v.channel != nil:
		v.readResponse(kind, b)
	}
}

// station reads blockette 50.
func (b *blockette) station() seis.Station {
	var station seis.Station
	station.Code = b.text(5)
	latDeg := numberOf(b.text(10))
	lonDeg := numberOf(b.text(11))
	station.Place = placeOf(latDeg, lonDeg)
	station.ElevationM = numberOf(b.text(7))
	b.skip(4) // number of channels
	b.skip(3) // number of comments
	station.Name = strings.ToValidUTF8(b.variable(), "?")
	b.skip(3)        // network's key
	b.skip(4)        // order of 32-bit words
	b.skip(2)        // order of 16-bit words
	b.skipVariable() // start
	b.skipVariable() // end
	// Volumes before version 2.3 have no network code, so the blockette may end early.
	b.skip(min(len(b.rest), 1)) // update flag
	station.Network = b.text(min(len(b.rest), 2))
	return station
}

// describeChannel reads blockette 52.
func (b *blockette) describeChannel(epoch *seis.Epoch) {
	epoch.ID.Location = b.text(2)
	epoch.ID.Channel = b.text(3)
	b.skip(4)                // subchannel
	b.skip(3)                // instrument's key
	b.skipVariable()         // comment
	b.skip(seedUnitKeyWidth) // signal's unit
	b.skip(seedUnitKeyWidth) // calibration's unit
	b.skip(10)               // latitude
	b.skip(11)               // longitude
	b.skip(7)                // elevation
	b.skip(5)                // depth
	epoch.AzimuthDeg = numberOf(b.text(5))
	epoch.DipDeg = numberOf(b.text(5))
	b.skip(4)        // data format's key
	b.skip(2)        // record length
	b.skip(10)       // sampling rate
	b.skip(10)       // clock's drift
	b.skip(4)        // number of comments
	b.skipVariable() // flags
	epoch.Start = seedTime(b.variable())
	epoch.End = seedTime(b.variable())
}

// readResponse reads a blockette of the channel's response, and passes over any other.
func (v *volume) readResponse(kind int, b *blockette) {
	switch kind {
	case polesZerosBlockette, coefficientsBlockette, polynomialBlockette:
		transferType := b.text(seedLetterWidth)
		number := b.whole(seedStageWidth)
		v.readStage(kind, transferType, number, b)
	case responseListBlockette, genericBlockette, decimationBlockette, gainBlockette, firBlockette:
		number := b.whole(seedStageWidth)
		v.readStage(kind, "", number, b)
	case referenceBlockette:
		v.readReferences(b)
	}
}

// readReferences reads the stages that blockette 60 takes from the dictionary.
func (v *volume) readReferences(b *blockette) {
	stages := b.whole(2)
	for i := 0; i < stages && !b.malformed; i++ {
		number := b.whole(seedStageWidth)
		for _, key := range b.list(responseKeyList) {
			parts := v.responses[int(key)]
			if len(parts) == 0 {
				b.malformed = true
			}
			for _, part := range parts {
				fields := &blockette{rest: part.fields}
				transferType := ""
				if part.kind == polesZerosBlockette || part.kind == coefficientsBlockette {
					transferType = fields.text(seedLetterWidth)
				}
				v.readStage(part.kind, transferType, number, fields)
				b.malformed = b.malformed || fields.malformed
			}
		}
	}
}

// readStage reads the fields that follow the stage's number.
func (v *volume) readStage(kind int, transferType string, number int, b *blockette) {
	stage := v.channel.stage(number)
	switch kind {
	case polesZerosBlockette:
		v.beginFilter(number, b)
		stage.Domain = seedDomains[transferType]
		stage.A0 = b.number(seedRealWidth)
		stage.A0Hz = b.number(seedRealWidth)
		stage.Zeros = b.roots()
		stage.Poles = b.roots()
	case coefficientsBlockette:
		v.beginFilter(number, b)
		stage.Domain = seedDomains[transferType]
		stage.Numerators = append(stage.Numerators, b.list(coefficientList)...)
		stage.Denominators = append(stage.Denominators, b.list(coefficientList)...)
	case responseListBlockette:
		v.beginFilter(number, b)
		stage.List = append(stage.List, b.responsePoints()...)
	case decimationBlockette:
		stage.InputRateHz = b.number(10)
		v.channel.decimations[number] = b.number(5)
		b.skip(5)  // offset
		b.skip(11) // estimated delay
		stage.CorrectionS = b.number(11)
	case gainBlockette:
		stage.Gain = b.number(seedRealWidth)
		stage.GainHz = b.number(seedRealWidth)
	case firBlockette:
		b.skipVariable() // name
		v.symmetries[number] = b.text(seedLetterWidth)
		v.beginFilter(number, b)
		stage.Domain = response.Digital
		stage.Numerators = append(stage.Numerators, b.list(firList)...)
	default:
		v.channel.problem = fmt.Sprintf("blockette %d gives no transfer function", kind)
	}
}

// beginFilter reads the units that every filter starts with.
func (v *volume) beginFilter(number int, b *blockette) {
	v.channel.beginFilter(number)
	inputKey := b.whole(seedUnitKeyWidth)
	v.channel.setInputUnit(number, v.units[inputKey])
	b.skip(seedUnitKeyWidth) // output's unit
}

// roots reads a list of zeros or of poles.
func (b *blockette) roots() (roots []complex128) {
	count := b.whole(3)
	for len(roots) < count && !b.malformed {
		re := b.number(seedRealWidth)
		im := b.number(seedRealWidth)
		b.skip(2 * seedRealWidth) // their errors
		roots = append(roots, complex(re, im))
	}
	return roots
}

func (b *blockette) responsePoints() (points []response.Point) {
	count := b.whole(4)
	for len(points) < count && !b.malformed {
		var point response.Point
		point.FHz = b.number(seedRealWidth)
		point.Amplitude = b.number(seedRealWidth)
		b.skip(seedRealWidth) // its error
		point.PhaseDeg = b.number(seedRealWidth)
		b.skip(seedRealWidth) // its error
		points = append(points, point)
	}
	return points
}
