package sourcesite

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"avacha/processing/settings"
	"avacha/views/ui"
)

// mediumForm has the switch for a medium that follows depth and, while that is on, the table of layers.
type mediumForm struct{ content, layers fyne.CanvasObject }

func newMediumForm(s *ui.Settings) mediumForm {
	table := container.NewGridWithColumns(3,
		widget.NewLabel(""), widget.NewLabel("ρ, kg/m³"), widget.NewLabel("β, km/s"),
		widget.NewLabel("Crust"), s.Control("crust_density_kgm3"), s.Control("crust_vs_kms"),
		widget.NewLabel("Mantle"), s.Control("mantle_density_kgm3"), s.Control("mantle_vs_kms"),
	)
	rest := ui.Paragraph("Density and S speed at the source now hold only for an unknown depth.")
	rest.Importance = widget.LowImportance
	layers := container.NewVBox(table, s.Form("moho_km"), rest)
	layers.Hide()
	return mediumForm{content: container.NewVBox(s.Form("medium_by_depth"), layers), layers: layers}
}

func (f mediumForm) show(medium settings.Source) { ui.SetVisible(f.layers, medium.Layers.InUse) }
