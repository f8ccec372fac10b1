package views

import (
	"slices"

	"avacha/processing/study"
)

// SlowHost is a Host that may finish an edit of a large study after Decide, Configure, Store or Amend have returned
// true. It takes no input until then, holds back what Notify is told, and tells the user if the edit fails.
type SlowHost interface {
	// AfterEdit calls then once the screen in front shows the latest edit, and never if that fails.
	AfterEdit(then func())
}

// AfterEdit is for what must see the result of an edit that the host has just taken.
func AfterEdit(host Host, then func()) {
	slow, isSlow := host.(SlowHost)
	if isSlow {
		slow.AfterEdit(then)
	} else {
		then()
	}
}

// SameTies reports whether two studies have the same events, stations and records, tied to each other in the same
// way. Between most views of a study only some measures or decisions change. before may be nil.
func SameTies(before, now *study.Snapshot) bool {
	same := func(a, b *study.Entry) bool { return a == b || a.Key == b.Key && a.Event == b.Event }
	return before != nil && before.Register() == now.Register() && slices.EqualFunc(before.Entries, now.Entries, same)
}
