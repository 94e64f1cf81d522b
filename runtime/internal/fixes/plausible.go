package fixes

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// isPlausible refuses a change that the rules accept, but that nothing shows to be what the filer meant.
func (s *search) isPlausible(p *verifiedFix) bool {
	first := s.findings[p.cleared[0]].Rule
	if p.origin == emptied {
		return s.isOnlyCause(p)
	}
	if p.origin == calculated && s.hasFaultyInput(p) {
		return false
	}
	if p.mustBeTight {
		s.tries--
		if len(s.trial.try(p.suspect.filed, p.suspect.column, runtime.NumberCell(p.value.Float()/2))) >= len(p.cleared) {
			return false
		}
	}
	if slices.ContainsFunc(p.cleared, func(i int) bool { return s.findings[i].Rule != first }) {
		return true
	}
	// All the findings that it clears are of one rule.
	finding := &s.findings[p.cleared[0]]
	switch {
	case p.needsEvidence:
		return s.isFaultyByItself(p.cleared[0], p.suspect)
	case p.origin == allowed && first.Advice:
		return false
	case p.origin == allowed && finding.Item != nil && !finding.Value.Present():
		// A missing value is not fixed by changing the field that requires it.
		return s.isOn(p.cleared[0], p.suspect)
	}
	return true
}

// isFaultyByItself reports whether the finding is on the cell's value, whatever the others are.
func (s *search) isFaultyByItself(finding int, cell *suspect) bool {
	rule := s.findings[finding].Rule
	return s.isOn(finding, cell) && len(rule.Reads) == 0 && rule.Status == runtime.Generated && !rule.Advice
}

// hasFaultyInput reports whether a value that a calculation starts from has a finding of its own.
func (s *search) hasFaultyInput(p *verifiedFix) bool {
	for _, column := range s.fields[p.suspect.column].inputs {
		input := s.byCell[&p.suspect.filed.Cells[column.Index]]
		if input != nil && slices.ContainsFunc(input.findings, func(i int) bool { return !p.clears(i) && s.isOn(i, input) && !s.findings[i].Rule.Advice }) {
			return true
		}
	}
	return false
}

// isOnlyCause reports whether the values that require a field to be empty are themselves beyond doubt: each is provided,
// and has no finding that emptying the field leaves.
func (s *search) isOnlyCause(p *verifiedFix) bool {
	for _, finding := range p.cleared {
		for _, other := range s.suspects[finding] {
			if other != p.suspect && (!other.value().Present() || !p.clearsAll(other.findings)) {
				return false
			}
		}
	}
	return true
}
