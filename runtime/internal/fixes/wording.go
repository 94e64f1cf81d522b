package fixes

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// adopt gives a slip's fix to the findings that it clears. The message of one about another field then starts with the
// fix's field, and loses its own advice, which would change a true value.
func (s *search) adopt(found *slip) {
	fix := &engine.Fix{Cause: found.cause, Changes: changesOf(found.edits), Clears: len(found.cleared)}
	var columns []*runtime.Column
	for _, e := range found.edits {
		columns = lists.AppendNew(columns, e.column)
	}
	for _, i := range found.cleared {
		finding := &s.findings[i]
		if finding.Fix != nil {
			continue
		}
		finding.Fix = fix
		if finding.Item != nil && !slices.Contains(columns, finding.Item.Column) {
			s.reword(finding, "The likely slip is in "+named(columns[0])+".", symptomOf(finding))
		}
	}
}

// changesOf describes edits. A number whose unit changes is shown with both units.
func changesOf(edits []edit) []engine.Change {
	changes := make([]engine.Change, len(edits))
	for i, e := range edits {
		changes[i] = engine.NewChange(e.filed, e.column, e.value)
		changes[i].Implied = e.implied
		if i > 0 && edits[i-1].filed == e.filed && edits[i-1].column.UnitFrom == e.column.Name {
			changes[i-1].NewUnit, changes[i].Implied = e.column.Means(e.value.String()), true
		}
	}
	return changes
}

// nameBoth starts the messages by saying that either of two slips may be the cause.
func (s *search) nameBoth(one, other *slip) {
	a, b := one.edits[0], other.edits[0]
	lead := "The slip may be in " + named(a.column) + " or in " + named(b.column) + ": check both."
	if a.column == b.column {
		if !one.isOffered() || !other.isOffered() || a.cell() != b.cell() || a.value == b.value {
			return
		}
		lead = english.Sentence(named(a.column) + " may be meant as " + one.firstValue() + " or as " + other.firstValue())
	}
	for _, i := range one.cleared {
		if finding := &s.findings[i]; forbidsItsValue(finding) {
			s.reword(finding, lead, symptomOf(finding))
		} else {
			s.reword(finding, lead, sentencesOf(finding.Message)...) // with no fix, its advice may still help
		}
	}
}

// firstValue shows what the first edit makes of its cell.
func (s *slip) firstValue() string {
	defer apply(s.edits)()
	return cmp.Or(s.edits[0].filed.Show(s.edits[0].column), "empty")
}

// reword gives a finding another message, with as many of the further sentences as fit. It keeps the one with which
// the engine ends a message to say what was not checked.
func (s *search) reword(finding *engine.Finding, lead string, further ...string) {
	closing := ""
	if s.trial.Notice.Stopped || finding.TargetCouldSettle {
		sentences := sentencesOf(finding.Message)
		closing = sentences[len(sentences)-1]
	}
	if text, fits := message.Compose(lead, further, closing); fits {
		finding.Message = text
	}
}

// symptomOf says what a finding is, without saying what to do about it.
func symptomOf(finding *engine.Finding) string {
	switch {
	case finding.Item == nil:
	case forbidsItsValue(finding) && finding.Value.Present():
		return "As the notice is filed, the rules forbid " + named(finding.Item.Column) + "."
	case !finding.Value.Present():
		return "As the notice is filed, the rules ask for " + named(finding.Item.Column) + "."
	}
	return sentencesOf(finding.Message)[0]
}

// sentenceEnd does not match in "No. 5.502" or "e.i.r.p. is".
var sentenceEnd = regexp.MustCompile(`\. [A-Z]`)

// sentencesOf splits a message, but not within a quoted value.
func sentencesOf(text string) (sentences []string) {
	start := 0
	for _, match := range sentenceEnd.FindAllStringIndex(text, -1) {
		if end := match[0] + 1; strings.Count(text[:end], `"`)%2 == 0 {
			sentences, start = append(sentences, text[start:end]), end+1
		}
	}
	return append(sentences, text[start:])
}

func named(column *runtime.Column) string { return "the " + cmp.Or(column.Phrase, column.Called()) }
