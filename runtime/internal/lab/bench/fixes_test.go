package bench

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// BenchmarkFixes compares a run with advice and fixes with one without, and a crowded notice with a tenth of it.
func BenchmarkFixes(b *testing.B) {
	s, flags := suite{newDatabases(b), buildValidator(b)}, []string{"--advice", "--suggest"}
	b.Run("srs", func(b *testing.B) {
		source := s.indexed(b, sqlite, maker.SRS(medium))
		compare(b, "x-plain", s.on(b, source, flags...), s.on(b, source))
	})
	for _, crowd := range maker.Crowds {
		b.Run(crowd.Name, func(b *testing.B) {
			whole, tenth := filepath.Join(b.TempDir(), "whole.db"), filepath.Join(b.TempDir(), "tenth.db")
			must(b, sample.Write(b.Context(), whole, crowd.Script(50_000)))
			must(b, sample.Write(b.Context(), tenth, crowd.Script(5_000)))
			compare(b, "x-tenth", s.on(b, whole, flags...), s.on(b, tenth, flags...))
		})
	}
}
