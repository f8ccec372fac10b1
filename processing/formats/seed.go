package formats

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/pattern"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// seedChannel gathers a channel's blockettes, from a RESP file or a SEED volume. Its maps are by the stage's number.
type seedChannel struct {
	epoch       seis.Epoch
	stages      map[int]*response.Stage
	inputUnits  map[int]string
	decimations map[int]float64
	// displaced are poles and zeros that shared their stage with a later filter.
	displaced []response.Stage
	// problem says why the response cannot be used.
	problem string
}

// sensitivityStage is the number under which SEED gives the overall sensitivity.
const sensitivityStage = 0

func newSEEDChannel(station seis.Station) *seedChannel {
	return &seedChannel{
		epoch:       seis.Epoch{ID: seis.ID{Network: station.Network, Station: station.Code}, Station: station},
		stages:      map[int]*response.Stage{},
		inputUnits:  map[int]string{},
		decimations: map[int]float64{},
	}
}

// stage returns the stage of that number, which it makes if there is none.
func (c *seedChannel) stage(number int) *response.Stage {
	if c.stages[number] == nil {
		c.stages[number] = &response.Stage{}
	}
	return c.stages[number]
}

// beginFilter returns a stage that a filter is about to be read into. Some files put two in one stage.
func (c *seedChannel) beginFilter(number int) *response.Stage {
	s := c.stage(number)
	if len(s.Poles)+len(s.Zeros) == 0 {
		return s
	}
	c.displaced = append(c.displaced, response.Stage{
		Domain:      s.Domain,
		Poles:       s.Poles,
		Zeros:       s.Zeros,
		A0:          s.A0,
		A0Hz:        s.A0Hz,
		InputRateHz: s.InputRateHz,
	})
	s.Poles, s.Zeros = nil, nil
	s.A0, s.A0Hz = 0, 0
	return s
}

// setInputUnit keeps the first unit that a stage is given.
func (c *seedChannel) setInputUnit(number int, unit string) {
	c.inputUnits[number] = cmp.Or(c.inputUnits[number], unit)
}

// mirrorFIR completes a symmetric filter, of which SEED gives only the first half.
func (c *seedChannel) mirrorFIR(number int, symmetry string) {
	const oddLength, evenLength = "B", "C"
	stage := c.stage(number)
	if symmetry == oddLength || symmetry == evenLength {
		stage.Numerators = response.Mirror(stage.Numerators, symmetry == oddLength)
	}
}

func (c *seedChannel) description() response.Description {
	var d response.Description
	var decimations []float64
	for _, number := range slices.Sorted(maps.Keys(c.stages)) {
		stage := *c.stages[number]
		if number == sensitivityStage {
			d.Sensitivity = stage.Gain
			d.SensitivityHz = stage.GainHz
			continue
		}
		d.InputUnit = cmp.Or(d.InputUnit, c.inputUnits[number])
		d.Stages = append(d.Stages, stage)
		decimations = append(decimations, c.decimations[number])
	}
	const unknownChannelRate = 0
	inferStageRates(d.Stages, decimations, unknownChannelRate)
	d.Stages = append(d.Stages, c.displaced...)
	return d
}

func (in *input) addSEEDChannel(c *seedChannel) {
	if c.problem != "" {
		in.Epochs = append(in.Epochs, withoutResponse(c.epoch, c.problem))
		return
	}
	in.Epochs = append(in.Epochs, withResponse(c.epoch, c.description()))
}

// seedDomains are by the letter of a transfer function's type. Any other, such as A, is in radians per second.
var seedDomains = map[string]response.Domain{"B": response.Hertz, "D": response.Digital}

// seedTimePattern is such as "1991,042,20:48:00.0000", and may stop after any part from the day of the year on.
var seedTimePattern = regexp.MustCompile(
	`^(?P<year>\d{4}),(?P<day>\d+)(?:,(?P<hour>\d+)(?::(?P<minute>\d+)(?::(?P<second>[\d.]+))?)?)?`)

// seedTime returns the zero time, which is an open end, for a text that is no time.
func seedTime(text string) time.Time {
	const largestPart, mostSeconds = 9999, 61
	m := pattern.First(seedTimePattern, strings.TrimSpace(text))
	if !m.Found {
		return time.Time{}
	}
	whole := func(name string) int { return int(min(groupNumber(m, name).V, largestPart)) }
	minute := onDayOfYear(whole("year"), whole("day"), whole("hour"), whole("minute"), 0, 0)
	return seis.After(minute, min(groupNumber(m, "second").V, mostSeconds))
}
