package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
)

// ShowError says what went wrong, in its own words and at a readable width.
func ShowError(window fyne.Window, err error) { ShowText(window, "That did not work", err.Error()) }

// ShowText shows a message that may be long.
func ShowText(window fyne.Window, title, text string) {
	const width, mostHeight, lineHeight, lettersPerLine = 620, 400, 20, 80
	label := Paragraph(text)
	label.Selectable = true
	scroll := container.NewVScroll(label)
	lines := strings.Count(text, "\n") + len(text)/lettersPerLine + 2
	scroll.SetMinSize(fyne.NewSize(width, min(float32(lines)*lineHeight, mostHeight)))
	dialog.ShowCustom(title, "Close", scroll, window)
}

// ShowLarge shows a dialog that fills most of the window.
func ShowLarge(window fyne.Window, title string, content fyne.CanvasObject) dialog.Dialog {
	box := dialog.NewCustom(title, "Close", content, window)
	box.Resize(window.Canvas().Size().SubtractWidthHeight(60, 40).Min(fyne.NewSize(1200, 900)))
	box.Show()
	return box
}

// ShowFitted shows a dialog just large enough for its content, which scrolls if the window is not.
func ShowFitted(window fyne.Window, title string, content fyne.CanvasObject) {
	scroll := container.NewScroll(content)
	scroll.SetMinSize(content.MinSize().Min(window.Canvas().Size().SubtractWidthHeight(60, 130)))
	dialog.ShowCustom(title, "Close", scroll, window)
}
