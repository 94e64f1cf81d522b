package bench

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// crowded makes one notice of 50,000 rows of a kind, and one of 5,000.
func crowded(b *testing.B, crowd maker.Crowd) (whole, tenth string) {
	whole, tenth = filepath.Join(b.TempDir(), "whole.db"), filepath.Join(b.TempDir(), "tenth.db")
	must(b, sample.Write(b.Context(), whole, crowd.Script(50_000)))
	must(b, sample.Write(b.Context(), tenth, crowd.Script(5_000)))
	return whole, tenth
}

// BenchmarkCrowds compares each crowded notice with its tenth, in each format and with fixes. Linear is 10 at most.
func BenchmarkCrowds(b *testing.B) {
	program := buildValidator(b)
	for _, crowd := range maker.Crowds {
		b.Run(crowd.Name, func(b *testing.B) {
			whole, tenth := crowded(b, crowd)
			with := func(name string, flags ...string) {
				b.Run(name, func(b *testing.B) {
					compare(b, "x-tenth", program.on(b, whole, flags...), program.on(b, tenth, flags...))
				})
			}
			for _, format := range []string{"text", "jsonl", "csv", "xlsx", "html", "junit"} {
				with(format, "--format", format)
			}
			with("suggest", withFixes...)
		})
	}
}
