package formats

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// cardWith returns blank columns with texts put at some of them, counted from 1.
func cardWith(width int, texts ...map[int]string) string {
	line := []byte(strings.Repeat(" ", width))
	for _, set := range texts {
		for column, text := range set {
			copy(line[column-1:], text)
		}
	}
	return string(line)
}

// seisanFile has two channels, each with the wave twice. Marks of one byte are those of version 6 on the PC.
func seisanFile(order binary.ByteOrder, markBytes, sampleBytes int, header map[int]string) []byte {
	number := func(value, size int) []byte {
		field := binary.LittleEndian.AppendUint64(nil, uint64(value))[:size]
		if order == binary.BigEndian {
			slices.Reverse(field)
		}
		return field
	}
	var file []byte
	longest := math.MaxInt
	if markBytes == 1 {
		file = []byte("K")
		longest = 128
	}
	record := func(body string) {
		for piece := range slices.Chunk([]byte(body), longest) {
			mark := number(len(piece), markBytes)
			file = slices.Concat(file, mark, piece, mark)
		}
	}
	record(cardWith(80, map[int]string{2: "Kamchatka", 31: "  2112"}))
	for range 11 {
		record(cardWith(80))
	}
	for _, component := range []string{"Z", "E"} {
		record(cardWith(1040, map[int]string{
			1:  "STA  BH0" + component + "1121 44X 2Y13 21  6 45.500  200.00     40  53.1000  158.2000",
			77: fmt.Sprint(sampleBytes),
		}, header))
		var data []byte
		for _, v := range slices.Concat(wave, wave) {
			data = append(data, number(int(v), sampleBytes)...)
		}
		record(string(data))
	}
	return file
}

func TestSEISANInEveryDialect(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		for _, markBytes := range []int{1, 4, 8} {
			for _, sampleBytes := range []int{2, 4} {
				if markBytes == 1 && order == binary.BigEndian {
					continue
				}
				c := readOne(t, seisanFile(order, markBytes, sampleBytes, nil))
				got := c.Traces[len(c.Traces)-1]
				if len(c.Warnings) > 0 || got.ID.String() != "XY.STA.01.BHE" || !got.Start.Equal(began) ||
					got.RateHz != 200 ||
					!slices.Equal(got.Samples, slices.Concat(wave, wave)) ||
					got.Header.Site.V.LonDeg != 158.2 {
					t.Errorf("%v, marks of %d, samples of %d: %+v", order, markBytes, sampleBytes, c)
				}
			}
		}
	}
	unstated := readOne(t, seisanFile(binary.LittleEndian, 4, 4, map[int]string{77: " "})).Traces[0]
	if !slices.Equal(unstated.Samples[:len(wave)], wave) {
		t.Errorf("samples of four bytes that the header does not announce: %v", unstated.Samples)
	}
}

func TestASEISANGainFactorScalesTheSamplesAndVoidsTheResponse(t *testing.T) {
	header := map[int]string{76: "G", 78: "P", 148: ".2500000E+00", 161: "     0    2 0.1000E+07"}
	got := readOne(t, seisanFile(binary.LittleEndian, 4, 4, header)).Traces[0]
	if !slices.Equal(got.Samples[:len(wave)], waveTimes(0.25)) || got.Unit != seis.UnknownUnit ||
		got.Header.Instrument != nil {
		t.Errorf("%+v", got)
	}
}

func TestSEISANResponsesGiveTheClosedForm(t *testing.T) {
	const g = seis.StandardGravityCmS2 / 100
	w0, wc := 2*math.Pi, 2*math.Pi*10
	seismometer := func(s complex128) complex128 { return s / (s*s + complex(1.4*w0, 0)*s + complex(w0*w0, 0)) }
	lowPass := func(s complex128) complex128 {
		x := s / complex(wc, 0)
		return 1 / (x*x + math.Sqrt2*x + 1)
	}
	constants := func(values ...float64) string { return strings.TrimSpace(fields("%8.3G", 10, values)) }
	for name, c := range map[string]struct {
		header map[int]string
		// want is in counts per m/s².
		want func(s complex128) complex128
	}{
		"poles and zeros": {
			map[int]string{
				78:  "P",
				161: "     2    3" + fields("%11.4G", 6, []float64{3e8, -4.398, 4.487, -4.398, -4.487, 0})[:66],
				241: fields("%11.1f", 5, make([]float64, 5))[:55],
			},
			func(s complex128) complex128 { return 3e8 * seismometer(s) },
		},
		"a seismometer with 40 dB and a filter": {
			map[int]string{168: constants(1, 0.7, 300, 40, 2000, 2.69e8, 10, 2)},
			func(s complex128) complex128 { return 6e7 * seismometer(s) * lowPass(s) },
		},
		"an accelerometer with a high-pass filter": {
			map[int]string{6: "A ", 168: constants(0, 0, 2.5, 0, 4e5, 4.01e6, 0.1, -1)},
			func(s complex128) complex128 { return 1e6 / g * s / (s + 0.2*math.Pi) },
		},
	} {
		content := readOne(t, seisanFile(binary.LittleEndian, 4, 4, c.header))
		if content.Traces[0].Header.Instrument == nil {
			t.Fatalf("%s: %q", name, content.Warnings)
		}
		made, err := response.FromInstrument(*content.Traces[0].Header.Instrument)
		check(err)
		for _, f := range []float64{0.1, 1, 20} {
			want := c.want(complex(0, 2*math.Pi*f))
			if !(cmplx.Abs(made.At(f)/want-1) <= 1e-3) {
				t.Errorf("%s at %g Hz: %v, want %v", name, f, made.At(f), want)
			}
		}
	}
	contradicted := readOne(
		t,
		seisanFile(binary.LittleEndian, 4, 4, map[int]string{168: constants(1, 0.7, 300, 40, 2000, 2.69e7)}),
	)
	if contradicted.Traces[0].Header.Instrument != nil || !hasWarning(contradicted, "it states 2.69e+07") {
		t.Errorf("constants that do not give the stated gain: %+v", contradicted)
	}
}
