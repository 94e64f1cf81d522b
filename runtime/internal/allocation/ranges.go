package allocation

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// What is here serves the warnings and the drawings, and decides no verdict.

// Reversed returns the use in the other direction.
func (u Use) Reversed() Use {
	u.up, u.down = u.down, u.up
	return u
}

// Range is rows that adjoin or overlap, as one band.
type Range struct {
	runtime.Band
	// Footnotes has the numbers of those that allocate some of it.
	Footnotes []string
}

// Ranges returns all that the use may occupy, in ascending order.
func (u Use) Ranges() (ranges []Range) {
	for i := range rows {
		r := &rows[i]
		if !u.takes(r) {
			continue
		}
		if len(ranges) == 0 || ranges[len(ranges)-1].High < r.Band.Low {
			ranges = append(ranges, Range{Band: r.Band})
		}
		last := &ranges[len(ranges)-1]
		last.High = max(last.High, r.Band.High)
		if r.Footnote != "" && !slices.Contains(last.Footnotes, r.Footnote) {
			last.Footnotes = append(last.Footnotes, r.Footnote)
		}
	}
	return ranges
}

// Nearest returns the last range that starts below the middle of the band, and the one after it, where they exist.
func (u Use) Nearest(band runtime.Band) []Range {
	ranges, above := u.Ranges(), 0
	for above < len(ranges) && ranges[above].Low < (band.Low+band.High)/2 {
		above++
	}
	return ranges[max(above-1, 0):min(above+1, len(ranges))]
}
