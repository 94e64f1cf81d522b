// Package bench holds the benchmarks that set srsval against other ways of doing its work. Each
// reports a ratio of two measurements from one run; docs/maintain/benchmarks.md has the commands.
package bench
