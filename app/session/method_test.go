package session_test

import (
	"database/sql"
	"math"
	"os"
	"path/filepath"
	"testing"

	"avacha/app/project"
	"avacha/app/session"
	"avacha/app/session/moved"
	"avacha/processing/measure"
	"avacha/processing/seis"
	"avacha/processing/settings"
	"avacha/processing/study"
)

// ofAnotherMethod leaves a project of three records whose method gave the last one a fifth of its PGA.
func ofAnotherMethod(t *testing.T) (dir string, last seis.RecordKey) {
	dir = t.TempDir()
	s := imported(t, dir, 3)
	entry := *measuredStudy(s).Entries[2]
	check(s.Close())
	measures := *entry.Measures
	measures.Components = append([]measure.Values{}, measures.Components...)
	measures.Components[0].PGA.V /= 5
	entry.Measures = &measures
	p := must(project.Open(filepath.Join(dir, "study.avacha")))
	check(p.PutMeasures([]*study.Entry{&entry}))
	check(p.Close())
	db := must(sql.Open("sqlite", p.Path()))
	must(db.Exec(`UPDATE notes SET value = ? WHERE key = 'method'`, measure.MethodVersion+1))
	check(db.Close())
	return dir, entry.Key
}

func announced(t *testing.T, s *session.Session) *moved.Report {
	return must(s.Moved(await(t, s, func(v session.View) bool { return v.Remeasured }).Study, true))
}

func isFivefold(report *moved.Report, key seis.RecordKey) bool {
	return len(report.Moves) == 1 && report.Moves[0].Entry.Key == key && math.Abs(report.Moves[0].Factor.V-5) < 1e-9
}

func TestAChangeOfMethodIsToldOnceHoweverOftenTheWindowCloses(t *testing.T) {
	dir, key := ofAnotherMethod(t)
	check(reopened(t, dir).Close())
	s := reopened(t, dir)
	announced(t, s)
	check(s.Close())

	s = reopened(t, dir)
	report := announced(t, s)
	if !isFivefold(report, key) || report.Compared != 3 || report.OtherCauses {
		t.Errorf("%+v", report)
	}
	check(s.MarkTold(report))
	check(s.Close())

	s = reopened(t, dir)
	defer func() { check(s.Close()) }()
	again := must(s.Moved(measuredStudy(s), false))
	if s.View().Remeasured || !isFivefold(again, key) {
		t.Errorf("it must not be announced again, and still be there when asked for: %+v", again)
	}
	read := must(session.Read(background, s.Project().Path(), unchanged))
	report = read.Moved(read.Study)
	if !report.Empty() {
		t.Errorf("a command still tells of %+v", report)
	}
}

func TestAMissingRecordIsToldOfWhenItIsBack(t *testing.T) {
	dir, key := ofAnotherMethod(t)
	check(os.Rename(dir+"/data/ST3.N.sac", dir+"/away"))
	s := reopened(t, dir)
	report := announced(t, s)
	if !report.Empty() || report.Compared != 2 || len(report.Waiting) != 1 {
		t.Errorf("%+v", report)
	}
	check(s.MarkTold(report))
	check(s.Close())
	check(os.Rename(dir+"/away", dir+"/data/ST3.N.sac"))
	s = reopened(t, dir)
	defer func() { check(s.Close()) }()
	report = announced(t, s)
	if !isFivefold(report, key) || report.Compared != 1 {
		t.Errorf("%+v", report)
	}
}

func TestOtherCausesOfAMoveAreNamed(t *testing.T) {
	dir, key := ofAnotherMethod(t)
	read := must(session.Read(background, dir+"/study.avacha", func(s settings.Settings) (settings.Settings, error) {
		err := s.Set("f2_hz", "5")
		return s, err
	}))
	if !read.Moved(must(read.Study.MeasureAll(background, nil))).OtherCauses {
		t.Error("another setting is put down to the method")
	}
	s := reopened(t, dir)
	defer func() { check(s.Close()) }()
	check(s.Decide("Accept", decisions{key: {Verdict: seis.Accepted}}))
	if announced(t, s).OtherCauses {
		t.Error("a verdict moves no number")
	}
	check(s.Decide("Band", decisions{key: {F2Hz: seis.Some(5.0)}}))
	report := announced(t, s)
	if !report.OtherCauses || !report.Moves[0].Edited {
		t.Errorf("another band is put down to the method: %+v", report)
	}
}
