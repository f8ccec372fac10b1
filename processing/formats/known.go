package formats

// format is a detect-and-read pair. Its read may return an error after it has read some
// traces, which are then kept.
type format struct {
	name   string
	detect func(*input) bool
	read   func(*input) error
}

// known lists the formats, those with the surest marks first.
func known() []format {
	return []format{
		{"miniSEED 3", isMiniSEED3, readMiniSEED3},
		{"SEED", isSEEDVolume, readSEEDVolume},
		{"miniSEED 2", isMiniSEED2, readMiniSEED2},
		{"SAC", isSAC, readSAC},
		{"K-NET", isKNET, readKNET},
		{"StationXML", isStationXML, readStationXML},
		{"QuakeML", isQuakeML, readQuakeML},
		{"COSMOS", isCOSMOS, readCOSMOS},
		{"GeoNet", isGeoNet, readGeoNet},
		{"USC", isUSC, readUSC},
		{"RENADIC", isRENADIC, readRENADIC},
		{"CSMIP", isCSMIP, readCSMIP},
		{"AFAD", isAFAD, readAFAD},
		{"CWA", isCWA, readCWA},
		{"ASA", isASA, readASA},
		{"BHRC", isBHRC, readBHRC},
		{"SMC", isSMC, readSMC},
		{"ESM", isESM, readESM},
		{"PEER", isPEER, readPEER},
		{"SEED RESP", isRESP, readRESP},
		{"SAC pole-zero", isPoleZero, readPoleZero},
		{"SAC text", isSACText, readSACText},
		{"table", isTable, readTable},
		{"plain columns", isColumns, readColumns},
	}
}
