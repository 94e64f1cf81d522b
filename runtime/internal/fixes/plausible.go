package fixes

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// isPlausible refuses a change that the rules accept, but that nothing shows to be what the filer meant.
func (s *search) isPlausible(fix *verifiedFix) bool {
	first := s.findings[fix.cleared[0]].Rule
	if fix.origin == emptied {
		return s.isOnlyCause(fix)
	}
	if fix.origin == calculated && s.hasFaultyInput(fix) {
		return false
	}
	if fix.mustBeTight {
		s.tries--
		if len(s.trial.try(fix.suspect.filed, fix.suspect.column, runtime.NumberCell(fix.value.Float()/2))) >= len(fix.cleared) {
			return false
		}
	}
	if slices.ContainsFunc(fix.cleared, func(i int) bool { return s.findings[i].Rule != first }) {
		return true
	}
	// All the findings that it clears are of one rule.
	finding := &s.findings[fix.cleared[0]]
	switch {
	case fix.needsEvidence:
		return s.isFaultyByItself(fix.cleared[0], fix.suspect)
	case fix.origin == allowed && first.Advice:
		return false
	case fix.origin == allowed && finding.Item != nil && !finding.Value.Present():
		// A missing value is not fixed by changing the field that requires it.
		return s.isOn(fix.cleared[0], fix.suspect)
	}
	return true
}

// isFaultyByItself reports whether the finding is on the cell's value, whatever the others are.
func (s *search) isFaultyByItself(finding int, cell *suspect) bool {
	rule := s.findings[finding].Rule
	return s.isOn(finding, cell) && len(rule.Reads) == 0 && rule.Status == runtime.Generated && !rule.Advice
}

// hasFaultyInput reports whether a value that a calculation starts from has a finding of its own.
func (s *search) hasFaultyInput(fix *verifiedFix) bool {
	for _, column := range s.fields[fix.suspect.column].inputs {
		input := s.byCell[&fix.suspect.filed.Cells[column.Index]]
		if input != nil && slices.ContainsFunc(input.findings, func(i int) bool { return !fix.clears(i) && s.isOn(i, input) && !s.findings[i].Rule.Advice }) {
			return true
		}
	}
	return false
}

// isOnlyCause reports whether the values that require a field to be empty are themselves beyond doubt: each is provided,
// and has no finding that emptying the field leaves.
func (s *search) isOnlyCause(fix *verifiedFix) bool {
	for _, finding := range fix.cleared {
		for _, other := range s.suspects[finding] {
			if other != fix.suspect && (!other.value().Present() || !fix.clearsAll(other.findings)) {
				return false
			}
		}
	}
	return true
}
