package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

const (
	// farthest, in MHz, is far above any radio frequency. A band beyond it is left out.
	farthest = 1e8
	// fewBands are drawn one by one. More are merged where they are too close to tell apart.
	fewBands = 60
	// fewOverlaps are named in the caption.
	fewOverlaps = 4

	bandsTop, bandsBottom = 16.0, 52.0
	thinnest, letterWidth = 2.0, 6.5
)

// Spectrum draws a group's assignments on a frequency axis, in front of the bands that are allocated. It returns nil
// where there is nothing to compare: for a group with no assignment, or with one that is not outside those bands.
func Spectrum(group srs.Grp) *Figure {
	rows := len(group.Below[srs.AssgnTable.Position])
	all := slices.DeleteFunc(slices.Clone(group.Spectrum().Assignments), func(a runtime.Assignment) bool {
		return !(math.Abs(a.Low) <= farthest && math.Abs(a.High) <= farthest)
	})
	behind := backdropOf(group, all)
	if rows < 2 && (behind == nil || len(behind.outside) == 0) {
		return nil
	}
	f := &Figure{Title: "Assignments on a frequency axis", Width: width, Height: 76}
	if len(all) > 0 {
		low, high := all[0].Low, all[len(all)-1].High
		view := behind.widen(runtime.Band{Low: low, High: high})
		margin := max((view.High-view.Low)*0.06, math.Abs(high)*1e-6, 0.001)
		x := axis{view.Low - margin, view.High + margin, 30, width - 70}
		f.drawBackdrop(x, behind)
		f.frequencyAxis(x)
		f.assignments(x, all)
		if all[0].High > low {
			f.remark("band", "Assignments: %d, each %s MHz wide, from %s to %s MHz.", len(all), megahertz(all[0].High-low), megahertz(low), megahertz(high))
			if rows > 1 {
				f.overlaps(x, overlaps(all))
			}
		} else {
			f.remark("band", "Assignments: %d, from %s to %s MHz, drawn as lines: the group has no usable bandwidth.", len(all), megahertz(low), megahertz(high))
		}
		f.describeBackdrop(x, behind)
	}
	if left := rows - len(all); left > 0 {
		f.remark("", "Assignments not drawn, for a missing or impossible frequency or bandwidth: %d.", left)
	}
	return f
}

func megahertz(value float64) string { return rounded(value, 7) }

func (f *Figure) frequencyAxis(x axis) {
	f.line("axis", x.start, bandsBottom+3, x.end, bandsBottom+3)
	for _, tick := range x.ticks(9) {
		f.line("axis", x.at(tick), bandsBottom+3, x.at(tick), bandsBottom+8)
		f.label("middle", x.at(tick), bandsBottom+20, megahertz(tick))
	}
	f.label("end", width-4, bandsBottom+7, "MHz")
}

// assignments puts a band that overlaps its neighbour into the other of two lanes, so that both show.
func (f *Figure) assignments(x axis, all []runtime.Assignment) {
	if len(all) > fewBands {
		bands := make([]runtime.Band, len(all))
		for i := range all {
			bands[i] = all[i].Band
		}
		for _, run := range merged(x, bands, 2*thinnest) {
			f.band("band", x, run, bandsTop, bandsBottom)
		}
		return
	}
	const lane = (bandsBottom - bandsTop) / 2
	lower := false
	for i, a := range all {
		top, bottom := bandsTop, bandsBottom
		before, after := i > 0 && overlap(all[i-1], a), i+1 < len(all) && overlap(a, all[i+1])
		lower = before && !lower
		if lower {
			top += lane
		} else if before || after {
			bottom -= lane
		}
		f.band("band", x, a.Band, top, bottom)
		hidden := i > 1 && overlap(all[i-2], a) // by the band before it in its lane
		if text := megahertz(a.Centre); !hidden && x.at(a.High)-x.at(a.Low) > letterWidth*float64(len(text)+1) {
			f.label("middle strong", x.at(a.Centre), (top+bottom)/2+4, text)
		}
	}
}

func (f *Figure) band(class string, x axis, band runtime.Band, top, bottom float64) {
	left, right := x.at(band.Low), x.at(band.High)
	spread := max(0, thinnest-(right-left)) / 2
	f.box(class, left-spread, top, right+spread, bottom)
}

func (f *Figure) overlaps(x axis, shared []runtime.Band) {
	if len(shared) == 0 {
		f.remark("", "No overlap.")
		return
	}
	for _, run := range merged(x, shared, 4*thinnest) {
		f.band("overlap", x, run, bandsTop-3, bandsBottom+3)
		f.path("pointer", "M"+point(x.at((run.Low+run.High)/2), bandsTop-4)+"l-6 -10h12Z")
	}
	var named []string
	for _, band := range shared[:min(len(shared), fewOverlaps)] {
		named = append(named, megahertz(band.Low)+" to "+megahertz(band.High)+" MHz")
	}
	if len(shared) > fewOverlaps {
		named = append(named, "…")
	}
	f.remark("pointer", "Overlaps: %d (%s).", len(shared), strings.Join(named, "; "))
}

// overlap is false for bands that only touch.
func overlap(lower, higher runtime.Assignment) bool { return runtime.Exact(lower.High-higher.Low) > 0 }

// overlaps returns what each band shares with the next. All are equally wide, so that is all there is.
func overlaps(all []runtime.Assignment) (shared []runtime.Band) {
	for i := 1; i < len(all); i++ {
		if overlap(all[i-1], all[i]) {
			shared = append(shared, runtime.Band{Low: all[i].Low, High: all[i-1].High})
		}
	}
	return shared
}

// merged joins ascending bands that are fewer pixels apart than least.
func merged(x axis, bands []runtime.Band, least float64) (runs []runtime.Band) {
	for _, band := range bands {
		if last := len(runs) - 1; last >= 0 && x.at(band.Low)-x.at(runs[last].High) < least {
			runs[last].High = band.High
		} else {
			runs = append(runs, band)
		}
	}
	return runs
}
