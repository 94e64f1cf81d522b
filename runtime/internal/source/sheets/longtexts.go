package sheets

import (
	"fmt"
	"sync/atomic"

	"github.com/srsval/srsval/runtime/internal/source"
)

const (
	// shortText is well above the longest name or symbol that a rule reads.
	shortText = 100
	// maxLongTexts bounds the longer cells of a source together. A small workbook can use one text in
	// every cell, and each use takes memory.
	maxLongTexts = 32 << 20
)

// longTextCount adds up the long cells of one scan. A table that is scanned again counts only once
// towards its source's total.
type longTextCount struct {
	scan          int64
	table, source *atomic.Int64
}

func (c *longTextCount) add(value *source.Value, column string) error {
	if value.Kind != source.Text || len(value.Text) <= shortText {
		return nil
	}
	c.scan += int64(len(value.Text))
	for counted := c.table.Load(); counted < c.scan; counted = c.table.Load() {
		if c.table.CompareAndSwap(counted, c.scan) {
			c.source.Add(c.scan - counted)
		}
	}
	if c.source.Load() > maxLongTexts {
		return fmt.Errorf("%s has %d bytes, and the cells of over %d bytes add up to more than the limit of %d MB; shorten them",
			column, len(value.Text), shortText, maxLongTexts>>20)
	}
	return nil
}
