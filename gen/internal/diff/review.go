package diff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// Review is something for the maintainer to look at before taking in the new edition.
type Review struct {
	// Topic is "binding", "erratum", "pending", or another kind of problem that generation reports.
	Topic compile.ProblemKind `json:"topic"`
	// Subject is such as "rule 5/2", "item 5" or "Appendix 4", and Line is in the new edition.
	Subject string `json:"subject,omitempty"`
	Line    int    `json:"line,omitempty"`
	Message string `json:"message"`
	Next    string `json:"next,omitempty"`
	Stops   bool   `json:"stops_generation"`
}

const pendingTopic compile.ProblemKind = "pending"

// reviewProblems lists what generation would say of the new edition, and did not of the old.
func (c *comparison) reviewProblems() {
	isOld := func(r *model.Rule) bool {
		return slices.ContainsFunc(c.pairs.Rules, func(p pairing.Pair[pairing.Rule]) bool {
			return p.Sure() && p.After.ID() == r.ID() && c.pairs.Move(p.Before.Reading) == p.After.Reading
		})
	}
	before, after := c.before.built, c.after.flaws().AddTo(c.after.built, isOld)
	problems := slices.Concat(after.Problems, after.Notes)
	if slices.ContainsFunc(problems, func(problem compile.Problem) bool { return problem.Kind == check.Illogical }) {
		before = c.before.flaws().AddTo(before, func(*model.Rule) bool { return true })
	}
	known := slices.Concat(before.Problems, before.Notes)
	for i, problem := range problems {
		same := func(old compile.Problem) bool {
			return old.Message == problem.Message && (old.Rule == problem.Rule || c.pairs.NewID(old.Rule) == problem.Rule && problem.Rule != "")
		}
		if slices.ContainsFunc(known, same) {
			continue
		}
		review := Review{problem.Kind, problem.Subject(), problem.Line, problem.Message, problem.Next, i < len(after.Problems)}
		if problem.Kind == compile.StaleBinding && c.after.marksPending(problem.Rule) {
			review.Topic = pendingTopic
		}
		c.report.Review = append(c.report.Review, review)
	}
}

func (e *Edition) marksPending(id string) bool {
	return slices.ContainsFunc(e.spec.Bindings.Pending, func(pending specdata.Pending) bool { return pending.Rule == id })
}

// marksByNumber reports whether a pending mark without a sentence, which cannot follow its rule, has this id.
func (e *Edition) marksByNumber(id string) bool {
	return slices.ContainsFunc(e.spec.Bindings.Pending, func(pending specdata.Pending) bool { return pending.Rule == id && pending.Sentence == "" })
}

// reviewRule lists the entries of spec/ that still apply to a changed rule, and so go unnoticed by generation.
func (c *comparison) reviewRule(p rulePair, change Change) {
	subject := "rule " + change.ID
	oldID := cmp.Or(change.OldID, change.ID)
	switch {
	case p.After == nil && c.after.corrected.Rule(oldID) == nil:
		return // generation notes its entries
	case p.Before != nil && c.before.marksByNumber(oldID):
		c.suggest(Review{
			Topic: pendingTopic, Subject: "rule " + oldID, Message: "the rule that is marked pending has changed",
			Next: "see that the mark in spec/bindings.toml is still needed, and names the right rule",
		})
	case p.After != nil && c.after.marksByNumber(change.ID):
		c.suggest(Review{
			Topic: pendingTopic, Subject: subject, Line: p.After.Line, Message: "this rule takes a number that is marked pending, and would not be checked",
			Next: "see that the mark in spec/bindings.toml names the right rule",
		})
	}
	if p.After == nil || change.Kind == Renumbered {
		return
	}
	c.reviewErrata(subject, p.After.Line, p.After.Errata)
	if call, bound := p.After.Call(); bound && change.Kind != Wording {
		c.suggest(Review{
			Topic: compile.StaleBinding, Subject: subject, Line: p.After.Line, Message: "the rule has changed, and its binding still matches",
			Next: fmt.Sprintf("see that extended.%s and its test cases suit the new text", call.Func),
		})
	}
}

func (c *comparison) reviewErrata(subject string, line int, errata []runtime.Erratum) {
	if len(errata) > 0 {
		c.suggest(Review{
			Topic: compile.StaleErratum, Subject: subject, Line: line, Message: "it has changed, and spec/errata.toml still corrects it",
			Next: "see that the correction is still right",
		})
	}
}

// suggest adds a review, unless there is one on that topic and subject.
func (c *comparison) suggest(review Review) {
	if !slices.ContainsFunc(c.report.Review, func(other Review) bool { return other.Topic == review.Topic && other.Subject == review.Subject }) {
		c.report.Review = append(c.report.Review, review)
	}
}
