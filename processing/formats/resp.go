package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"avacha/processing/response"
	"avacha/processing/seis"
)

var respMark = regexp.MustCompile(`(?m)^B050F03\s`)

// respTwins gives, for the fields of the dictionary's blockettes, those of a channel's that say the same.
var respTwins = map[string]string{
	"B041F05": "B061F05", "B041F06": "B061F06", "B041F07": "B061F07", "B041F08": "B061F08", "B041F09": "B061F09",
	"B043F06": "B053F05", "B043F07": "B053F06", "B043F08": "B053F07", "B043F09": "B053F08", "B043F10": "B053F09",
	"B043F11": "B053F10", "B043F15": "B053F14", "B043F16": "B053F15",
	"B044F06": "B054F05", "B044F07": "B054F06", "B044F08": "B054F07", "B044F09": "B054F08", "B044F11": "B054F10", "B044F12": "B054F11",
	"B045F05": "B055F04", "B045F06": "B055F05", "B045F08": "B055F07",
	"B047F05": "B057F04", "B047F06": "B057F05", "B047F09": "B057F08", "B048F05": "B058F04", "B048F06": "B058F05",
}

func isRESP(in *input) bool { return respMark.MatchString(in.head) }

// respReader follows a RESP file's lines, each of which starts with its blockette and field.
type respReader struct {
	*lines
	channel *seedChannel
	// number is the stage being read; kind is the transfer function's letter, which comes before it.
	number         int
	kind, symmetry string
	// owed counts the roots and coefficients that were announced and have not come.
	owed int
	// digitised says that a stage puts out counts.
	digitised bool
}

func readRESP(in *input) error {
	r := respReader{lines: in.lines()}
	finish := func() {
		if r.endFilter(); r.channel != nil && !r.complete() {
			in.lose("line %d: the response of %s is incomplete", r.lines.number, r.channel.epoch.ID)
		} else {
			in.addSEEDChannel(r.channel)
		}
	}
	for r.more() {
		key, rest, _ := strings.Cut(strings.Join(strings.Fields(r.next()), " "), " ")
		value := rest
		if _, after, labelled := strings.Cut(rest, ":"); labelled {
			value = after
		}
		fields := append(strings.Fields(value), "")
		if key == "B050F03" {
			finish()
			r = respReader{lines: r.lines, channel: newSEEDChannel(seis.Station{Code: fields[0]})}
		} else if r.channel != nil && len(key) >= 7 && key[0] == 'B' {
			if err := r.field(cmp.Or(respTwins[key[:7]], key[:7]), fields); err != nil {
				return err
			}
		}
	}
	finish()
	return nil
}

// complete guards against a file that was cut between stages, which would lose their gains.
func (r *respReader) complete() bool {
	return r.owed == 0 && r.channel.stage(r.number).Gain != 0 && (r.number == 0 || r.digitised)
}

func (r *respReader) endFilter() {
	if r.symmetry != "" {
		stage := r.channel.stage(r.number)
		stage.Numerators, r.symmetry = symmetric(stage.Numerators, r.symmetry), ""
	}
}

func (r *respReader) field(key string, fields []string) (err error) {
	c, epoch := r.channel, &r.channel.epoch
	number := func(i int) float64 {
		v, ok := parseFloat(fields[min(i, len(fields)-1)])
		if !ok {
			err = r.errorf("%s lacks a number", key)
		}
		return v
	}
	stage := func() *response.Stage { return c.stage(r.number) }
	switch key {
	case "B050F16":
		epoch.ID.Network = fields[0]
	case "B052F03":
		epoch.ID.Location = strings.Trim(fields[0], "?-")
	case "B052F04":
		epoch.ID.Channel = fields[0]
	case "B052F22":
		epoch.Start = seedTime(fields[0])
	case "B052F23":
		epoch.End = seedTime(fields[0])
	case "B053F03", "B054F03":
		r.kind = fields[0]
	case "B053F04", "B054F04", "B055F03", "B057F03", "B058F03", "B060F04", "B061F03":
		if next := int(number(0)); next != r.number || key != "B061F03" {
			r.endFilter()
			r.number = next
		}
		if key == "B053F04" || key == "B054F04" {
			c.filter(r.number).Domain = seedDomain(r.kind)
		}
	case "B043F05", "B044F05":
		c.filter(r.number).Domain = seedDomain(fields[0])
	case "B053F05", "B054F05", "B055F04", "B061F06":
		c.units[r.number] = cmp.Or(c.units[r.number], fields[0])
	case "B053F06", "B054F06", "B055F05", "B061F07":
		r.digitised = r.digitised || strings.HasPrefix(strings.ToUpper(fields[0]), "COUNT")
	case "B053F07":
		stage().A0 = number(0)
	case "B053F08":
		stage().A0Hz = number(0)
	case "B053F09", "B053F14", "B054F07", "B054F10", "B061F08":
		r.owed += int(number(0))
	case "B053F10":
		stage().Zeros, r.owed = append(stage().Zeros, complex(number(1), number(2))), r.owed-1
	case "B053F15":
		stage().Poles, r.owed = append(stage().Poles, complex(number(1), number(2))), r.owed-1
	case "B054F08", "B061F09":
		stage().Numerators, r.owed = append(stage().Numerators, number(1)), r.owed-1
	case "B054F11":
		stage().Denominators, r.owed = append(stage().Denominators, number(1)), r.owed-1
	case "B055F07":
		from := max(len(fields)-6, 0) // some writers put an index first
		stage().List = append(stage().List, response.Point{FHz: number(from), Amplitude: number(from + 1), PhaseDeg: number(from + 3)})
	case "B057F04":
		stage().InputRateHz = number(0)
	case "B057F05":
		c.factors[r.number] = optional(fields[0]).V
	case "B057F08":
		stage().CorrectionS = number(0)
	case "B058F04":
		stage().Gain = number(0)
	case "B058F05":
		stage().GainHz = number(0)
	case "B061F05":
		r.symmetry, c.filter(r.number).Domain = fields[0], response.Digital
	default:
		if slices.Contains([]string{"B042", "B046", "B056", "B062"}, key[:4]) {
			c.problem = "blockette " + key[2:4] + " gives no transfer function"
		}
	}
	return err
}
