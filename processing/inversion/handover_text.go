package inversion

import "fmt"

// HandoverText says in a sentence what Settings hands over.
func (r *Result) HandoverText() string {
	law := r.Path.Law()
	q := "no Q (the fsa model keeps its own)"
	if law.Q0.OK {
		q = fmt.Sprintf("Q = %.4g f^%.2f", law.Q0.V, law.QExponent)
	}
	const takes = "The study takes %s, %s, and the responses of %d stations."
	text := fmt.Sprintf(takes, SpreadingText(law), q, len(r.Sites))
	if r.Path.Doubted {
		text += " That path is in doubt."
	}
	return text
}
