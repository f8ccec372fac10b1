package formats

import (
	"regexp"
	"slices"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
)

// A RESP file is SEED's blockettes as text. Each line starts with a key that gives a blockette's type and a
// field's number in it, and has its value after a label: "B052F04  Channel:  HNZ". Rows of a list have no label.

var respMark = regexp.MustCompile(`(?m)^` + respStation + `\s`)

func isRESP(in *input) bool { return respMark.MatchString(in.head) }

// respLine is a line's key and the words of its value.
type respLine struct {
	key   string
	words []string
	// lacksNumber says that a word was asked for as a number, and is none.
	lacksNumber bool
}

func splitRESPLine(text string) *respLine {
	key, value, _ := strings.Cut(singleSpaced(text), " ")
	_, afterLabel, hasLabel := strings.Cut(value, ":")
	if hasLabel {
		value = afterLabel
	}
	return &respLine{key: key, words: strings.Fields(value)}
}

// word counts from 0, and is "" beyond the last.
func (l *respLine) word(i int) string {
	if i >= len(l.words) {
		return ""
	}
	return l.words[i]
}

func (l *respLine) numberAt(i int) float64 {
	v, ok := parseFloat(l.word(i))
	if !ok {
		l.lacksNumber = true
	}
	return v
}

func (l *respLine) text() string    { return l.word(0) }
func (l *respLine) number() float64 { return l.numberAt(0) }

// coefficient and root read rows that start with their index.
func (l *respLine) coefficient() float64 { return l.numberAt(1) }
func (l *respLine) root() complex128     { return complex(l.numberAt(1), l.numberAt(2)) }

// point reads a row of frequency, amplitude, its error, phase and its error. Some writers put an index first.
func (l *respLine) point() response.Point {
	const frequency, amplitude, phase, columns = 0, 1, 3, 5
	first := max(len(l.words)-columns, 0)
	return response.Point{
		FHz:       l.numberAt(first + frequency),
		Amplitude: l.numberAt(first + amplitude),
		PhaseDeg:  l.numberAt(first + phase),
	}
}

// respReader is the state of reading one channel's lines.
type respReader struct {
	channel     *seedChannel
	stageNumber int
	// transferType is the letter that comes before the stage's number.
	transferType string
	// symmetry is that of the FIR filter being read.
	symmetry string
	// rowsDue counts the roots and coefficients that were announced and have not come.
	rowsDue int
	// digitised says that a stage puts out counts.
	digitised bool
}

func readRESP(in *input) error {
	r := in.lines()
	var reader *respReader
	finishChannel := func() {
		if reader == nil {
			return
		}
		reader.endFIR()
		if !reader.complete() {
			in.lose("line %d: the response of %s is incomplete", r.number, reader.channel.epoch.ID)
			return
		}
		in.addSEEDChannel(reader.channel)
	}
	for r.more() {
		line := splitRESPLine(r.next())
		if line.key == respStation {
			finishChannel()
			reader = &respReader{channel: newSEEDChannel(seis.Station{Code: line.text()})}
			continue
		}
		key, isField := respFieldKey(line.key)
		if reader == nil || !isField {
			continue
		}
		reader.readField(key, line)
		if line.lacksNumber {
			return r.errorf("%s lacks a number", key)
		}
	}
	finishChannel()
	return nil
}

// respFieldKey returns the channel's key for a line's. A row has a range, such as B053F10-13, and goes by its start.
func respFieldKey(written string) (key string, isField bool) {
	const keyLength = len(respStation)
	if len(written) < keyLength || written[0] != 'B' {
		return "", false
	}
	key = written[:keyLength]
	twin, inDictionary := respTwins[key]
	if inDictionary {
		return twin, true
	}
	return key, true
}

func (r *respReader) stage() *response.Stage { return r.channel.stage(r.stageNumber) }

// complete guards against a file that was cut between stages, which would lose their gains.
func (r *respReader) complete() bool {
	return r.rowsDue == 0 && r.stage().Gain != 0 && (r.stageNumber == sensitivityStage || r.digitised)
}

func (r *respReader) endFIR() {
	if r.symmetry != "" {
		r.channel.mirrorFIR(r.stageNumber, r.symmetry)
		r.symmetry = ""
	}
}

func (r *respReader) enterStage(number int) {
	r.endFIR()
	r.stageNumber = number
}

func (r *respReader) beginFilter(domain response.Domain) {
	r.channel.beginFilter(r.stageNumber).Domain = domain
}

func (r *respReader) readField(key string, line *respLine) {
	epoch := &r.channel.epoch
	switch key {
	case respNetwork:
		epoch.ID.Network = line.text()
	case respLocation:
		epoch.ID.Location = strings.Trim(line.text(), "?-")
	case respChannel:
		epoch.ID.Channel = line.text()
	case respStart:
		epoch.Start = seedTime(line.text())
	case respEnd:
		epoch.End = seedTime(line.text())

	case respRootsType, respCoefficientsType:
		r.transferType = line.text()
	case respRootsStage, respCoefficientsStage:
		r.enterStage(int(line.number()))
		r.beginFilter(seedDomains[r.transferType])
	case respListStage, respDecimationStage, respGainStage, respReferenceStage:
		r.enterStage(int(line.number()))
	case respFIRStage:
		// A long filter comes in several blockettes of one stage.
		number := int(line.number())
		if number != r.stageNumber {
			r.enterStage(number)
		}
	case respDictionaryRootsType, respDictionaryCoefficientsType:
		r.beginFilter(seedDomains[line.text()])
	case respFIRSymmetry:
		r.symmetry = line.text()
		r.beginFilter(response.Digital)

	case respRootsInput, respCoefficientsInput, respListInput, respFIRInput:
		r.channel.setInputUnit(r.stageNumber, line.text())
	case respRootsOutput, respCoefficientsOutput, respListOutput, respFIROutput:
		r.digitised = r.digitised || strings.HasPrefix(strings.ToUpper(line.text()), "COUNT")
	default:
		r.readStageValue(key, line)
	}
}

func (r *respReader) readStageValue(key string, line *respLine) {
	switch key {
	case respZeroCount, respPoleCount, respNumeratorCount, respDenominatorCount, respFIRCount:
		r.rowsDue += int(line.number())
	case respZero:
		r.stage().Zeros = append(r.stage().Zeros, line.root())
		r.rowsDue--
	case respPole:
		r.stage().Poles = append(r.stage().Poles, line.root())
		r.rowsDue--
	case respNumerator, respFIRCoefficient:
		r.stage().Numerators = append(r.stage().Numerators, line.coefficient())
		r.rowsDue--
	case respDenominator:
		r.stage().Denominators = append(r.stage().Denominators, line.coefficient())
		r.rowsDue--
	case respListPoint:
		r.stage().List = append(r.stage().List, line.point())

	case respA0:
		r.stage().A0 = line.number()
	case respA0Hz:
		r.stage().A0Hz = line.number()
	case respInputRateHz:
		r.stage().InputRateHz = line.number()
	case respDecimation:
		r.channel.decimations[r.stageNumber] = numberOf(line.text()).V
	case respCorrectionS:
		r.stage().CorrectionS = line.number()
	case respGain:
		r.stage().Gain = line.number()
	case respGainHz:
		r.stage().GainHz = line.number()
	default:
		blockette := key[:len("B062")]
		if slices.Contains(respUnusable, blockette) {
			r.channel.problem = "blockette " + strings.TrimPrefix(blockette, "B0") + " gives no transfer function"
		}
	}
}
