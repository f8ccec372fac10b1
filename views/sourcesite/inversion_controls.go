package sourcesite

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/inversion"
	"avacha/processing/settings"
	"avacha/processing/study"
	"avacha/views/figure/inversionfig"
	"avacha/views/ui"
)

// inversionControls is the column beside the inversion's plots.
type inversionControls struct {
	page    *inversionPage
	objects []fyne.CanvasObject

	use, remove               *widget.Button
	status                    *widget.Label
	notes                     *ui.Warnings
	isReference               *widget.Check
	fitNear, fitBeyond, holdQ *widget.Check
	beyondRows, heldRows      fyne.CanvasObject
}

func newInversionControls(p *inversionPage) *inversionControls {
	c := &inversionControls{page: p, status: ui.Paragraph(""), notes: ui.NewWarnings()}
	c.use = ui.MainButton("Use in the rest of the study", c.handOver)
	c.remove = widget.NewButton("Take it out again", c.takeOut)
	c.isReference = ui.NewCheck("", false, c.setReference)
	c.fitNear = ui.NewCheck("Fit the spreading", false, func(on bool) { c.setFit(on, settings.FitAllSpreading) })
	c.fitBeyond = ui.NewCheck("Fit it beyond the hinge only", false, func(on bool) {
		c.setFit(on, settings.FitSpreadingBeyond)
	})
	c.holdQ = ui.NewCheck("Hold Q at a given law", false, func(on bool) {
		c.page.set("Hold or free Q", "hold_q="+strconv.FormatBool(on))
	})
	c.beyondRows = container.NewVBox(p.settings.Form("spreading_beyond"), c.fitBeyond)
	c.heldRows = p.settings.Form("path_q0", "path_q_exponent")
	references := p.settings.Hinted("inversion_references", "those on rock, or all")
	c.objects = []fyne.CanvasObject{
		c.use,
		c.remove,
		c.status,
		ui.Form(p.settings.Label("References", "inversion_references"), references),
		c.isReference,
		p.settings.Form("spreading", "hinge_km"),
		c.beyondRows,
		c.fitNear,
		c.holdQ,
		c.heldRows,
		c.notes,
	}
	return c
}

// upToDate reports whether the page's result is that of the study as it is now, with every record measured.
func (c *inversionControls) upToDate() bool {
	p := c.page
	return p.result.Solved() && p.solved == p.state.Study &&
		!slices.ContainsFunc(p.solved.Entries, (*study.Entry).Pending)
}

func (c *inversionControls) show() {
	p := c.page
	current := p.state.Study.Settings
	inUse := p.result.Solved() && p.result.InUse(current)
	ui.SetEnabled(c.use, c.upToDate() && !inUse)
	ui.SetVisible(c.remove, current.SiteTerms != "")
	switch {
	case inUse:
		ui.SetText(c.status, "The records' sources, the flatfile, the fsa model and its simulations use this solution.")
	case current.SiteTerms != "":
		ui.SetText(c.status, "The study uses the path and sites of another solution than this one.")
	}
	ui.SetVisible(c.status, current.SiteTerms != "")

	setChecked(c.fitNear, current.Inversion.FitSpreading == settings.FitAllSpreading)
	setChecked(c.fitBeyond, current.Inversion.FitSpreading == settings.FitSpreadingBeyond)
	setChecked(c.holdQ, current.Inversion.HoldQ)
	ui.SetVisible(c.beyondRows, current.Path.HingeKm.OK)
	ui.SetVisible(c.heldRows, current.Inversion.HoldQ || p.result.Solved() && !p.result.Path.AnySolved())

	showsStation := p.result.Solved() && p.view.Selected == sitesView
	ui.SetVisible(c.isReference, showsStation)
	if showsStation {
		site := c.chosenSite()
		c.isReference.Text = site.Station + " is a reference"
		setChecked(c.isReference, site.Reference)
	}
	if p.result != nil {
		c.notes.Set(c.notesInView()...)
	}
}

// notesInView are the result's, after the doubts about the event that is shown.
func (c *inversionControls) notesInView() []string {
	p := c.page
	if !p.result.Solved() || p.view.Selected != sourcesView {
		return p.result.Notes
	}
	_, chosen := p.items()
	return inversionfig.SourceNotes(p.result, chosen)
}

func setChecked(check *widget.Check, checked bool) {
	check.Checked = checked
	check.Refresh()
}

func (c *inversionControls) chosenSite() inversion.Site {
	_, chosen := c.page.items()
	return c.page.result.Sites[chosen]
}

func (c *inversionControls) setFit(on bool, fit settings.SpreadingFit) {
	if !on {
		fit = settings.FitNoSpreading
	}
	c.page.set("Choose the spreading to fit", "fit_spreading="+string(fit))
}

// setReference adds the chosen station to the present references, or takes it out of them.
func (c *inversionControls) setReference(on bool) {
	chosen := c.chosenSite().Station
	var references []string
	for _, site := range c.page.result.Sites {
		if site.Station == chosen && on || site.Station != chosen && site.Reference {
			references = append(references, site.Station)
		}
	}
	if len(references) == 0 {
		c.page.host.Notify("There must be a reference: make another station one first.")
		c.show()
		return
	}
	c.page.set("Set the reference stations", "inversion_references="+strings.Join(references, ","))
}

// handOver gives the path and the sites to the rest of the study, as one edit.
func (c *inversionControls) handOver() {
	p := c.page
	if p.frontPage() != page(p) || !c.upToDate() {
		p.host.Notify("There is no finished solution to use: see the page Inversion.")
		return
	}
	summary := p.result.HandoverText()
	if c.page.set("Use the inversion's path and sites", p.result.Settings()...) {
		p.host.Notify(summary)
	}
}

func (c *inversionControls) takeOut() {
	if c.page.state.Study == nil {
		return
	}
	if c.page.set("Take out the inversion's path and sites", inversion.WithoutHandover()...) {
		c.page.host.Notify("The path, κ and the fsa model's Q are back at their defaults, and there are no site terms.")
	}
}
