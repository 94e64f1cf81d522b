package sqlite

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/jmoiron/sqlx"
)

// BenchmarkAgainstQuickCheck reports how many times as long SQLite's own checks of a table take as the walk of its pages.
func BenchmarkAgainstQuickCheck(b *testing.B) {
	path := filepath.Join(b.TempDir(), "srs.db")
	db := sqlx.MustOpen("sqlite", path)
	defer db.Close()
	db.MustExec(`create table emiss (grp_id integer, seq_no integer, design_emi varchar(9), pep_max real, pwr_ds_max real);
		with recursive up(i) as (select 1 union all select i + 1 from up where i < 200000)
		insert into emiss select 119600000 + i / 3, i % 3, '36M0G7W--', 20.5, -55.5 from up;
		create index emiss_key on emiss (grp_id)`)
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	header := make([]byte, sqliteHeaderSize)
	if _, err := file.ReadAt(header, 0); err != nil {
		b.Fatal(err)
	}
	var ours time.Duration
	theirs := map[string]time.Duration{"quick_check": 0, "integrity_check": 0}
	for b.Loop() {
		start := time.Now()
		if err := checkPages(b.Context(), file, header, 2); err != nil {
			b.Fatal(err)
		}
		ours += time.Since(start)
		for check := range theirs {
			start = time.Now()
			var verdict string
			if err := db.Get(&verdict, "pragma "+check+"(emiss)"); err != nil || verdict != "ok" {
				b.Fatal(verdict, err)
			}
			theirs[check] += time.Since(start)
		}
	}
	for check, taken := range theirs {
		b.ReportMetric(float64(taken)/float64(ours), check+"/ours")
	}
}
