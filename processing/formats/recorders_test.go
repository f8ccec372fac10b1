package formats

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"

	"avacha/processing/settings"
)

const unreadName = "a format that is not read"

func unreadSamples() map[string][]byte {
	padded := func(size int, text string) []byte { return append([]byte(text), make([]byte, size-len(text))...) }
	winSecond := "\x00\x00\x00\x12\x12\x02\x13\x21\x06\x45\xa1\x00\x00\x01\x00\x00\x00\x07"
	return map[string][]byte{
		"ASDF (HDF5)": padded(600, "\x89HDF\r\n\x1a\n\x00file_format\x00ASDF"),
		"HDF5":        append(padded(512, "MATLAB 7.3 MAT-file"), padded(99, "\x89HDF\r\n\x1a\n")...),
		"SEG-2":       padded(600, "\x55\x3a\x01\x00\x80\x10\x03\x00"),
		"SEG-Y": append(
			[]byte(strings.Repeat("\xc3"+strings.Repeat("\x40", 79), 40)),
			padded(400, string(make([]byte, 25))+"\x05")...),
		"WIN":        []byte(winSecond + winSecond),
		"WIN32":      padded(99, "\x00\x00\x00\x00\x20\x12\x02\x13\x21\x06\x45\x00\x00\x00\x00\x0a"),
		"Reftek 130": padded(1024, "EH\x00\x12\x9e\xf3\x04\x42\x10\x64\x55\x00\x04\x16\x00\x00"),
		"GSE1": []byte(
			"XW01\n\nWID1  2012044 21 06 45 500       20 STA\nDAT1\n" + fields("%.0f ", 1, wave),
		),
		"GSE2 response":       []byte("DATA_TYPE RESPONSE GSE2.1\nCAL2 STA   BHZ      STS-2\n"),
		"GSE or IMS bulletin": []byte("DATA_TYPE BULLETIN IMS1.0:short\n"),
		"SeisComP XML": []byte(
			`<?xml version="1.0"?><seiscomp xmlns="http://geofon.gfz-potsdam.de/ns/seiscomp3-schema/0.11">`,
		),
	}
}

// recorderSamples returns one or more files of each format, by the format's name.
func recorderSamples() map[string][][]byte {
	return map[string][][]byte{
		"Kinemetrics EVT": {etna().bytes()},
		"GCF": {
			gcfBlock("6018Z2", gcfBegan, 100, 2, wave),
			append(gcfStatus(), gcfBlock("6018N2", gcfBegan, 174, 1, wave)...),
		},
		"SEISAN": {
			seisanFile(binary.LittleEndian, 1, 4, nil),
			seisanFile(
				binary.BigEndian,
				8,
				2,
				map[int]string{78: "P", 161: "     0    1 0.1000E+07         0.         0."},
			),
			seisanFile(
				binary.BigEndian,
				4,
				4,
				map[int]string{161: "      1.     0.7    300.     40.   2000.2.69E+08     10.      2."},
			),
		},
		"GSE2": {
			[]byte(
				gse2Block("BHZ", "CM6", gse2Uncalibrated, wave),
			),
			[]byte(gse2Block("HNE", "INT", "  0.25 0.5 FBA 90 90", wave)),
		},
		"SLIST or TSPAIR":   {[]byte(slistText("XX_STA__HNE", "Counts")), []byte(tspairText(20))},
		"Nordic":            {[]byte(nordicOld), []byte(nordicNew)},
		"FDSN channel text": {[]byte(channelText)},
	}
}

func TestAFormatThatIsNotReadIsNamed(t *testing.T) {
	for name, data := range unreadSamples() {
		c := Read("file", data, settings.Import{})[0]
		want := "file: its format is " + name + ", which Avacha does not read; "
		if c.Err == nil || !strings.HasPrefix(c.Err.Error(), want) || errors.Is(c.Err, ErrUnknown) {
			t.Errorf("%s: %v", name, c.Err)
		}
	}
}

func TestACutRecorderFileGivesNoWrongValue(t *testing.T) {
	for format, files := range recorderSamples() {
		for _, data := range files {
			whole := readOne(t, data)
			// SLIST and TSPAIR have nothing after their last sample, so a cut within that one cannot show.
			const lastNumberBytes = 16
			for length := range len(data) - lastNumberBytes {
				c := Read("file", data[:length], settings.Import{})[0]
				if c.Err != nil && strings.Contains(c.Err.Error(), "too damaged") {
					t.Fatalf("%s cut at %d: %v", format, length, c.Err)
				}
				for i, got := range c.Traces {
					want := whole.Traces[i].Samples
					if !slices.Equal(got.Samples, want[:len(got.Samples)]) ||
						len(got.Samples) < len(want) && !c.Damaged {
						t.Fatalf("%s cut at %d: %v, with the warnings %v", format, length, got.Samples, c.Warnings)
					}
				}
				for _, event := range c.Events {
					if len(event.Magnitudes) == 0 || event.Magnitudes[0] != whole.Events[0].Magnitudes[0] {
						t.Fatalf("%s cut at %d: %+v", format, length, event)
					}
				}
			}
		}
	}
}

func TestARecordersClaimOfTooManySamplesIsRefused(t *testing.T) {
	for _, text := range []string{
		strings.Replace(gse2Block("BHZ", "INT", gse2Uncalibrated, wave), "      20 ", "999999999 ", 1),
		strings.Replace(slistText("XX_STA__HNE", ""), "20 samples", "999999999 samples", 1),
	} {
		err := Read("file", []byte(text), settings.Import{})[0].Err
		if err == nil || !strings.Contains(err.Error(), "over the limit") {
			t.Errorf("%.60s: %v", text, err)
		}
	}
}

func fuzzRecorder(f *testing.F, name string) {
	for _, data := range recorderSamples()[name] {
		f.Add(data)
	}
	fuzz(f, name)
}

func FuzzEVT(f *testing.F)         { fuzzRecorder(f, "Kinemetrics EVT") }
func FuzzGCF(f *testing.F)         { fuzzRecorder(f, "GCF") }
func FuzzSEISAN(f *testing.F)      { fuzzRecorder(f, "SEISAN") }
func FuzzGSE2(f *testing.F)        { fuzzRecorder(f, "GSE2") }
func FuzzSeriesText(f *testing.F)  { fuzzRecorder(f, "SLIST or TSPAIR") }
func FuzzNordic(f *testing.F)      { fuzzRecorder(f, "Nordic") }
func FuzzChannelText(f *testing.F) { fuzzRecorder(f, "FDSN channel text") }

func FuzzUnread(f *testing.F) {
	for _, data := range unreadSamples() {
		f.Add(data)
	}
	fuzz(f, unreadName)
}
