package sqlite

import (
	"bytes"
	"encoding/binary"
	"io"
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
	header := make([]byte, headerSize)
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

const smallPage = 512

// boundedReader fails the test where a walk reads more pages than a tree in the file could have.
type boundedReader struct {
	io.ReaderAt
	t    *testing.T
	left int
}

func (r *boundedReader) ReadAt(page []byte, offset int64) (int, error) {
	r.left--
	if r.left < 0 {
		r.t.Fatal("the walk reads the same pages again and again")
	}
	return r.ReaderAt.ReadAt(page, offset)
}

// sharedChildren returns a file whose pages each point twice to the next, with the lowest row number throughout.
func sharedChildren() []byte {
	const last = 12
	lowest := []byte{0xc0, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0}
	file := make([]byte, last*smallPage)
	for number := uint32(2); number <= last; number++ {
		page := file[(number-1)*smallPage:][:smallPage]
		kind, pointers, cell := byte(leafPage), 8, append([]byte{0}, lowest...)
		if number < last {
			kind, pointers, cell = interiorPage, 12, append(binary.BigEndian.AppendUint32(nil, number+1), lowest...)
			binary.BigEndian.PutUint32(page[8:], number+1)
		}
		start := uint16(smallPage - len(cell))
		page[0], page[4] = kind, 1
		binary.BigEndian.PutUint16(page[5:], start)
		binary.BigEndian.PutUint16(page[pointers:], start)
		copy(page[start:], cell)
	}
	return file
}

// FuzzPages demands that the walk of any pages ends, and reads no page over and over.
func FuzzPages(f *testing.F) {
	path := filepath.Join(f.TempDir(), "small.db")
	db := sqlx.MustOpen("sqlite", path)
	db.MustExec(`pragma page_size = 512; create table grp (grp_id integer, remark text);
		with recursive up(i) as (select 1 union all select i + 1 from up where i < 60) insert into grp select i, 'some words' from up;
		insert into grp values (0, zeroblob(600)); delete from grp where grp_id % 7 = 1`)
	if err := db.Close(); err != nil {
		f.Fatal(err)
	}
	sound, err := os.ReadFile(path)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sound, byte(0))
	f.Add(sharedChildren(), byte(0))
	f.Fuzz(func(t *testing.T, file []byte, reserved byte) {
		header := bytes.Clone(sound[:headerSize])
		header[20] = reserved
		reader := &boundedReader{bytes.NewReader(file), t, (len(file)/smallPage + 1) * maxTreeDepth}
		if err := checkPages(t.Context(), reader, header, 2); err != nil && reserved == 0 && bytes.Equal(file, sound) {
			t.Errorf("a sound file is refused: %v", err)
		}
	})
}
