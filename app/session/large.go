package session

import (
	"slices"

	"avacha/app/project"
)

// mostRemadeAtOnce is how many records can be made anew while the window waits.
const mostRemadeAtOnce = 2000

// mostBriefDecisions is how many decisions are stored in a moment.
const mostBriefDecisions = 200

// IsLarge reports whether the study has so many records that an edit which is not brief may keep the window waiting.
func (s *Session) IsLarge() bool { return len(s.View().Study.Entries) > mostRemadeAtOnce }

// NextUndo returns the label of the edit that Undo would take back, and whether that is as brief as a Request can be.
func (s *Session) NextUndo() (label string, brief bool) { return s.peek((*project.Project).NextUndo) }

// NextRedo is NextUndo for Redo.
func (s *Session) NextRedo() (label string, brief bool) { return s.peek((*project.Project).NextRedo) }

func (s *Session) peek(next func(*project.Project, int) (project.Edit, error)) (label string, brief bool) {
	// A failure to look is met again by Undo or Redo, which say why.
	edit, _ := next(s.Project(), mostBriefDecisions+1)
	return edit.Label, len(edit.Changes) <= mostBriefDecisions && allDecisions(edit.Changes)
}

func allDecisions(changes []project.Change) bool {
	return !slices.ContainsFunc(changes, func(c project.Change) bool { return c.Kind != project.Decision })
}
