package figure

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/allocation"
)

const (
	// widestView is how many times the assignments' own span the axis may grow, to reach an allocated band.
	widestView = 40
	// fewRanges are named in the caption.
	fewRanges = 4
)

// backdrop is the allocation of Article 5 behind a group's assignments. A nil one draws nothing.
type backdrop struct {
	use allocation.Use
	// outside holds the assignments that the use does not cover.
	outside []runtime.Assignment
}

// backdropOf returns nil for a group that the tables cannot judge.
func backdropOf(group srs.Grp, all []runtime.Assignment) *backdrop {
	if group.Parent == nil {
		return nil
	}
	use, known := allocation.UseOf(group)
	if !known.Met() {
		return nil
	}
	return &backdrop{use, slices.DeleteFunc(slices.Clone(all), func(a runtime.Assignment) bool { return use.Covers(a.Band) })}
}

// widen takes in the near edges of the bands next to an assignment that is outside them, unless they are too far.
func (b *backdrop) widen(view runtime.Band) runtime.Band {
	if b == nil || len(b.outside) == 0 {
		return view
	}
	first, reach := b.outside[0], widestView*(view.High-view.Low)
	wide := view
	for _, near := range b.use.Nearest(first.Band) {
		if near.Low < first.High && first.Low < near.High {
			return view
		}
		if near.High < view.Low && view.Low-near.High <= reach {
			wide.Low = near.High
		}
		if near.Low > view.High && near.Low-view.High <= reach {
			wide.High = near.Low
		}
	}
	return wide
}

// inView returns the use's ranges that the axis shows some of.
func inView(use allocation.Use, x axis) []allocation.Range {
	return slices.DeleteFunc(use.Ranges(), func(r allocation.Range) bool { return r.High <= x.low || r.Low >= x.high })
}

// otherWay returns the other direction's ranges in view, but for those that the use's own would hide.
func (b *backdrop) otherWay(x axis) []allocation.Range {
	return slices.DeleteFunc(inView(b.use.Reversed(), x), func(r allocation.Range) bool {
		return b.use.Covers(runtime.Band{Low: max(r.Low, x.low), High: min(r.High, x.high)})
	})
}

// drawBackdrop must come before the assignments, which are drawn over it.
func (f *Figure) drawBackdrop(x axis, b *backdrop) {
	if b == nil {
		return
	}
	draw := func(class string, ranges []allocation.Range) {
		for _, r := range ranges {
			f.box(class, x.at(max(r.Low, x.low)), bandsTop-10, x.at(min(r.High, x.high)), bandsBottom+3)
		}
	}
	draw("reverse", b.otherWay(x))
	draw("allocated", inView(b.use, x))
}

func (f *Figure) describeBackdrop(x axis, b *backdrop) {
	if b == nil {
		return
	}
	if ranges := inView(b.use, x); len(ranges) > 0 {
		f.remark("allocated", "Allocated %s: %s.", b.use, showRanges(ranges))
	} else {
		f.remark("", "Nothing in view is allocated %s.", b.use)
	}
	if ranges := b.otherWay(x); len(ranges) > 0 {
		f.remark("reverse", "For %s: %s.", b.use.Reversed().Direction(), showRanges(ranges))
	}
	if len(b.outside) > 0 {
		f.remark("", "Assignments not wholly allocated for %s: %d.", b.use.Direction(), len(b.outside))
	}
}

func showRanges(ranges []allocation.Range) string {
	named := lists.Map(ranges[:min(len(ranges), fewRanges)], allocation.Range.String)
	if len(ranges) > fewRanges {
		named = append(named, "others")
	}
	return english.List(named, "and")
}
