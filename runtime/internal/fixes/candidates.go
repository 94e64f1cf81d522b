package fixes

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// origin says where a candidate comes from. The earlier ones keep more of what the filer wrote.
type origin uint8

const (
	// respelt is the filed value, written as the rules want it.
	respelt origin = iota
	// slipped is one slip away from the filed value.
	slipped
	// calculated follows from the other values, as the rules calculate it.
	calculated
	// allowed is named by a rule, a reference row or the satellite's filing, or calculated backwards.
	allowed
	// emptied leaves the field blank.
	emptied
)

// candidate is a value to try.
type candidate struct {
	value  runtime.Cell
	origin origin
	// needsEvidence marks a guess that counts only if the filed value is out of its range, or two rules agree on it.
	needsEvidence bool
	// mustBeTight marks a number that counts only if half of it would clear fewer findings.
	mustBeTight bool
}

// candidateList gathers the candidates for one cell.
type candidateList []candidate

func (l *candidateList) add(from origin, values ...runtime.Cell) {
	for _, value := range values {
		if value.HasValue() {
			*l = append(*l, candidate{value: value, origin: from})
		}
	}
}

func (l *candidateList) addSymbols(from origin, symbols ...string) {
	for _, symbol := range symbols {
		l.add(from, runtime.SymbolCell(symbol))
	}
}

// candidates returns the values to try in a cell, each once, the likeliest first.
func (s *search) candidates(cell *suspect) []candidate {
	var all candidateList
	field, filed := s.fields[cell.column], cell.value()
	switch cell.column.Kind {
	case runtime.KindSymbol:
		s.addSymbolCandidates(&all, cell, field)
	case runtime.KindNumber:
		all.addNumberSlips(cell.filed, cell.column)
		all.addCalculated(cell.judged, cell.column, field.decimals)
		all.addReferenceValues(cell, field)
	case runtime.KindDate: // no rule says which day was meant
	}
	if filed.Present() && slices.ContainsFunc(cell.findings, func(i int) bool { return s.forbids(i, cell) }) {
		all = append(all, candidate{origin: emptied})
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.origin, b.origin) })
	var kept []candidate
	for _, next := range all {
		if place := slices.IndexFunc(kept, func(c candidate) bool { return c.value == next.value }); place >= 0 {
			kept[place].needsEvidence = kept[place].needsEvidence && next.needsEvidence
			kept[place].mustBeTight = kept[place].mustBeTight && next.mustBeTight
		} else if next.value != filed {
			kept = append(kept, next)
		}
	}
	return kept
}

// forbids reports whether the finding is that the cell is provided at all.
func (s *search) forbids(finding int, cell *suspect) bool {
	rule := s.findings[finding].Rule
	return s.isOn(finding, cell) && (rule.Scope == runtime.OtherNoticeTypes || rule.ForbidsValue)
}

func (s *search) addSymbolCandidates(all *candidateList, cell *suspect, field *field) {
	known, text := field.vocabulary(), cell.value().String()
	if cell.column == srs.EStnSatNameColumn {
		// A new name can be verified only if its filings were loaded, which they were for these.
		if s.loaded.Unfiled[text] {
			all.addSpellings(&known.spellings, text)
		}
		return
	}
	if alike := known.spellings.Alike(text); !slices.Contains(alike, text) {
		// What was meant is plain, so no other symbol is offered, even if this one clears nothing.
		if len(alike) == 0 {
			alike = known.usualNames.Alike(text)
		}
		if len(alike) > 0 {
			all.addSymbols(respelt, alike...)
			return
		}
		if slices.Equal(field.symbols, []string{"Y"}) && len(unsetFlagNames().Alike(text)) > 0 {
			*all = append(*all, candidate{origin: respelt})
			return
		}
		all.addSymbols(respelt, strings.ToUpper(text))
		all.addSymbols(slipped, known.spellings.Near(text)...)
	}
	// A flag is a commitment, so an unreadable value is not turned into one.
	if len(known.listed) > 1 || text == "" {
		all.addSymbols(allowed, known.listed...)
	}
	all.addReferenceValues(cell, field)
	s.addJoins(all, cell)
	switch cell.column {
	case srs.EmissDesignEmiColumn:
		all.addDesignators(srs.Emiss{Row: cell.judged})
	case srs.AssgnFreqSymColumn:
		if assignment := (srs.Assgn{Row: cell.judged}); assignment.FreqAssgn().Equals(assignment.FreqMhz()).Met() {
			all.addSymbols(respelt, "M") // the row says twice that it is in MHz
		}
	case srs.EAntBeamNameColumn, srs.EAntBeamOldColumn:
		all.addSpellings(beamNames(cell.judged), text)
	}
}

func (l *candidateList) addSpellings(names *spelling.Index, text string) {
	l.addSymbols(respelt, names.Alike(text)...)
	l.addSymbols(slipped, names.Near(text)...)
}

func (l *candidateList) addReferenceValues(cell *suspect, field *field) {
	for _, table := range field.lookups {
		l.add(allowed, table.valuesFor(cell.judged, cell.column)...)
	}
}

// addJoins adds the values that would join an orphan to a row above it.
func (s *search) addJoins(all *candidateList, cell *suspect) {
	for _, orphan := range s.orphans[:min(len(s.orphans), maxListed)] {
		column := orphan.Table.Column(cell.column.Name)
		if orphan.Table.Parent == cell.column.Table && slices.Contains(orphan.Table.Join, column) {
			all.add(allowed, orphan.Cells[column.Index])
		}
	}
	if table := cell.column.Table; cell.filed.Parent == nil && slices.Contains(table.Join, cell.column) {
		parents := s.parentsFor(cell.filed)
		for i := range parents {
			all.add(allowed, parents[i].Cells[table.Parent.Column(cell.column.Name).Index])
		}
	}
}

// beamNames returns the names of the beams of the satellite and of the target notice.
func beamNames(beam *runtime.Row) *spelling.Index {
	var names spelling.Index
	for _, filing := range filingsOf(beam) {
		for i := range filing.Beams {
			names.Add(filing.Beams[i].Name)
		}
	}
	for _, beams := range beam.Inputs.Register.Targets {
		for _, other := range beams {
			names.Add(other.Name)
		}
	}
	return &names
}

func filingsOf(row *runtime.Row) []*runtime.Filing {
	return row.Inputs.Register.Filings[srs.EStn{Row: row.See(srs.EStnTable)}.SatName().String()]
}
