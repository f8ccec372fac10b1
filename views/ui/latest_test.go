package ui

import (
	"context"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func showing(shown *[]int, n int) Work {
	return func(context.Context) func() { return func() { *shown = append(*shown, n) } }
}

func TestDoFinishesTheRunningWorkAndSkipsTheOvertaken(t *testing.T) {
	test.NewTempApp(t)
	var l Latest
	var shown []int
	started, proceed := make(chan bool), make(chan bool)
	l.Do(func(ctx context.Context) func() {
		close(started)
		<-proceed
		return showing(&shown, 0)(ctx)
	})
	<-started
	for n := 1; n <= 5; n++ {
		l.Do(showing(&shown, n))
	}
	close(proceed)
	l.Wait()
	if !slices.Equal(shown, []int{0, 5}) {
		t.Errorf("shown %v, want the first and the last", shown)
	}
}

func TestInsteadCancelsTheRunningWork(t *testing.T) {
	test.NewTempApp(t)
	var l Latest
	var shown []int
	started := make(chan bool)
	l.Do(func(ctx context.Context) func() {
		close(started)
		<-ctx.Done()
		return showing(&shown, 0)(ctx)
	})
	<-started
	l.Instead(showing(&shown, 1))
	l.Wait()
	if !slices.Equal(shown, []int{1}) {
		t.Errorf("shown %v, want only the last", shown)
	}
}

// queueing holds calls for the UI goroutine back, as the real driver does and the test driver does not.
type queueing struct {
	fyne.App
	driver *queue
}

type queue struct {
	fyne.Driver
	calls []func()
}

func (q queueing) Driver() fyne.Driver { return q.driver }

func (q *queue) DoFromGoroutine(call func(), _ bool) { q.calls = append(q.calls, call) }

func TestInsteadDropsAResultThatIsOnItsWayToTheWindow(t *testing.T) {
	app := test.NewTempApp(t)
	held := &queue{Driver: app.Driver()}
	fyne.SetCurrentApp(queueing{app, held})
	var l Latest
	var shown []int
	l.Do(showing(&shown, 0))
	l.Wait()
	l.Instead(showing(&shown, 1))
	l.Wait()
	for _, call := range held.calls {
		call()
	}
	if !slices.Equal(shown, []int{1}) {
		t.Errorf("shown %v, want only the last", shown)
	}
}
