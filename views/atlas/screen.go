package atlas

import "avacha/views"

// New returns the screen.
func New(host views.Host) views.Screen { return nil }
