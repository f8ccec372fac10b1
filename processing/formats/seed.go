package formats

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"avacha/processing/internal/limit"
	"avacha/processing/response"
	"avacha/processing/seis"
)

// seedChannel gathers a channel's blockettes, from a RESP file or a SEED volume.
type seedChannel struct {
	epoch  seis.Epoch
	stages map[int]*response.Stage
	units  map[int]string
	// factors are the stages' decimations.
	factors map[int]float64
	// before are poles and zeros that share their stage with a later filter.
	before  []response.Stage
	problem string
}

func newSEEDChannel(station seis.Station) *seedChannel {
	return &seedChannel{
		epoch:  seis.Epoch{ID: seis.ID{Network: station.Network, Station: station.Code}, Station: station},
		stages: map[int]*response.Stage{}, units: map[int]string{}, factors: map[int]float64{},
	}
}

// stage returns a stage by its number. Stage 0 holds the overall sensitivity.
func (c *seedChannel) stage(number int) *response.Stage {
	if c.stages[number] == nil {
		c.stages[number] = &response.Stage{}
	}
	return c.stages[number]
}

// filter returns a stage that a filter is about to be read into. Some files put two in one stage.
func (c *seedChannel) filter(number int) *response.Stage {
	s := c.stage(number)
	if len(s.Poles)+len(s.Zeros) > 0 {
		c.before = append(c.before, response.Stage{Domain: s.Domain, Poles: s.Poles, Zeros: s.Zeros, A0: s.A0, A0Hz: s.A0Hz, InputRateHz: s.InputRateHz})
		s.Poles, s.Zeros, s.A0, s.A0Hz = nil, nil, 0, 0
	}
	return s
}

func (in *input) addSEEDChannel(c *seedChannel) {
	if c == nil {
		return
	}
	var d response.Description
	var factors []float64
	for _, number := range slices.Sorted(maps.Keys(c.stages)) {
		if stage := *c.stages[number]; number == 0 {
			d.Sensitivity, d.SensitivityHz = stage.Gain, stage.GainHz
		} else {
			d.InputUnit, d.Stages = cmp.Or(d.InputUnit, c.units[number]), append(d.Stages, stage)
			factors = append(factors, c.factors[number])
		}
	}
	inferStageRates(d.Stages, factors, 0)
	d.Stages = append(d.Stages, c.before...)
	if c.problem != "" {
		c.epoch.Problem = "The response of " + c.epoch.ID.String() + " cannot be used: " + c.problem + "."
		in.Epochs = append(in.Epochs, c.epoch)
		return
	}
	in.Epochs = append(in.Epochs, withResponse(c.epoch, d))
}

func seedDomain(letter string) response.Domain {
	return map[string]response.Domain{"B": response.Hertz, "D": response.Digital}[letter]
}

func symmetric(coefficients []float64, letter string) []float64 {
	if letter == "B" || letter == "C" {
		return response.Mirror(coefficients, letter == "B")
	}
	return coefficients
}

var seedTimePattern = regexp.MustCompile(`^(\d{4}),(\d+)(?:,(\d+)(?::(\d+)(?::([\d.]+))?)?)?`)

// seedTime reads year,day,time; anything else is an open end.
func seedTime(text string) time.Time {
	m := seedTimePattern.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return time.Time{}
	}
	n := func(i int) int { return int(min(optional(m[i]).V, 9999)) }
	return seis.After(time.Date(n(1), 1, n(2), n(3), n(4), 0, 0, time.UTC), min(optional(m[5]).V, 61))
}

// readLongSEEDVolume holds only the control headers in memory, and not the data records that follow them.
func readLongSEEDVolume(in *input) error {
	const leastLength = 256
	for int64(len(in.data)) < in.file.Size() && skipToData(in.data, leastLength)*leastLength >= len(in.data) {
		if int64(len(in.data)) >= limit.WholeBytes.Now() {
			return overBytes("the volume, less its data records,", limit.WholeBytes.Now())
		}
		var err error
		in.data, err = firstBytes(in.file, 2*int64(len(in.data)))
		if err != nil {
			return err
		}
	}
	return readSEEDVolume(in)
}
