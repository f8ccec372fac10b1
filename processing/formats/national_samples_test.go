package formats

import (
	"fmt"
	"strings"
)

// The files here follow the agencies' layouts. Their three components hold wave, twice wave and
// a tenth of it, in the order that each function's comment gives.

// rowsOf lays columns side by side.
func rowsOf(format string, columns ...[]float64) string {
	var out strings.Builder
	for row := range columns[0] {
		for _, column := range columns {
			if row < len(column) {
				fmt.Fprintf(&out, format, column[row])
			}
		}
		out.WriteByte('\n')
	}
	return out.String()
}

// pairsOf puts a time before each value.
func pairsOf(firstS, stepS float64, values []float64) []float64 {
	var pairs []float64
	for i, v := range values {
		pairs = append(pairs, firstS+float64(i)*stepS, v)
	}
	return pairs
}

// edited replaces each old text by the new one after it, and panics if one is not there.
func edited(text string, oldAndNew ...string) string {
	for i := 0; i < len(oldAndNew); i += 2 {
		if !strings.Contains(text, oldAndNew[i]) {
			panic("the file has no " + oldAndNew[i])
		}
		text = strings.ReplaceAll(text, oldAndNew[i], oldAndNew[i+1])
	}
	return text
}

// afadFile has N, E, Z.
func afadFile() string {
	return `STRONG GROUND MOTION RECORDS OF TURKIYE
PLACE                   : A TOWN
EARTHQUAKE DATE         : 2012/02/03 21:06:40 (GMT)
EPICENTER COORDINATES   : 38.50000N-27.25000E
EARTHQUAKE DEPTH (km)   : 12.5
EARTHQUAKE MAGNITUDE    : 5.4 ML 5.6 Mw
STATION ID              : 0901
STATION COORDINATES     : 38.12500N-27.75000E
RECORDER TYPE           : Etna
RECORD TIME             : 03/02/2012 21:06:45.500000 (GMT)
NUMBER OF DATA          : 20
SAMPLING INTERVAL (sec) : 0.005
RAW PGA VALUES (gal)    : (N-S) 90.000 (E-W) 180.000 (U-D) 9.000
Copyright SOMEONE
       N-S          E-W          U-D
` + rowsOf("%13.6f", wave, times(2, wave), times(0.1, wave))
}

// cwaFile has Z, N, E.
func cwaFile() string {
	timesS := make([]float64, len(wave))
	for i := range timesS {
		timesS[i] = float64(i) / 200
	}
	return `#Earthquake Information
#Origin Time(GMT+08): 2012/02/04-05:06:40
#EpicenterLongitude(E): 121.5
#EpicenterLatitude(N): 24.25
#Depth(km): 12.5
#Magnitude(Ml): 5.6

#Station Information
#StationCode: STA
#StationLongitude(E): 121.125
#StationLatitude(N): 23.75
#StartTime(GMT+08): 2012/02/04-05:06:45.500
#RecordLength(sec): 0.1
#SampleRate(Hz): 200
#AmplitudeUnit:  gal. DCoffset(corr)
#AmplitudeMAX. U:   64.000~  -90.000
#AmplitudeMAX. N:  128.000~ -180.000
#AmplitudeMAX. E:    6.400~   -9.000
#DataSequence: Time U(+); N(+); E(+)
#Data: 4F10.3
` + rowsOf("%10.3f", timesS, wave, times(2, wave), times(0.1, wave))
}

