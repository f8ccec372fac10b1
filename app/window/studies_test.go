package window

import (
	"context"
	"errors"
	"os"
	"testing"

	"avacha/app/home"
	"avacha/app/session"
)

func TestCancelDoesNotWaitForAStudyThatIsOpening(t *testing.T) {
	w := &Window{Options: Options{Home: home.Home{Dir: t.TempDir()}}}
	ctx, cancel := context.WithCancel(t.Context())
	finish := make(chan struct{})
	var path string
	s, err := w.openUnlessCancelled(ctx, func(context.Context) (*session.Session, error) {
		cancel()
		<-finish // a step that takes no notice
		p, err := w.Home.NewStudy()
		if err != nil {
			return nil, err
		}
		path = p.Path()
		return session.Start(p, session.Listener{})
	})
	close(finish)
	w.jobs.Wait()
	if s != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%v, %v", s, err)
	}
	_, err = os.Stat(path)
	if path == "" || err == nil {
		t.Errorf("the study %q, which came too late, was not closed and cleared away", path)
	}
}
