package jet

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	at "github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// writeEmissions writes a table "emiss" whose first column counts from 0.
func writeEmissions(t testing.TB, rows int32) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "emiss.mdb")
	file := must(at.Create(path))
	table := must(file.Table("emiss",
		at.Column{Name: "grp_id", Type: at.Long}, at.Column{Name: "seq_no", Type: at.Integer},
		at.Column{Name: "design_emi", Type: at.Text, Compressed: true}, at.Column{Name: "pep_max", Type: at.Single},
		at.Column{Name: "pep_min", Type: at.Single}, at.Column{Name: "freq", Type: at.Double},
		at.Column{Name: "d_rcv", Type: at.Date}, at.Column{Name: "place", Type: at.Text}))
	received := at.DateValue(time.Date(2001, 9, 9, 1, 46, 40, 0, time.UTC))
	for i := range rows {
		check(t, table.Append(at.LongValue(i), at.IntegerValue(-2), at.TextValue("36M0G7W--"), at.SingleValue(1.5),
			at.Null(), at.DoubleValue(2), received, at.TextValue("Genève")))
	}
	check(t, file.Close())
	return path
}

// emission is row i of writeEmissions in the samples' notation.
func emission(i int) string {
	return fmt.Sprintf("%d|-2|s%x|f%d|N|d%d|t1000000000000|s%x", i, "36M0G7W--", 0x3fc00000, int64(0x4000000000000000), "Genève")
}

// image is a database in memory, for a test to alter.
type image []byte

func (m image) page(number int) []byte { return m[number*4096 : (number+1)*4096] }

func (m image) put16(page, offset, value int) {
	binary.LittleEndian.PutUint16(m.page(page)[offset:], uint16(value))
}

func (m image) put32(page, offset int, value uint32) {
	binary.LittleEndian.PutUint32(m.page(page)[offset:], value)
}

func (m image) rowStart(page, slot int) int { return uint16At(m.page(page), 14+2*slot) & 0x1fff }

func (m image) flag(page, slot, flags int) { m.put16(page, 14+2*slot, m.rowStart(page, slot)|flags) }

// point turns the first row of a page into a pointer to another.
func (m image) point(page, toPage, toSlot int) {
	m.flag(page, 0, 0x4000)
	m.put32(page, m.rowStart(page, 0), uint32(toPage<<8|toSlot))
}

func (m image) open() (*DB, error) { return load(bytes.NewReader(m), int64(len(m))) }

func (m image) dump() ([]string, error) {
	db, err := m.open()
	if err != nil {
		return nil, err
	}
	return dump(db)
}

// Where things are in smallImage. A row has 64 bytes and its slot 2.
const (
	smallRows         = 150
	rowsPerPage       = 61
	emissDefinition   = 3
	firstData         = 4
	secondData        = 5
	emissMaps         = 7
	catalogueData     = 8
	freeBitmap        = 10
	inlineMapAt       = 4096 - 69
	firstColumnBlock  = 63
	statedRowsInImage = 16
)

func smallImage(t testing.TB) image {
	t.Helper()
	return must(os.ReadFile(writeEmissions(t, smallRows)))
}
