package measure

import (
	"avacha/processing/response"
	"avacha/processing/seis"
)

// analystsResponse is that of the instrument in a decision. Check lets a root without its conjugate
// pass, so that a project which holds one opens and the instrument can be mended.
func analystsResponse(instrument seis.Instrument) (seis.Response, error) {
	err := response.CheckConjugates(instrument)
	if err != nil && instrument.Kind == seis.PolesZeros {
		return nil, err
	}
	return response.FromInstrument(instrument)
}
