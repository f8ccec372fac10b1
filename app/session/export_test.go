package session

// CrossChecked lets a test put a witness of its own in the place of the study's.
var CrossChecked = &crossChecked
