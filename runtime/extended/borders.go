package extended

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
	"github.com/srsval/srsval/runtime/internal/earth/outlines"
	"github.com/srsval/srsval/runtime/internal/reason"
)

const (
	// borderMargin, in km, allows for outlines that are coarse and are not the ITU's.
	borderMargin = 25
	// atollReach, in km, is how far from a sparse outline a station may be on an island that the outline omits.
	atollReach = 400
)

// InsideArea is rule 1010/7: the station is in its geographical area, or near it.
func InsideArea(s srs.EStn) runtime.Outcome {
	here, known := geometry.Position(s)
	known = known.And(runtime.Need(s.Ctry().Cell))
	if !known.Met() {
		return known
	}
	// Without rf_ctry the check goes on, since only the symbols of Table 1B have outlines.
	if s.Lookup(srs.RfCtryReference).Has(s.Ctry().Cell).Verdict() == runtime.False {
		return runtime.Skip()
	}
	area := outlines.Find(s.Ctry().String())
	if area == nil {
		return reason.NoOutline.With(reason.Facts{Detail: s.Ctry().Describe()}).NotChecked()
	}
	distance := area.Distance(here.Latitude, here.Longitude)
	switch {
	case distance <= borderMargin:
		return runtime.Pass()
	case area.Sparse && distance <= atollReach:
		return reason.SparseOutline.With(reason.Facts{Detail: s.Ctry().Describe()}).NotChecked()
	}
	return runtime.Fail("The station, at %s, is about %s km outside its country or geographical area, %s. Check the position and the country. "+
		"The border is Natural Earth's, not the ITU's, so %d km is allowed.", showPlace(here), showDistance(distance), s.Ctry(), borderMargin)
}

func showDistance(km float64) string {
	if km < borderMargin+1 {
		return show(km, 2) // whole kilometres would round to the margin itself
	}
	return show(km, 0)
}
