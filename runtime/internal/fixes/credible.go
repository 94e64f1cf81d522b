package fixes

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// credible refuses a change that the rules accept, but that nothing shows to be what the filer meant.
func (s *search) credible(p *proof) bool {
	first := s.findings[p.cleared[0]].Rule
	if p.origin == emptied {
		return s.onlyCause(p)
	}
	if p.origin == calculated && s.restsOnFault(p) {
		return false
	}
	if p.needsFloor {
		s.tries--
		if len(s.trial.try(p.suspect.filed, p.suspect.column, runtime.NumberCell(p.value.Float()/2))) >= len(p.cleared) {
			return false
		}
	}
	if slices.ContainsFunc(p.cleared, func(i int) bool { return s.findings[i].Rule != first }) {
		return true
	}
	// One rule alone vouches for it.
	finding := &s.findings[p.cleared[0]]
	switch {
	case p.needsWitness:
		return s.faultyAlone(p.cleared[0], p.suspect)
	case p.origin == allowed && first.Advice:
		return false
	case p.origin == allowed && finding.Item != nil && !finding.Value.Present():
		// A forgotten value is not mended by changing what calls for it.
		return s.isAt(p.cleared[0], p.suspect)
	}
	return true
}

// faultyAlone reports whether the finding is on the cell's value, whatever the others are.
func (s *search) faultyAlone(finding int, cell *suspect) bool {
	rule := s.findings[finding].Rule
	return s.isAt(finding, cell) && len(rule.Reads) == 0 && rule.Status == runtime.Generated && !rule.Advice
}

// restsOnFault reports whether a value that a calculation starts from has a finding of its own.
func (s *search) restsOnFault(p *proof) bool {
	for _, column := range s.fields[p.suspect.column].inputs {
		input := s.byCell[&p.suspect.filed.Cells[column.Index]]
		if input != nil && slices.ContainsFunc(input.findings, func(i int) bool { return !p.clears(i) && s.isAt(i, input) && !s.findings[i].Rule.Advice }) {
			return true
		}
	}
	return false
}

// onlyCause reports whether nothing else puts in doubt the values because of which a field must be empty.
func (s *search) onlyCause(p *proof) bool {
	for _, finding := range p.cleared {
		for _, other := range s.suspects[finding] {
			if other != p.suspect && (!other.value().Present() || !p.clearsAll(other.findings)) {
				return false
			}
		}
	}
	return true
}
