package extended

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// The checks of spec/advice.toml that look at another filing.

// SatelliteBand is rule advice/satellite-band: the satellite's beam works on the assignment's frequencies.
func SatelliteBand(a srs.Assgn) runtime.Outcome {
	spectrum := a.Group().Spectrum()
	place := spectrum.Place(a.Row)
	if place < 0 {
		return spectrum.Centres
	}
	own := runtime.Spectrum{Assignments: spectrum.Assignments[place : place+1], Centres: runtime.Pass(), Widths: spectrum.Widths}
	return anySatelliteBeam(a.Beam(), runtime.RegisterGroups, func(filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
		if beam.All == nil || len(beam.All.Bands) == 0 && beam.All.WhyIncomplete().IsZero() {
			return runtime.Skip()
		}
		if outcome := beam.All.Overlap(&own); outcome.Verdict() != runtime.False {
			return outcome
		}
		return outsideBeam(own.Assignments[0], filing, beam)
	})
}

func outsideBeam(own runtime.Assignment, filing *runtime.Filing, beam *runtime.SatelliteBeam) runtime.Outcome {
	bands := beam.All.Bands
	next, _ := slices.BinarySearchFunc(bands, own.Centre, func(band runtime.Band, centre float64) int { return cmp.Compare(band.Low, centre) })
	if next == len(bands) || next > 0 && own.Centre-bands[next-1].High < bands[next].Low-own.Centre {
		next--
	}
	return runtime.Fail("The satellite does not work on this frequency: %s to %s MHz overlaps no assignment of beam %s in satellite notice %s, whose nearest band is %s to %s MHz. Check the frequency, its unit and the beam's name",
		show(own.Low, 6), show(own.High, 6), quote(runtime.SymbolCell(beam.Name)), filing.Notice, show(bands[next].Low, 6), show(bands[next].High, 6))
}

// targetOf returns the notice's target. The outcome is met if the notice names a target that was found.
func targetOf(notice srs.Notice) (*runtime.TargetNotice, runtime.Outcome) {
	register := notice.Inputs.Register
	if known := runtime.Need(notice.TgtNtcID().Cell); !known.Met() || register.Target != nil {
		return register.Target, known
	}
	return nil, cmp.Or(register.WhyIncomplete(runtime.RegisterTargets), targetNotFound).NotChecked()
}

// OwnTarget is rule advice/target: the target was filed by the same administration.
func OwnTarget(notice srs.Notice) runtime.Outcome {
	target, known := targetOf(notice)
	if !known.Met() {
		return known
	}
	if known := runtime.Need(notice.Adm().Cell, target.Administration); !known.Met() || notice.Adm().String() == target.Administration.String() {
		return known
	}
	return runtime.Fail("Target notice %s was filed by administration %s, and this notice is from %s. Check the target's number",
		notice.TgtNtcID(), quote(target.Administration), quote(notice.Adm()))
}

// TargetOfStation is rule advice/target: where the target is not found, no other notice looks like the one that was meant.
func TargetOfStation(notice srs.Notice) runtime.Outcome {
	target, register := notice.TgtNtcID(), notice.Inputs.Register
	if known := runtime.Need(target.Cell); !known.Met() || register.Target != nil {
		return known
	}
	name := srs.EStn{Row: notice.Only(srs.EStnTable)}.StnName()
	if known := runtime.Need(name.Cell, notice.Adm().Cell); !known.Met() {
		return known
	}
	others := register.NoticesOf(runtime.Station{Name: name.String(), Administration: notice.Adm().String()})
	others = slices.DeleteFunc(others, func(id runtime.Cell) bool { return id == notice.NtcID().Cell })
	if len(others) == 0 {
		return runtime.Pass()
	}
	return runtime.Fail("Target notice %s was not found, but station %s of this administration is in %s %s. Check the target notice number",
		target, quote(name), english.Choose(len(others) == 1, "notice", "notices"), showFirstFew(others, runtime.Cell.String))
}

// GroupInTarget is rule advice/target: the group that this one changes exists in the target.
func GroupInTarget(group srs.Grp, actions []string) runtime.Outcome {
	applies := group.ActCode().Is(actions...)
	if applies.Verdict() == runtime.False {
		return runtime.Pass()
	}
	return runtime.If(applies).Then(namesTargetGroup(group))
}

func namesTargetGroup(group srs.Grp) runtime.Outcome {
	id := group.TgtGrpID()
	if id.Provided().Verdict() == runtime.False {
		return runtime.Fail("The group's action is %s, but it does not say which group of the target notice is meant. Give that group's number as the %s",
			group.Show(srs.GrpActCodeColumn), srs.GrpTgtGrpIDColumn.Called())
	}
	if known := runtime.Need(id.Cell); !known.Met() {
		return known
	}
	target, known := targetOf(group.Notice())
	if !known.Met() {
		return known
	}
	if _, has := slices.BinarySearchFunc(target.Groups, id.Cell, runtime.Cell.Compare); has {
		return runtime.Pass()
	}
	if !target.WhyIncomplete().IsZero() {
		return target.WhyIncomplete().NotChecked()
	}
	return runtime.Fail("Target notice %s has no group %s, which this group is to change. Check both numbers", group.Notice().TgtNtcID(), id)
}
