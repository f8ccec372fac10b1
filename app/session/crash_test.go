package session_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"avacha/app/internal/fixture"
	"avacha/processing/seis"
)

const victimVariable = "AVACHA_TEST_VICTIM"

// editForever is the program that gets killed. Edit n numbers both records' notes, and is
// acknowledged on standard output.
func editForever(t *testing.T, dir string) {
	s := reopened(t, dir)
	entries := s.View().Study.Entries
	n, _ := strconv.Atoi(entries[0].Decision.Note) // there is none at first
	for {
		n++
		d := seis.Decision{Note: strconv.Itoa(n), P: fixture.Pick(11 + float64(n%100)/100)}
		check(s.Decide(d.Note, decisions{entries[0].Key: d, entries[1].Key: d}))
		fmt.Println(n)
		time.Sleep(time.Duration(n%3*n%5) * time.Millisecond) // so that measures get stored too
	}
}

func TestNoAcknowledgedEditIsLostToSIGKILL(t *testing.T) {
	victimDir := os.Getenv(victimVariable)
	if victimDir != "" {
		editForever(t, victimDir)
	}
	dir := t.TempDir()
	random := rand.New(rand.NewPCG(5, 0))
	check(imported(t, dir, 2).Close())
	for round := range 50 {
		victim := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		victim.Env = append(os.Environ(), victimVariable+"="+dir)
		victim.Stderr = os.Stderr
		lines := bufio.NewScanner(must(victim.StdoutPipe()))
		check(victim.Start())
		if !lines.Scan() {
			t.Fatalf("round %d: no edit was made", round)
		}
		acknowledged := must(strconv.Atoi(lines.Text()))
		time.Sleep(time.Duration(random.IntN(30_000)) * time.Microsecond)
		check(victim.Process.Kill())
		for lines.Scan() {
			acknowledged = must(strconv.Atoi(lines.Text()))
		}
		if victim.Wait() == nil {
			t.Fatal("the program ended by itself")
		}
		s := reopened(t, dir)
		entries := s.View().Study.Entries
		// One more edit may have been stored just before the kill, but never half of one.
		stored := must(strconv.Atoi(entries[0].Decision.Note))
		if stored < acknowledged || stored > acknowledged+1 {
			t.Fatalf("round %d: %d acknowledged, %d stored", round, acknowledged, stored)
		}
		if !entries[0].Decision.Equal(entries[1].Decision) {
			t.Fatalf("round %d: edit %d reached only one record", round, stored)
		}
		steps := len(must(s.Project().History()))
		if steps != stored+1 { // the first is the import
			t.Fatalf("round %d: %d stored, %d in the history", round, stored, steps)
		}
		check(s.Close())
	}
}
