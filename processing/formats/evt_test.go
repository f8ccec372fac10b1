package formats

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"avacha/processing/seis"
)

type evtChannel struct {
	name, location           string
	north, altitude, azimuth int
	sensor, gain             int
	fullScaleV, voltsPerG    float32
}

// evtFile is written by the offsets in Kinemetrics' header file. Channel n holds n times the wave,
// in frames of five scans at 50 Hz.
type evtFile struct {
	order       binary.ByteOrder
	room        int
	sampleBytes int
	channels    map[int]evtChannel
	flags       int
}

func episensor(name string, altitude, azimuth int) evtChannel {
	return evtChannel{
		name:       name,
		altitude:   altitude,
		azimuth:    azimuth,
		sensor:     32,
		gain:       1,
		fullScaleV: 20,
		voltsPerG:  10,
	}
}

func etna() evtFile {
	channels := map[int]evtChannel{1: episensor("", 0, 90), 2: episensor("", -90, 0), 3: episensor("", 0, 0)}
	return evtFile{order: binary.BigEndian, room: 12, sampleBytes: 3, channels: channels}
}

func (f evtFile) tagged(kind uint32, head, data []byte) []byte {
	tag := make([]byte, 16)
	tag[0] = 'K'
	if f.order == binary.BigEndian {
		tag[1] = 1
	}
	var sum uint16
	for _, b := range slices.Concat(head, data) {
		sum += uint16(b)
	}
	f.order.PutUint32(tag[4:], kind)
	f.order.PutUint16(tag[8:], uint16(len(head)))
	f.order.PutUint16(tag[10:], uint16(len(data)))
	f.order.PutUint16(tag[14:], sum)
	return slices.Concat(tag, head, data)
}

func (f evtFile) putTime(seconds, milliseconds []byte, at time.Time) {
	since := at.Sub(time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC))
	f.order.PutUint32(seconds, uint32(since/time.Second))
	f.order.PutUint16(milliseconds, uint16(since.Milliseconds()%1000))
}

// parts returns the header, and then each frame.
func (f evtFile) parts() [][]byte {
	const scans = 5
	head := make([]byte, 648+116*f.room)
	copy(head, "KMI")
	f.order.PutUint16(head[4:], 140)
	stream := head[124+36*f.room:]
	f.putTime(stream, stream[16:], began)
	f.putTime(stream[4:], stream[18:], began.Add(200*time.Millisecond))
	f.order.PutUint32(stream[8:], uint32(len(wave)/scans))
	f.order.PutUint16(stream[14:], uint16(f.flags))
	f.order.PutUint32(stream[24:], 1)
	station := stream[32:]
	copy(station[4:], "STA")
	f.order.PutUint32(station[44:], math.Float32bits(53.1))
	f.order.PutUint32(station[48:], math.Float32bits(158.2))
	var recorded uint32
	for number, c := range f.channels {
		recorded |= 1 << (number - 1)
		at := station[124+76*(number-1):]
		copy(at, c.name)
		copy(at[69:], c.location)
		for offset, v := range map[int]int{8: c.north, 14: c.altitude, 16: c.azimuth, 18: c.sensor, 22: c.gain} {
			f.order.PutUint16(at[offset:], uint16(v))
		}
		for offset, v := range map[int]float32{32: c.fullScaleV, 36: c.voltsPerG, 40: 0.7, 44: 200} {
			f.order.PutUint32(at[offset:], math.Float32bits(v))
		}
	}
	parts := [][]byte{f.tagged(1, head, nil)}
	for i, values := range slices.Collect(slices.Chunk(wave, scans)) {
		frame := make([]byte, 32)
		f.putTime(frame[6:], frame[16:], began.Add(time.Duration(i)*100*time.Millisecond))
		f.order.PutUint16(frame[10:], uint16(recorded))
		f.order.PutUint16(frame[12:], 50)
		frame[14] = byte(f.sampleBytes-1) << 6
		frame[18] = byte(recorded >> 16)
		parts = append(parts, f.tagged(2, frame, f.scans(values)))
	}
	return parts
}

func (f evtFile) scans(values []float64) (data []byte) {
	for _, v := range values {
		for number := 1; number <= f.room; number++ {
			if f.channels[number] == (evtChannel{}) {
				continue
			}
			sample := binary.LittleEndian.AppendUint32(nil, uint32(int32(v)*int32(number)))[:f.sampleBytes]
			if f.order == binary.BigEndian {
				slices.Reverse(sample)
			}
			data = append(data, sample...)
		}
	}
	return data
}

func (f evtFile) bytes() []byte { return slices.Concat(f.parts()...) }

func channelNames(c Content) string {
	var names []string
	for _, t := range c.Traces {
		names = append(names, t.ID.Location+"."+t.ID.Channel)
	}
	return strings.Join(names, " ")
}

func hasWarning(c Content, part string) bool {
	return strings.Contains(strings.Join(c.Warnings, "\n"), part)
}

func waveTimes(factor float64) []float64 {
	scaled := slices.Clone(wave)
	for i := range scaled {
		scaled[i] *= factor
	}
	return scaled
}

