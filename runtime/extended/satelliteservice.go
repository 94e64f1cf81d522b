package extended

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// fit is how well a satellite's services suit a station's. A larger value is a better fit.
type fit uint8

const (
	// unrelated services have none of the classes, so there is no nature of service to compare.
	unrelated fit = iota
	// unsuited is the only fit that gives a finding.
	unsuited
	suited
)

// forFinding returns suited for both of the fits that give no finding.
func (f fit) forFinding() fit {
	if f == unrelated {
		return suited
	}
	return f
}

// requirement is what a row of srv_cls asks of the satellite's groups.
type requirement struct {
	classes []string
	// nature is nil where only the class counts.
	nature *runtime.Cell
}

func (r requirement) fitOf(services []runtime.Service) fit {
	best := unrelated
	if r.nature == nil {
		best = unsuited
	}
	for _, service := range services {
		switch {
		case !slices.Contains(r.classes, service.Class.String()):
		case r.nature == nil || service.Nature == *r.nature:
			return suited
		default:
			best = unsuited
		}
	}
	return best
}

// fitOn returns the best fit of the beam's groups that overlap the station's, or of all if none does.
// unread is set if frequencies that cannot be read could change whether there is a finding.
func (r requirement) fitOn(beam *runtime.SatelliteBeam, own *runtime.Spectrum) (best fit, unread runtime.Reason) {
	overlap := false
	for i := range beam.Groups {
		if groups := &beam.Groups[i]; groups.Overlap(own).Met() {
			best, overlap = max(best, r.fitOf(groups.Services)), true
		}
	}
	if !overlap {
		best = r.fitOf(beam.Services)
	}
	for i := range beam.Groups {
		if maybe := beam.Groups[i].Overlap(own); maybe.Verdict() == runtime.Unknown {
			otherwise := r.fitOf(beam.Groups[i].Services)
			if overlap {
				otherwise = max(otherwise, best)
			}
			if otherwise.forFinding() != best.forFinding() {
				return best, maybe.Reason()
			}
		}
	}
	return best, runtime.Reason{}
}

// comparedServices lists the services that fitOn compared, and says for a message where they are.
func comparedServices(beam *runtime.SatelliteBeam, own *runtime.Spectrum) (services []runtime.Service, where string) {
	for i := range beam.Groups {
		if groups := &beam.Groups[i]; groups.Overlap(own).Met() {
			services, where = append(services, groups.Services...), " on this group's frequencies"
		}
	}
	if where == "" {
		return beam.Services, ""
	}
	return services, where
}

// check compares the requirement with each filing. fail makes the finding from the classes or natures that the satellite has.
func (r requirement) check(service srs.SrvCls, fail func(filing *runtime.Filing, there, where string) runtime.Outcome) runtime.Outcome {
	return anySatelliteBeam(service.Beam(), runtime.RegisterServices, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		own := service.Group().Spectrum()
		best, unread := r.fitOn(beam, own)
		switch {
		case !unread.IsZero():
			return unread.NotChecked()
		case best == suited:
			return runtime.Pass()
		case best == unrelated:
			return runtime.Skip()
		}
		services, where := comparedServices(beam, own)
		var there []runtime.Cell
		for _, other := range services {
			if r.nature == nil {
				there = append(there, other.Class)
			} else if slices.Contains(r.classes, other.Class.String()) {
				there = append(there, other.Nature)
			}
		}
		if known := runtime.NeedColumns(there...); !known.Met() {
			return known
		}
		slices.SortFunc(there, runtime.Cell.Compare)
		return fail(filing, showFirstFew(slices.Compact(there), showService), where)
	})
}

// showService formats a satellite's class of station or nature of service.
func showService(symbol runtime.Cell) string {
	return cmp.Or(srs.SrvClsNatSrvColumn.Show(symbol), "a blank")
}

// spaceClasses appends the space-station classes that the appendix gives for an earth-station class.
// The generator sorts the pairs by that class.
func spaceClasses(space []string, classes []runtime.Pair, earth runtime.Symbol) []string {
	symbol := earth.String()
	first, _ := slices.BinarySearchFunc(classes, symbol, func(pair runtime.Pair, symbol string) int { return strings.Compare(pair.From, symbol) })
	for i := first; i < len(classes) && classes[i].From == symbol; i++ {
		space = append(space, classes[i].To)
	}
	return space
}

// SatelliteClass is rule 1631/5: the satellite's groups on these frequencies have the corresponding class of station.
func SatelliteClass(service srs.SrvCls, classes []runtime.Pair) runtime.Outcome {
	wanted := spaceClasses(make([]string, 0, 8), classes, service.StnCls())
	if len(wanted) == 0 {
		return runtime.NeedColumns(service.StnCls().Cell)
	}
	return requirement{classes: wanted}.check(service, func(filing *runtime.Filing, there, where string) runtime.Outcome {
		return runtime.Fail("The class of station, %s, needs class %s on the satellite's beam, but in notice %s that beam has %s%s.",
			service.Show(srs.SrvClsStnClsColumn), showAlternatives(wanted), filing.Notice, cmp.Or(there, "no class"), where)
	})
}

// SatelliteNature is rule 1632/4: those groups offer that class with the same nature of service.
func SatelliteNature(service srs.SrvCls, classes []runtime.Pair) runtime.Outcome {
	nature := service.NatSrv()
	if known := runtime.Need(nature.Cell, service.StnCls().Cell); !known.Met() {
		return known
	}
	wanted := spaceClasses(make([]string, 0, 8), classes, service.StnCls())
	if len(wanted) == 0 {
		return runtime.Skip()
	}
	return requirement{wanted, &nature.Cell}.check(service, func(filing *runtime.Filing, there, where string) runtime.Outcome {
		return runtime.Fail("The nature of service, %s, differs from the satellite's: for class %s, its beam in notice %s has %s%s.",
			service.Show(srs.SrvClsNatSrvColumn), showAlternatives(wanted), filing.Notice, there, where)
	})
}
