package store

import (
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestARememberedTextIsReadAsItsOwnColumnsKind(t *testing.T) {
	symbol, number, known := symbolColumn("adm"), numberColumn("gain"), new(texts)
	// More texts than places, each twice, from a buffer that is written over.
	var buffer []byte
	for i := range 4 * len(known) {
		value := i / 2
		buffer = append(buffer[:0], strings.Repeat(" ", value%40)+strconv.Itoa(value)...)
		if got := known.cell(buffer, symbol); got != runtime.SymbolCell(strconv.Itoa(value)) {
			t.Fatalf("%q is the symbol %v", buffer, got)
		}
		if got := known.cell(buffer, number); got != runtime.NumberCell(float64(value)) {
			t.Fatalf("%q is the number %v", buffer, got)
		}
	}
}
