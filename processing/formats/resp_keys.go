package formats

// The keys of a channel's fields in a RESP file.
const (
	respStation  = "B050F03"
	respNetwork  = "B050F16"
	respLocation = "B052F03"
	respChannel  = "B052F04"
	respStart    = "B052F22"
	respEnd      = "B052F23"

	respRootsType   = "B053F03"
	respRootsStage  = "B053F04"
	respRootsInput  = "B053F05"
	respRootsOutput = "B053F06"
	respA0          = "B053F07"
	respA0Hz        = "B053F08"
	respZeroCount   = "B053F09"
	respZero        = "B053F10"
	respPoleCount   = "B053F14"
	respPole        = "B053F15"

	respCoefficientsType   = "B054F03"
	respCoefficientsStage  = "B054F04"
	respCoefficientsInput  = "B054F05"
	respCoefficientsOutput = "B054F06"
	respNumeratorCount     = "B054F07"
	respNumerator          = "B054F08"
	respDenominatorCount   = "B054F10"
	respDenominator        = "B054F11"

	respListStage  = "B055F03"
	respListInput  = "B055F04"
	respListOutput = "B055F05"
	respListPoint  = "B055F07"

	respDecimationStage = "B057F03"
	respInputRateHz     = "B057F04"
	respDecimation      = "B057F05"
	respCorrectionS     = "B057F08"

	respGainStage = "B058F03"
	respGain      = "B058F04"
	respGainHz    = "B058F05"

	respReferenceStage = "B060F04"

	respFIRStage       = "B061F03"
	respFIRSymmetry    = "B061F05"
	respFIRInput       = "B061F06"
	respFIROutput      = "B061F07"
	respFIRCount       = "B061F08"
	respFIRCoefficient = "B061F09"
)

// In the dictionary's blockettes the transfer function's type comes after the stage's number, not before it.
const (
	respDictionaryRootsType        = "B043F05"
	respDictionaryCoefficientsType = "B044F05"
)

// respTwins gives, for the dictionary's other fields, those of a channel that say the same.
var respTwins = map[string]string{
	"B041F05": respFIRSymmetry,
	"B041F06": respFIRInput,
	"B041F07": respFIROutput,
	"B041F08": respFIRCount,
	"B041F09": respFIRCoefficient,
	"B043F06": respRootsInput,
	"B043F07": respRootsOutput,
	"B043F08": respA0,
	"B043F09": respA0Hz,
	"B043F10": respZeroCount,
	"B043F11": respZero,
	"B043F15": respPoleCount,
	"B043F16": respPole,
	"B044F06": respCoefficientsInput,
	"B044F07": respCoefficientsOutput,
	"B044F08": respNumeratorCount,
	"B044F09": respNumerator,
	"B044F11": respDenominatorCount,
	"B044F12": respDenominator,
	"B045F05": respListInput,
	"B045F06": respListOutput,
	"B045F08": respListPoint,
	"B047F05": respInputRateHz,
	"B047F06": respDecimation,
	"B047F09": respCorrectionS,
	"B048F05": respGain,
	"B048F06": respGainHz,
}

// respUnusable are the blockettes of polynomials and of generic responses, which give no transfer function.
var respUnusable = []string{"B042", "B046", "B056", "B062"}
