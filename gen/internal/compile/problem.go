package compile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/english"
)

// ProblemKind classifies a problem.
type ProblemKind string

// The kinds of problem.
const (
	BadRow            ProblemKind = "row"
	BadAppendix       ProblemKind = "appendix"
	BadSpec           ProblemKind = "spec"
	UnknownNoticeType ProblemKind = "notice type"
	MissingItem       ProblemKind = "missing item"
	MissingSeverity   ProblemKind = "missing severity"
	MissingLabel      ProblemKind = "missing label"
	MissingUnit       ProblemKind = "missing unit"
	MovedItem         ProblemKind = "moved item"
	NotUnderstood     ProblemKind = "sentence"
	StaleAmendment    ProblemKind = "amendment"
	StaleBinding      ProblemKind = "binding"
	StaleErratum      ProblemKind = "erratum"
	StaleRestatement  ProblemKind = "restatement"
)

// Problem is something that stops generation.
type Problem struct {
	Kind ProblemKind
	// File is "" for the rules document. Line is that of the document or of a .tsv file, and 0 where there is none.
	File string
	Line int
	// Rule is a rule's id, an item's number, an appendix's name, or "".
	Rule    string
	Message string
	// Text is shown with a mark under Offset.
	Text   string
	Offset int
	Next   string
	// Entry is TOML for the maintainer to paste into spec/.
	Entry string
	// Repeated marks a BadRow whose number an earlier row has.
	Repeated bool
}

func (c *compiler) report(problem Problem) { c.Problems = c.withProblem(c.Problems, problem) }
func (c *compiler) note(problem Problem)   { c.Notes = c.withProblem(c.Notes, problem) }

// withProblem adds a problem unless it is listed already, as happens when several entries are pinned to one sentence.
func (c *compiler) withProblem(list []Problem, problem Problem) []Problem {
	problem.File = english.Choose(problem.File == "", c.Model.Document, "spec/"+problem.File)
	if slices.Contains(list, problem) {
		return list
	}
	return append(list, problem)
}

func (c *compiler) badSpec(file, format string, values ...any) {
	c.report(Problem{Kind: BadSpec, File: file, Message: fmt.Sprintf(format, values...), Next: "correct that entry"})
}

// breakRule reports a problem with a rule, which later steps then skip.
func (c *compiler) breakRule(r *model.Rule, problem Problem) {
	r.Status, r.Stated, r.Expr = model.Broken, nil, nil
	problem.Line, problem.Rule = r.Line, r.ID()
	c.report(problem)
}

// String gives the place, the cause, the words pointed at, and the next step.
func (p Problem) String() string {
	var text strings.Builder
	text.WriteString(p.File)
	if p.Line > 0 {
		fmt.Fprintf(&text, ":%d", p.Line)
	}
	if p.Rule != "" {
		text.WriteString(": " + p.Subject())
	}
	text.WriteString(": " + p.Message)
	if p.Text != "" {
		before, after := []rune(p.Text[:p.Offset]), []rune(p.Text[p.Offset:])
		shown := english.Choose(len(before) > 60, "...", "") + string(before[max(0, len(before)-60):])
		rest := string(after[:min(len(after), 40)]) + english.Choose(len(after) > 40, "...", "")
		fmt.Fprintf(&text, "\n    %s%s\n    %s^", shown, rest, strings.Repeat(" ", utf8.RuneCountInString(shown)))
	}
	if p.Next != "" {
		text.WriteString("\n    next: " + p.Next)
	}
	for line := range strings.Lines(p.Entry) {
		text.WriteString("\n        " + strings.TrimSuffix(line, "\n"))
	}
	return text.String()
}

// Subject returns "rule 5/2", "item 5" or "Appendix 4".
func (p Problem) Subject() string {
	switch {
	case strings.Contains(p.Rule, "/"):
		return "rule " + p.Rule
	case p.Rule == "" || strings.HasPrefix(p.Rule, "Appendix"):
		return p.Rule
	}
	return "item " + p.Rule
}

const nextPending = "or mark the rule pending in spec/bindings.toml"

// withRemedies says what a maintainer can do about a refused sentence: only what fits its cause.
func (c *compiler) withRemedies(problem Problem, r *model.Rule, cause grammar.Cause) Problem {
	const restate = "restate it in the words of docs/maintain/phrasebook.md, "
	problem.Entry = c.newEntry(specdata.RestatementsFile, "restatement", r, "read = ''", `reason = ""`)
	switch cause {
	case grammar.Misprint:
		problem.Next, problem.Entry = "correct it in spec/errata.toml; if it is no misprint, restate it in spec/restatements.toml", c.newErratum(r, problem.Offset)
	case grammar.Unsound:
		problem.Next, problem.Entry = "correct it in spec/errata.toml, "+nextPending, c.newErratum(r, problem.Offset)
	case grammar.UnknownName:
		problem.Next = "if the words only name the item or symbol, add them to spec/fields.toml; otherwise " + restate + nextPending
	case grammar.TwoReadings:
		problem.Next = "to say which is meant, " + restate + nextPending
	default:
		problem.Next = restate + nextPending
	}
	return problem
}

var firstWord = regexp.MustCompile(`^[\pL\d_]+(\.\d+)?`)

// newErratum starts an erratum for the word at an offset, quoting the word if it occurs only once.
func (c *compiler) newErratum(r *model.Rule, offset int) string {
	word := firstWord.FindString(r.Text[offset:])
	if _, _, once := grammar.Find(r.Text, word); !once {
		word = ""
	}
	return c.newEntry(specdata.ErrataFile, "rule", r, "printed = "+specdata.Quote(word), "read = ''", `reason = ""`)
}

// refuse reports a sentence that cannot be compiled. For a restatement, the remedy is to correct that and not BR's text.
func (c *compiler) refuse(r *model.Rule, problem Problem) {
	if c.hasStaleErratum(r) {
		problem.Next, problem.Entry = "mend its erratum first", ""
	} else if r.Restatement != nil && problem.Kind != MissingUnit {
		problem.Message = "as restated: " + problem.Message
		problem.Next, problem.Entry = "correct `read` in spec/restatements.toml, in the words of docs/maintain/phrasebook.md", ""
	}
	c.breakRule(r, problem)
}
