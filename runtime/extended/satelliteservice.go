package extended

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// fit is how well a satellite's services suit a station's. That of several is the best of them.
type fit uint8

const (
	unrelated fit = iota
	unsuited
	suited
)

// objection is the fit, without the difference between the two that give no finding.
func (f fit) objection() fit {
	if f == unrelated {
		return suited
	}
	return f
}

// demand is what a row of srv_cls asks of the satellite's groups.
type demand struct {
	classes []string
	// nature is nil where only the class counts.
	nature *runtime.Cell
}

func (d demand) fitOf(services []runtime.Service) fit {
	best := unrelated
	if d.nature == nil {
		best = unsuited
	}
	for _, service := range services {
		switch {
		case !slices.Contains(d.classes, service.Class.String()):
		case d.nature == nil || service.Nature == *d.nature:
			return suited
		default:
			best = unsuited
		}
	}
	return best
}

// fitOn judges the beam's groups that overlap the station's, or all if none does. doubt says which
// frequencies cannot be read, if they could change whether there is a finding.
func (d demand) fitOn(beam *runtime.SatelliteBeam, own *runtime.Spectrum) (best fit, doubt runtime.Reason) {
	overlap := false
	for i := range beam.Groups {
		if groups := &beam.Groups[i]; groups.Overlap(own).Met() {
			best, overlap = max(best, d.fitOf(groups.Services)), true
		}
	}
	if !overlap {
		best = d.fitOf(beam.Services)
	}
	for i := range beam.Groups {
		if maybe := beam.Groups[i].Overlap(own); maybe.Verdict() == runtime.Unknown {
			otherwise := d.fitOf(beam.Groups[i].Services)
			if overlap {
				otherwise = max(otherwise, best)
			}
			if otherwise.objection() != best.objection() {
				return best, maybe.Reason()
			}
		}
	}
	return best, runtime.Reason{}
}

// offered lists the services that fitOn judged, and says for a message where they are.
func offered(beam *runtime.SatelliteBeam, own *runtime.Spectrum) (services []runtime.Service, where string) {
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

// check holds the demand against each filing. fail words a finding from the classes or natures that are there.
func (d demand) check(service srs.SrvCls, fail func(filing *runtime.Filing, there, where string) runtime.Outcome) runtime.Outcome {
	return anySatelliteBeam(service.Beam(), runtime.RegisterServices, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		own := service.Group().Spectrum()
		switch best, doubt := d.fitOn(beam, own); {
		case !doubt.IsZero():
			return doubt.NotChecked()
		case best == suited:
			return runtime.Pass()
		case best == unrelated:
			return runtime.Skip()
		}
		services, where := offered(beam, own)
		var there []runtime.Cell
		for _, other := range services {
			if d.nature == nil {
				there = append(there, other.Class)
			} else if slices.Contains(d.classes, other.Class.String()) {
				there = append(there, other.Nature)
			}
		}
		if known := runtime.NeedColumns(there...); !known.Met() {
			return known
		}
		slices.SortFunc(there, runtime.Cell.Compare)
		return fail(filing, join(slices.Compact(there), showService), where)
	})
}

// showService words a satellite's class of station or nature of service.
func showService(symbol runtime.Cell) string {
	return cmp.Or(srs.SrvClsNatSrvColumn.Show(symbol), "a blank")
}

// spaceClasses appends the space-station classes that the appendix gives for an earth-station class.
func spaceClasses(space []string, classes []runtime.Pair, earth runtime.Symbol) []string {
	symbol := earth.String()
	for _, pair := range classes {
		if runtime.SameSymbol(pair.From, symbol) {
			space = append(space, pair.To)
		}
	}
	return space
}

// SatelliteClass is rule 1631/5: the satellite's groups on these frequencies have the corresponding class of station.
func SatelliteClass(service srs.SrvCls, classes []runtime.Pair) runtime.Outcome {
	wanted := spaceClasses(make([]string, 0, 8), classes, service.StnCls())
	if len(wanted) == 0 {
		return runtime.NeedColumns(service.StnCls().Cell)
	}
	return demand{classes: wanted}.check(service, func(filing *runtime.Filing, there, where string) runtime.Outcome {
		return runtime.Fail("The class of station, %s, needs class %s on the satellite's beam, but in notice %s that beam has %s%s.",
			service.Show(srs.SrvClsStnClsColumn), either(wanted), filing.Notice, cmp.Or(there, "no class"), where)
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
	return demand{wanted, &nature.Cell}.check(service, func(filing *runtime.Filing, there, where string) runtime.Outcome {
		return runtime.Fail("The nature of service, %s, differs from the satellite's: for class %s, its beam in notice %s has %s%s.",
			service.Show(srs.SrvClsNatSrvColumn), either(wanted), filing.Notice, there, where)
	})
}