// asaWith has a column for each direction.
func asaWith(directions []string, columns ...[]float64) string {
	lists := func(name string, entry func(channel int) string) string {
		var halves [2]string
		for channel := range directions {
			halves[channel/6] += "/" + entry(channel)
		}
		return fmt.Sprintf(name+" : %s\n"+name+" : %s\n", "C1-C6", halves[0], "C7-C12", halves[1])
	}
	all := func(text string) func(int) string { return func(int) string { return text } }
	const ruler = "---------+---------+---------+\n"
	return `*****
ARCHIVO ESTANDAR DE ACELERACION:
NOMBRE DEL ARCHIVO : STA11202.031
CLAVE DE LA ESTACION : STA1
COORDENADAS DE LA ESTACION : 17.25 LAT. N
                           : 99.5 LONG. W
MODELO DEL ACELEROGRAFO : ETNA
` + fmt.Sprintf("NUMERO DE CANALES : %d\n", len(directions)) +
		lists("ORIENTACIÓN %s (rumbo;orientación)", func(i int) string { return directions[i] }) +
		lists("VEL. DE MUESTREO, %s (muestras/s)", all("200")) +
		lists("ESC. COMPLETA DEL SENSOR, %s, (g)", all("2")) +
		lists("FREC. NAT. DEL SENSOR, %s, (Hz)", func(i int) string { return fmt.Sprint(50 + i) }) +
		lists("AMORTIGUAMIENTO DEL SENSOR, %s", all("0.70")) +
		lists("INTERVALO DE MUESTREO, %s (s)", all("0.005")) + `FECHA DEL SISMO [GMT] : 2012/02/03
HORA EPICENTRO (GMT) : 21:06:40.0
MAGNITUD(ES) : /Mb=5.2/Mw=5.6/Mc=5.0
COORDENADAS DEL EPICENTRO : 16.5 LAT. N
                          : 99.25 LONG. W
PROFUNDIDAD FOCAL (Km) : 12.5
HORA DE LA PRIMERA MUESTRA (GMT) : 21:06:45.5
` + lists("DURACION DEL REGISTRO (s), %s", all("0.10")) +
		lists("NUM. TOTAL DE MUESTRAS, %s", func(i int) string { return fmt.Sprint(len(columns[i])) }) +
		lists("ACEL. MAX., %s, EN LA MUESTRA", all("66")) +
		lists("ACEL. MAX.(Gal), %s", func(i int) string { return fmt.Sprintf("%.3f", columns[i][5]) }) +
		`UNIDADES DE LOS DATOS : Gal (cm/s/s)
FACTOR DE DECIMACION : 1
CALIDAD DEL ACELEROGRAMA:
REGISTRO DIGITAL COMPLETO CON TIEMPO ABSOLUTO CORRECTO
DATOS DE ACELERACION:
` + ruler + "   CANAL-1   CANAL-2\n   " + strings.Join(directions, "   ") + "\n" + ruler + rowsOf("%10.4f", columns...)
}

// asaFile has Z, E, N.
func asaFile() string {
	return asaWith([]string{"+V", "N90E", "N00E"}, wave, times(2, wave), times(0.1, wave))
}

func wholeNumberLines() string { return fields("%5.0f", 16, make([]float64, 100)) }

// bhrcFile has L at 50°, V and T at 140°, in g/10.
func bhrcFile() string {
	component := func(name string, values []float64) string {
		return `* VOL1DS FILE:  1234/01
Inst Type = SSA-2
Origin Time : 2012/02/03   21:06:40

` + name[:1] + "\n\nCOMP " + name + `
Deh Bala      Station   37.750 N 47.500 E   Altitude 2026m   Azimuth L 50    T 140
Epicenter 38.250 N 46.875 E   FD 12 Km mb5.1   Ms      Mw5.6   M        ML   (BHRC   )
INSTR PERIOD =  .020 SEC   DAMPING =  .640
NO. OF POINTS =     20      DURATION =   0.100
UNITS ARE SECONDS AND G/10

` + wholeNumberLines() + "  .200000E-01  .640000E+00  .100000E+00  .000000E+00  .100000E+00  .00\n" +
			"  .200000E+03  .000000E+00\n" + strings.Repeat("  .000000E+00  .000000E+00\n", 5) +
			fields("%13.5E", 10, values) + "/&\n"
	}
	return component("L1", wave) + component("V2", times(2, wave)) + component("T3", times(0.1, wave))
}

func uscText(component string) string {
	return `FILE     0 OF UNCORRECTED ACCELEROGRAM DATA OF VOLUME I:
A TEST EARTHQUAKE                                                       17
FEB  3, 2012 -1306 PST                                                  22
IBB101  12.160.0 N                                                      18
STATION USC# 0016   34 07 30N, 118 15 00W                               39
A STREET, A TOWN                                                        16
COMP ` + component + `                                                               9
EPICENTER -   34 15 00N, 118 30 00W                                     35
INSTR PERIOD =  .040 SEC  DAMPING =   .550  SENSITIVITY =   1.75CM/G    69
NO. OF POINTS =     20      DURATION =    .095 SEC                      50
UNITS ARE SEC AND G/10                                                  22
`
}

