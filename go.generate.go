// Package srsval validates earth-station notices against the rules that the ITU's
// Radiocommunication Bureau publishes. The commands are cmd/srsval and cmd/srsgen. This package
// is not an API: the only one is [github.com/srsval/srsval/runtime/validator].
package srsval

//go:generate go run ./cmd/srsgen generate
