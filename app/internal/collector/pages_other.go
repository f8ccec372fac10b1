//go:build !linux

package collector

func askForLargePages(int64) {}