func uscNumbers(reals int) string {
	event := map[int]float64{7: 34.25, 11: 27, 12: 5.6, 14: 12.5}
	return wholeNumberLines() + fields("%10.3f", 8, header(reals, 0, event))
}

// uscVolume1 has one component, in g/10.
func uscVolume1(component string, pairs []float64) string {
	return uscText(component) + uscNumbers(50) + " " + strings.ReplaceAll(fields("%7.3f", 10, pairs), "\n", "\n ")
}

func uscVolume2() string {
	block := func(quantity, unit string, values []float64) string {
		return "    20 POINTS OF " + quantity + " DATA EQUALLY SPACED AT   .005 SEC.  IN UNITS " + unit + "\n" +
			fields("%10.3f", 8, values)
	}
	return "CORRECTED ACCELEROGRAM  IIBB101  COMP N08W   FILE   0  CORRESPONDING T\n" + uscText("N08W") +
		`ACCELEROGRAM IS BAND-PASS FILTERED BETWEEN  .225- .325 AND 25.00-27.00 HZ.
PEAK ACCELERATION =   -90.00000  CMS/SEC/SEC AT     .025   SEC.
PEAK   VELOCITY   =    -9.00000    CMS/SEC   AT     .025   SEC.
PEAK DISPLACEMENT =     -.90000      CMS     AT     .025   SEC.
INITIAL VELOCITY  =      .8344  CMS/SEC;  INITIAL DISPLACEMENT =    -.1515  CMS
MAGNITUDE =  5.6    EPICENTRAL DISTANCE =  27.00 KM    M.M.I. =  8.
` + uscNumbers(100) + block("ACC", "CM/SEC/SEC", wave) + block("VEL", "CM/SEC", times(0.1, wave)) +
		block("DIS", "CM", times(0.01, wave))
}

// renadicFile has E, N, Z, in g/10 and at 100 samples a second.
func renadicFile() string {
	channel := func(number int, name string, values []float64) string {
		return `UNCORRECTED ACCELEROGRAM DATA              PROCESSED: 05/28/2012
A TEST 2012
02/03/2012 18:06:45 (local)              (ORIGIN: 02/03/2012 21:06:45 GMT)
                                   TRIGGER TIME: 2/3/2012 21:07:05.800 GMT
STATION NO.          0.000N    0.000E  ETNA      S/N  121 (3  CHNS OF 3  AT STA)
VIÑA - UN CERRO S/N 1215
` + fmt.Sprintf("CHAN  %d: %s       (STA CHN:  %[1]d)", number, name) + `
UNIVERSIDAD DE CHILE - RENADIC
HYPOCENTER:   0.000N    0.000E  H=   0.0KM   MW= 5.6
INSTR PERIOD = 0.0200 SEC,  DAMPING =0.6500,  SENSITIVITY =1.249 VDC/G
NO. OF POINTS =     20  RECORD LENGTH =  0.200 SEC
` + fmt.Sprintf("UNITS OF UNCOR ACCEL ARE SEC AND G/10.     MAX  = %.3f G, AT -20.750 SEC\n", values[5]/10) +
			"RMS ACCEL OF COMPLETE RECORD = 0.041 G\n" + wholeNumberLines() + fields("%10.3f", 8, make([]float64, 50)) +
			fields("%7.3f", 10, pairsOf(0, 0.01, values)) + "/&  END OF DATA\n"
	}
	return channel(1, "EW", times(0.1, wave)) + channel(2, "NS", times(0.2, wave)) + channel(3, "V", times(0.01, wave))
}

// nationalSamples returns files of each national format, by the format's name.
func nationalSamples() map[string][]string {
	return map[string][]string{
		"AFAD": {afadFile()}, "CWA": {cwaFile()}, "ASA": {asaFile()}, "BHRC": {bhrcFile()},
		"USC": {uscVolume1("N90E", timed()), uscVolume2()}, "RENADIC": {renadicFile()},
	}
}
