package check

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// checkRows passes on what the reader and the compiler found wrong with rows of the tables.
func (a *analysis) checkRows() {
	kinds := map[compile.ProblemKind]Kind{compile.BadRow: badRow, compile.BadAppendix: badAppendix, compile.UnknownNoticeType: unknownNoticeType}
	for _, problem := range a.Problems {
		kind, aboutRow := kinds[problem.Kind]
		if !aboutRow {
			continue
		}
		defect := Defect{Line: problem.Line, Subject: problem.Rule, Kind: kind, row: problem.Line}
		if problem.Repeated {
			defect.Kind = duplicateNumber
		}
		if list := compile.NoticeTypeAppendix(a.Model); kind == badAppendix && problem.Rule == "" && list != nil {
			defect.Subject = list.Name()
		}
		a.add(defect, problem.Message, "%s", problem.Message)
	}
}

// checkSentences runs after checkReferences, since a bad reference is why its sentence does not parse.
func (a *analysis) checkSentences(corrected *model.Model) {
	for r := range a.Model.Rules() {
		sentence := grammar.Unframe(r.Text).Sentence
		problem, failed := a.parseFailure(r, corrected)
		endsEarly := failed && r.Severity == runtime.NoSeverity && problem.Text == r.Text && problem.Offset >= len(r.Text)
		switch {
		case r.Text == "":
			continue // the reader has reported it
		case endsEarly || r.Status != runtime.Generated && grammar.LooksCutOff(sentence):
			words := strings.Fields(sentence)
			a.add(inRule(r, cutOff), "", "the sentence breaks off at %q", strings.Join(words[max(0, len(words)-4):], " "))
		case failed && !a.has(r.ID(), missingItem, missingAppendix, missingRule, wrongReference):
			a.add(inRule(r, unparsed), "", "%s", problem.Message)
		}
		placed := r.Item.Field != nil || r.Item.General
		if placed && r.Status != runtime.Declarative && r.Severity == runtime.NoSeverity {
			a.add(inRule(r, missingSeverity), "", "the rule does not end in (F) or (W)")
		}
	}
}

func (a *analysis) parseFailure(r *model.Rule, corrected *model.Model) (compile.Problem, bool) {
	// A binding pins the corrected wording, so it says nothing about the printed one unless both fail.
	mended := corrected.Rule(r.ID())
	unbound := r.Status == model.Broken && mended != nil && mended.Status == model.Broken
	for _, problem := range a.Problems {
		if problem.Rule == r.ID() && (problem.Kind == compile.NotUnderstood || problem.Kind == compile.MissingUnit || problem.Kind == compile.StaleBinding && unbound) {
			return problem, r.Status == model.Broken
		}
	}
	return compile.Problem{}, false
}

// checkDeclarations finds a rule that contradicts what another of its item declares.
func (a *analysis) checkDeclarations() {
	for declaring := range a.Model.Rules() {
		if declaring.Status != runtime.Declarative {
			continue
		}
		for _, r := range declaring.Item.Rules {
			defect := inRule(r, contradiction, declaring.ID())
			mandatory := r.Stated != nil && rule.Same(r.Stated, rule.Provided{Field: r.Item.Field})
			switch {
			case r.Stated != nil && declaring == r.Item.Rules[0] && r.Item.NotValidated:
				a.add(defect, declaring.ID(), "it validates an item that by rule %s is not validated", declaring.ID())
			case mandatory && slices.Contains(declaring.Declares, "optional"):
				a.add(defect, declaring.ID(), "it requires an item that by rule %s is optional", declaring.ID())
			}
		}
	}
}
