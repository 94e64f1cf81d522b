package fixes

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/notation"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// respelt is a value that says the right thing in the wrong way. It outranks every slip that changes the meaning.
var respelt = kind{prior: 20, literal: true}

// proposeSpellings proposes the filed value as the rules want it written, in every cell that has the same slip.
// It reports whether it is plain what was meant, so that no other slip need be sought.
func (s *search) proposeSpellings(cell *suspect) bool {
	values, isPlain := s.spellingsOf(cell.place)
	if cell.respelt {
		return isPlain
	}
	for _, value := range values {
		var everywhere, inColumn []edit
		for _, other := range s.withText(cell.filedValue()) {
			if other.column == cell.column {
				inColumn = append(inColumn, other.to(value))
				other.respelt = true
			} else if theirs, _ := s.spellingsOf(other.place); !slices.Contains(theirs, value) {
				continue
			}
			everywhere = append(everywhere, other.to(value))
		}
		proved := s.consider(respelt, everywhere...)
		if !proved && len(inColumn) < len(everywhere) {
			s.consider(respelt, inColumn...)
		}
	}
	return isPlain
}

// withText returns the suspects that hold a text.
func (s *search) withText(text runtime.Cell) []*suspect {
	if s.byText == nil {
		s.byText = map[runtime.Cell][]*suspect{}
		for _, cell := range s.all {
			s.byText[cell.filedValue()] = append(s.byText[cell.filedValue()], cell)
		}
	}
	return s.byText[text]
}

// spellingsOf returns the other ways to write a cell's value. isPlain is false where they are only a guess.
func (s *search) spellingsOf(cell place) (values []runtime.Cell, isPlain bool) {
	filed, field := cell.filedValue(), s.fields[cell.column]
	text := filed.String()
	switch {
	case text == "" || cell.column.Kind == runtime.KindDate:
		return nil, false
	case cell.column.Kind == runtime.KindNumber:
		if filed.HasValue() {
			return nil, false
		}
		return readings(cell.column, text), true
	case cell.column == srs.EmissDesignEmiColumn:
		if proper := properDesignator(text); proper != "" && proper != text {
			return []runtime.Cell{runtime.SymbolCell(proper)}, true
		}
		return nil, false
	}
	alike := s.knownValues(cell).Alike(text)
	if slices.Contains(alike, text) {
		return nil, false
	}
	if len(alike) == 0 {
		alike = field.vocabulary().usualNames.Alike(text)
	}
	switch {
	case len(alike) > 0 && !slices.Contains(alike, text):
		return lists.Map(alike, runtime.SymbolCell), true
	case slices.Equal(field.symbols, []string{"Y"}) && len(unsetFlagNames().Alike(text)) > 0:
		return []runtime.Cell{{}}, true
	case strings.ToUpper(text) != text && cell.column != srs.EStnSatNameColumn:
		return []runtime.Cell{runtime.SymbolCell(strings.ToUpper(text))}, false
	}
	return nil, false
}

// knownValues returns the symbols or names that a cell may hold.
func (s *search) knownValues(cell place) *spelling.Index {
	switch cell.column {
	case srs.EAntBeamNameColumn, srs.EAntBeamOldColumn:
		return beamNames(cell.judged)
	case srs.EStnSatNameColumn:
		// Another name can be proved only if its filings were loaded, which they were for these.
		if !s.loaded.Unfiled[cell.filedValue().String()] {
			return &spelling.Index{}
		}
	}
	return &s.fields[cell.column].vocabulary().spellings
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

// typography undoes what a word processor or a hasty eye does to digits and dashes.
var typography = strings.NewReplacer("O", "0", "I", "1", "–", "-", "—", "--", "−", "-", "‐", "-", "‑", "-", "_", "-")

// readings returns the numbers that a text may be: with a decimal comma, with its unit, or with O for 0.
func readings(column *runtime.Column, text string) (numbers []runtime.Cell) {
	text = strings.ToUpper(text)
	if !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	text = strings.TrimSuffix(text, strings.ToUpper(column.Unit))
	if column.Unit == "degrees" {
		text = strings.TrimSuffix(strings.TrimSuffix(text, "°"), "DEG")
	}
	for _, mark := range [...]notation.Mark{notation.Point, notation.Comma} {
		if number := notation.ParseNumber([]byte(strings.TrimSpace(typography.Replace(text))), mark); number.Valid {
			numbers = lists.AppendNew(numbers, runtime.NumberCell(number.Value))
		}
	}
	return numbers
}

// proposeNames proposes the known names that are one slip of the finger away. A name that is not listed may well be true,
// so the slip must be in a long word, or in a longitude that the filing itself contradicts.
func (s *search) proposeNames(cell *suspect) {
	if cell.column.Role != runtime.RoleName || !slices.ContainsFunc(cell.findings, func(i int) bool { return s.isOn(i, cell.place) }) {
		return
	}
	text := cell.filedValue().String()
	for _, name := range s.knownValues(cell.place).Near(text) {
		if differsInLongWord(text, name) || cell.column == srs.EStnSatNameColumn && correctsLongitude(text, name, number(cell.judged, srs.EStnLongNomColumn)) {
			s.consider(kind{cause: "The name seems to be misspelt."}, cell.toSymbol(name))
		}
	}
}

func correctsLongitude(filed, name string, longitude float64) bool {
	return !math.IsNaN(namedLongitude(filed)) && !sameAngle(namedLongitude(filed), longitude) && sameAngle(namedLongitude(name), longitude)
}

// differsInLongWord reports whether two names have the same numbers and short words, which tell the members of a series apart.
func differsInLongWord(a, b string) bool {
	const shortest = 4
	marks := func(name string) (short []string) {
		for _, word := range strings.FieldsFunc(strings.ToUpper(name), func(r rune) bool { return !unicode.IsLetter(r) }) {
			if len(word) < shortest {
				short = append(short, word)
			}
		}
		return append(short, strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })...)
	}
	return slices.Equal(marks(a), marks(b))
}
