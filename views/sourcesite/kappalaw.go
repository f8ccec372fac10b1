package sourcesite

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"

	"avacha/processing/sourcestudy"
	"avacha/views/ui"
)

// useKappaLaws makes the study's own κ(R) the law that is removed from the spectra. It asks first if
// the laws are in doubt.
func (p *eventsPage) useKappaLaws() {
	s := p.state.Study
	if s == nil {
		return
	}
	laws := sourcestudy.FitKappaLaws(s)
	if len(laws) == 0 {
		p.host.Notify("Too few usable records have a κ to fit a law to.")
		return
	}
	err := laws.Refusal(s.Settings)
	if err != nil {
		ui.ShowText(p.host.Window(), "The fitted κ(R) cannot be the law", "The law stays as it is: "+err.Error()+".")
		return
	}
	doubts := laws.Doubts(s)
	if len(doubts) == 0 {
		p.adopt(laws)
		return
	}
	p.askAbout(laws, doubts)
}

func (p *eventsPage) askAbout(laws sourcestudy.KappaLaws, doubts []string) {
	const width, height = 620, 160
	text := strings.Join(laws.Sentences(), ".\n") + ".\n\n" + strings.Join(doubts, "\n")
	content := container.NewVScroll(ui.Paragraph(text))
	content.SetMinSize(fyne.NewSize(width, height))
	answered := func(yes bool) {
		if yes {
			p.adopt(laws)
		}
	}
	dialog.ShowCustomConfirm("The fitted κ(R) is in doubt", "Use it all the same", "Cancel",
		content, answered, p.host.Window())
}

func (p *eventsPage) adopt(laws sourcestudy.KappaLaws) {
	err := p.settings.Set("Use the fitted κ(R)", laws.Settings()...)
	if err != nil {
		p.host.Fail(err)
		return
	}
	p.host.Notify("The law is now removed from every spectrum: " + strings.Join(laws.Sentences(), "; ") + ".")
}
