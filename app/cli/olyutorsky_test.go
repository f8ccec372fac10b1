package cli_test

import "testing"

func TestPredictFromTheOlyutorskyRelations(t *testing.T) {
	const peaks = "event,mw,rhyp_km,pga\n1,5,25,10\n2,6,25,100\n3,5,250,0.1\n4,7,250,10\n5,7,25,1000\n"
	runFitSteps(t, map[string]string{"peaks.csv": peaks}, []fitStep{
		{"predict --olyutorsky --ml 5 --r-km 25 --site TLC", 0, "pga,larger,17.98", "25 km is outside"},
		{"predict --olyutorsky --mb 5 --r-km 100 --set q0=300", 0, "pgv,vertical,0.041", "few records"},
		{"predict --olyutorsky --mw 5 --r-km 50", 2, "", "no relation on Mw"},
		{"predict --olyutorsky --ml 5 --mb 5 --r-km 50", 2, "", "either --ml or --mb"},
		{"predict --olyutorsky --ml 5", 2, "", "needs --r-km"},
		{"predict --olyutorsky --ml 5 --r-km 50 --site PET", 2, "", "KAM, TLC"},
		{"predict --olyutorsky --ml 5 --r-km 50 --freq 1", 2, "", "takes no --freq"},
		{"predict --ml 5 --r-km 50", 2, "", "go with --olyutorsky"},
		{"predict --regions", 0, "pga,Kamchatka,71,cm/s2", "Chubarova"},
		{"predict --regions --r-km 50", 2, "", "takes no --r-km"},
		{"fit peak peaks.csv --table regions", 0, "pga,This fit,10,cm/s2", "Chubarova"},
		{"site sensors records", 1, "", "no station has two sensors"},
		{"site coda records --set coda_pga_low_hz=3", 2, "", "must be below coda_pga_high_hz"},
	})
}
