package views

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
