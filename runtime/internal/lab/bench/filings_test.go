package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
)

// BenchmarkEach checks a folder of a thousand modifications against the SRS of BenchmarkShort/filing, and compares
// that with one of them. If each read the SRS, the ratio would be a thousand.
func BenchmarkEach(b *testing.B) {
	s := newSuite(b)
	made := s.get(b, srsWithFiling(1))
	filing, inbox := maker.Filing(made.location), b.TempDir()
	content, err := os.ReadFile(filing)
	must(b, err)
	for i := range 1000 {
		must(b, os.WriteFile(filepath.Join(inbox, fmt.Sprintf("%04d.mdb", i)), content, 0o644))
	}
	flags := []string{"--each", "--srs", maker.Part(made.location, "notice")}
	compare(b, "x-one-filing", s.on(b, inbox, flags...), s.on(b, filing, flags...))
	b.ReportMetric(s.peak(b, inbox, flags...), "MB")
	b.ReportMetric(s.peak(b, filing, flags...), "other-MB")
}
