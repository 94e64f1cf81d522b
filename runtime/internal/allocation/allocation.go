// Package allocation says which bands of Article 5 a group of assignments may use. The advice and the drawings share it.
package allocation

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// Use is what selects the rows of Article 5 for a group: its station's Regions, its beam's direction and its classes' services.
type Use struct {
	group    srs.Grp
	regions  runtime.Regions
	up, down bool
	services serviceSet
}

// UseOf returns a group's use. known has no value for a group that is not examined: one without a direction or a class,
// or with a class for which the tables list no band, such as a telescope's.
func UseOf(group srs.Grp) (use Use, known runtime.Outcome) {
	use.group, known = group, runtime.Skip()
	for service := range runtime.Rows[srs.SrvCls](group.Row, srs.SrvClsTable) {
		class := service.StnCls()
		services := servicesOfClass[class.String()]
		switch {
		case !class.Available():
			return use, class.Reason().NotChecked()
		case !class.Present():
		case services.isEmpty():
			return use, runtime.Skip()
		default:
			use.services, known = use.services|services, runtime.Pass()
		}
	}
	if !known.Met() {
		return use, known
	}
	direction := group.Beam().EmiRcp()
	use.up, use.down = direction.Is("E").Met(), direction.Is("R").Met()
	if !use.up && !use.down {
		return use, runtime.Skip().And(runtime.NeedColumns(direction.Cell))
	}
	use.regions, known = srs.Regulations.RegionsOf(group.Row)
	return use, known
}

// EitherWay returns the use with the rows of both directions.
func (u Use) EitherWay() Use {
	u.up, u.down = true, true
	return u
}

func (u Use) takes(r *row) bool {
	return !(r.service & u.services).isEmpty() && r.Regions&u.regions != 0 && (u.up && r.Up || u.down && r.Down)
}

// Covers reports whether the use's rows together hold the whole band, which may touch an edge.
func (u Use) Covers(band runtime.Band) bool {
	reached, candidates := band.Low, rowsFrom(band.Low)
	for i := range candidates {
		r := &candidates[i]
		if r.Band.Low > reached {
			break
		}
		if !u.takes(r) {
			continue
		}
		if r.Band.High >= band.High {
			return true
		}
		reached = max(reached, r.Band.High)
	}
	return false
}
