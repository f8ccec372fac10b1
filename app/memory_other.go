//go:build !linux

package app

func heedAddressLimit() {}
