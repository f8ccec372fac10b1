package table

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

var latexText = strings.NewReplacer(
	// What LaTeX reads as commands, or prints as another sign.
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "_", `\_`, "%", `\%`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	// What the \\ that ends the row before would take for its own argument.
	"[", "{[}", "*", "{*}",
	"\n", " ", "\r", " ",
	"κ", `$\kappa$`, "σ", `$\sigma$`, "γ", `$\gamma$`, "α", `$\alpha$`, "²", `$^2$`,
)

func latexCell(cell Cell) string {
	if cell.Text != "" || !cell.Number.OK {
		return latexText.Replace(cell.Text)
	}
	const significantDigits = 7
	number := strconv.FormatFloat(cell.Number.V, 'g', significantDigits, 64)
	mantissa, exponent, hasExponent := strings.Cut(number, "e")
	if hasExponent {
		power, _ := strconv.Atoi(exponent) // FormatFloat has written it
		return fmt.Sprintf(`$%s \times 10^{%d}$`, mantissa, power)
	}
	return "$" + mantissa + "$"
}

func writeLaTeX(w io.Writer, t Source) error {
	out := bufio.NewWriter(w)
	alignment := []byte(strings.Repeat("l", len(t.Columns())))
	for column := range alignment {
		if t.Len() > 0 && t.Cell(0, column).Number.OK {
			alignment[column] = 'r'
		}
	}
	const rule = "\\hline\n"
	_, beginErr := fmt.Fprintf(out, "\\begin{tabular}{%s}\n%s", alignment, rule)
	below := rule // of the header alone
	rowsErr := eachRow(t, func(cells []Cell) error {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = latexCell(cell)
		}
		_, err := fmt.Fprintf(out, "%s \\\\\n%s", strings.Join(texts, " & "), below)
		below = ""
		return err
	})
	_, endErr := out.WriteString(rule + "\\end{tabular}\n")
	return errors.Join(beginErr, rowsErr, endErr, out.Flush())
}