func TestEVTGivesCountsWithTheirAccelerograph(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		for sampleBytes, fullScale := range map[int]float64{2: 1 << 15, 3: 1 << 23, 4: 1 << 23} {
			f := etna()
			f.order, f.sampleBytes = order, sampleBytes
			c := readOne(t, append(f.bytes(), make([]byte, 40)...))
			if channelNames(c) != ".HNE .HNZ .HNN" || len(c.Warnings) > 0 {
				t.Fatalf("%+v", c)
			}
			// 20 V and 10 V/g make a full scale of 2 g.
			want := seis.Instrument{
				Kind:      seis.Accelerograph,
				Gain:      fullScale / 2,
				InputUnit: "g",
				NaturalHz: 200,
				Damping:   0.7,
			}
			got := c.Traces[1]
			h := got.Header
			if !slices.Equal(got.Samples, waveTimes(2)) || !got.Start.Equal(began) || got.RateHz != 50 ||
				got.Unit != seis.Counts {
				t.Errorf("%d bytes, %v: %+v", sampleBytes, order, got)
			}
			if h.Instrument.Gain != want.Gain || h.Instrument.NaturalHz != 200 || h.Instrument.Damping != 0.7 ||
				h.Instrument.Kind != want.Kind || h.Instrument.InputUnit != "g" || h.FullScale != fullScale {
				t.Errorf("%d bytes: %+v", sampleBytes, h.Instrument)
			}
			if got.ID.Station != "STA" || h.Site.V != (seis.Place{LatDeg: 53.1, LonDeg: 158.2}) ||
				h.DipDeg != seis.Some(90.0) ||
				h.P.V.Source != seis.FromTrigger ||
				h.P.V.Time.Sub(began) != 200*time.Millisecond {
				t.Errorf("%+v", h)
			}
		}
	}
}

func TestEVTTakesEachChannelsOwnSensitivityWhenOthersAreNotRecorded(t *testing.T) {
	f := etna()
	f.room = 18
	f.channels = map[int]evtChannel{5: episensor("", 0, 30), 17: episensor("", 0, 120), 18: episensor("", 90, 0)}
	last := f.channels[18]
	last.voltsPerG = 40
	f.channels[18] = last
	c := readOne(t, f.bytes())
	if channelNames(c) != "05.HN1 17.HN2 17.HNZ" || !slices.Equal(c.Traces[2].Samples, waveTimes(18)) {
		t.Fatalf("%+v", c)
	}
	if c.Traces[1].Header.Instrument.Gain != 1<<22 || c.Traces[2].Header.Instrument.Gain != 1<<24 {
		t.Errorf("%+v and %+v", c.Traces[1].Header.Instrument, c.Traces[2].Header.Instrument)
	}
}

func TestEVTChannelsAreOneSensorOnlyIfTheHeaderAllows(t *testing.T) {
	named := func(name, location string) evtChannel {
		c := episensor(name, 0, 0)
		c.location = location
		return c
	}
	elsewhere := episensor("", 0, 90)
	elsewhere.north = 12
	for want, channels := range map[string][]evtChannel{
		".HN1 .HNZ .HN2":       {named("L", ""), named("V", ""), named("T", "")},
		"10.ENZ 10.ENN 10.ENE": {named("ENZ", "10"), named("ENN", "10"), named("ENE", "10")},
		"01.HNE 02.HNE 03.HNN": {episensor("", 0, 90), episensor("", 0, 90), episensor("", 0, 360)},
		"01.HNN 02.HNE":        {episensor("", 0, 0), elsewhere},
		".HN1 .HN2 .HN3":       {named("", ""), named("", ""), named("", "")},
		"01.HN1 02.HN2":        {named("", ""), named("", "")},
	} {
		f := etna()
		clear(f.channels)
		for i, c := range channels {
			f.channels[i+1] = c
		}
		c := readOne(t, f.bytes())
		unoriented := channels[0] == channels[1] && channels[0].azimuth == 0
		if channelNames(c) != want || hasWarning(c, "which is vertical") != unoriented {
			t.Errorf("%s with the notes %q, want %s", channelNames(c), c.Warnings, want)
		}
	}
}

func TestEVTStaysInCountsWhereItsScaleIsInDoubt(t *testing.T) {
	for cause, spoil := range map[string]func(*evtFile, *evtChannel){
		"not known to be an accelerometer": func(_ *evtFile, c *evtChannel) { c.sensor = 35 },
		"gain of 10":                       func(_ *evtFile, c *evtChannel) { c.gain = 10 },
		"no sensitivity":                   func(_ *evtFile, c *evtChannel) { c.voltsPerG = 0 },
		"full scale of 0":                  func(_ *evtFile, c *evtChannel) { c.fullScaleV = 0 },
		"a test of the sensors":            func(f *evtFile, _ *evtChannel) { f.flags = 1 },
	} {
		f := etna()
		first := f.channels[1]
		spoil(&f, &first)
		f.channels[1] = first
		c := readOne(t, f.bytes())
		if c.Traces[0].Header.Instrument != nil || !hasWarning(c, cause) {
			t.Errorf("%s: %+v", cause, c)
		}
	}
}

func TestADamagedEVTFrameLeavesAGap(t *testing.T) {
	for _, spoiled := range []int{0, 60} {
		parts := etna().parts()
		parts[2][spoiled]++
		c := readOne(t, slices.Concat(parts...))
		if len(c.Traces) != 6 || !c.Damaged || !slices.Equal(c.Traces[0].Samples, wave[:5]) {
			t.Fatalf("%+v", c)
		}
		after := c.Traces[1]
		if !slices.Equal(after.Samples, wave[10:]) || after.Start.Sub(began) != 200*time.Millisecond {
			t.Errorf("%+v", after)
		}
	}
	parts := etna().parts()
	parts[0][16+712+37]++ // within the first channel's sensitivity
	c := readOne(t, slices.Concat(parts...))
	if !c.Damaged || c.Traces[0].Header.Instrument != nil || !slices.Equal(c.Traces[0].Samples, wave) {
		t.Errorf("a damaged header: %+v", c)
	}
}
