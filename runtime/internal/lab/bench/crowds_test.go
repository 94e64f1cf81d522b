package bench

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// BenchmarkCrowds compares one notice of 50,000 rows of a kind with one of 5,000. Linear is 10 at most.
func BenchmarkCrowds(b *testing.B) {
	program := buildValidator(b)
	for _, crowd := range maker.Crowds {
		b.Run(crowd.Name, func(b *testing.B) {
			whole, tenth := filepath.Join(b.TempDir(), "whole.db"), filepath.Join(b.TempDir(), "tenth.db")
			must(b, sample.Write(b.Context(), whole, crowd.Script(50_000)))
			must(b, sample.Write(b.Context(), tenth, crowd.Script(5_000)))
			for _, format := range []string{"text", "jsonl", "csv", "xlsx", "html", "junit"} {
				b.Run(format, func(b *testing.B) {
					compare(b, "x-tenth", program.on(b, whole, "--format", format), program.on(b, tenth, "--format", format))
				})
			}
		})
	}
}
