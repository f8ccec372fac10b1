package recordlist

import (
	"avacha/processing/seis"
	"avacha/processing/study"
	"avacha/views/edit"
)

// Progress counts the study's records.
type Progress struct {
	Total, Reviewed int
	// Shown pass the filter.
	Shown int
	// Unmeasured have no measures yet.
	Unmeasured int
	// Doubted are unreviewed, and doubted or unreadable.
	Doubted int
	// ShownDoubted are those of the Doubted that pass the filter.
	ShownDoubted int
	// ShownUndoubted pass the filter and are unreviewed, and no witness doubts them.
	ShownUndoubted int
}

// count adds a record if step is 1, and takes it away if step is -1.
func (p *Progress) count(e *study.Entry, shown bool, step int) {
	if e.Decision.Verdict != seis.Unreviewed {
		p.Reviewed += step
	}
	if e.Measures == nil && e.Problem == "" {
		p.Unmeasured += step
	}
	doubted := needsALook(e)
	if doubted {
		p.Doubted += step
	}
	if !shown {
		return
	}
	p.Shown += step
	if doubted {
		p.ShownDoubted += step
	} else if edit.Undoubted(e) {
		p.ShownUndoubted += step
	}
}
