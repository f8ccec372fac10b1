// Package windowtest drives the real window under Xvfb with xdotool. Its test needs
// bin/avacha and the build tag "window": run it with "make window-test".
package windowtest
