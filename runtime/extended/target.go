package extended

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

var targetNotFound = reason.TargetNotFound.Reason()

// inTarget is met if the notice that is being modified has a beam of this direction under one of the names.
func inTarget(beam srs.EAnt, names ...runtime.Cell) runtime.Outcome {
	target, register := beam.Notice().TgtNtcID(), beam.Inputs.Register
	if known := runtime.NeedColumns(target.Cell, beam.EmiRcp().Cell); !known.Met() {
		return known
	}
	beams, found := register.Targets[target.Cell]
	if !found {
		return cmp.Or(register.WhyIncomplete(runtime.RegisterTargets), targetNotFound).NotChecked()
	}
	for _, name := range names {
		sought := runtime.BeamName{Direction: beam.EmiRcp().String(), Name: name.String()}
		if _, has := slices.BinarySearchFunc(beams, sought, runtime.BeamName.Compare); has && name.HasValue() {
			return runtime.Pass()
		}
	}
	if known := runtime.NeedColumns(names...); !known.Met() {
		return known
	}
	return runtime.Holds(false)
}

// ModifiedBeamInTarget is rule 1031/3: a beam that is modified exists, under its name or its old one.
func ModifiedBeamInTarget(beam srs.EAnt, actions []string) runtime.Outcome {
	applies := beam.ActCode().Is(actions...).And(beam.BeamName().Provided())
	if applies.Verdict() == runtime.False {
		return runtime.Pass()
	}
	outcome := runtime.If(applies).Then(inTarget(beam, beam.BeamName().Cell, beam.BeamOld().Cell))
	if outcome.Verdict() != runtime.False {
		return outcome
	}
	return runtime.Fail("This beam is being modified, but the target notice, %s, has no %s named %s%s, or add the beam as a new one.",
		beam.Notice().TgtNtcID(), showBeam(beam.EmiRcp().String()), quote(beam.BeamName()), previousNameAdvice(beam.BeamOld().Cell))
}

// previousNameAdvice continues the message with the beam's previous name, if it has one, and what to correct.
func previousNameAdvice(previous runtime.Cell) string {
	if previous.Present() {
		return " or " + quote(previous) + ". Correct the previous beam name"
	}
	return ". Correct the name, give the previous beam name"
}

// OldBeamInTarget is rule 1033/4: a beam's old name exists in the target notice.
func OldBeamInTarget(beam srs.EAnt) runtime.Outcome {
	if given := runtime.Need(beam.BeamOld().Cell); !given.Met() {
		return given
	}
	if outcome := inTarget(beam, beam.BeamOld().Cell); outcome.Verdict() != runtime.False {
		return outcome
	}
	return runtime.Fail("Correct the previous beam name, %s: the target notice, %s, has no %s of that name.", quote(beam.BeamOld()), beam.Notice().TgtNtcID(), showBeam(beam.EmiRcp().String()))
}
