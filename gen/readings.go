package gen

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/confirmed"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/internal/examples"
)

// exampleFinder gives the examples of a rule. old is the rule as it was last confirmed, or nil.
type exampleFinder func(now example.Subject, old *example.Subject) example.Set

// readingPrinter shows a maintainer how rules were read.
type readingPrinter struct {
	out   io.Writer
	build project.Build
	find  exampleFinder
	// anyExample is set once an example has been printed.
	anyExample bool
}

// printEntries shows each rule's sentence, what it was before, its reading and its examples.
func printEntries(out io.Writer, build project.Build, entries []*confirmed.Entry, find exampleFinder) {
	p := &readingPrinter{out: out, build: build, find: find}
	for _, entry := range entries {
		p.entry(entry)
	}
	if p.anyExample {
		fmt.Fprintln(out, example.Caveat)
	}
}

func (p *readingPrinter) line(format string, args ...any) {
	fmt.Fprintf(p.out, "    "+format+"\n", args...)
}

func (p *readingPrinter) entry(entry *confirmed.Entry) {
	r, state := entry.Rule, "is new"
	switch {
	case entry.ConfirmedBy != "":
		state = "is confirmed (" + entry.ConfirmedBy + ")"
	case entry.Last != nil:
		state = "changed"
	}
	fmt.Fprintf(p.out, "%s %s: %s\n", r.ID(), state, r.Quoted())
	p.line("item:    %d, %s", r.Item.Number, r.Item.Name)
	p.history(entry)
	for _, erratum := range r.Errata {
		p.line("erratum: %s", erratum)
	}
	if r.Restatement != nil {
		p.line("restated as %s", r.Restatement)
	}
	for _, aside := range r.Asides {
		p.line("ignored: %q, as words that only explain", aside)
	}
	last := cmp.Or(entry.Last, &confirmed.Version{})
	p.reading("read as", r, entry.Reading, last.Reading)
	for _, remark := range check.Remarks(p.build.Model, r) {
		p.line("note: %s", remark)
	}
	if entry.Amended != (confirmed.Reading{}) {
		for _, amendment := range r.Amendments {
			p.line("amendment: %s", amendment)
		}
		p.reading("amended", r.InPractice(), entry.Amended, cmp.Or(last.Amended, last.Reading))
	}
	fmt.Fprintln(p.out)
}

// history says which rule this one was or may have been, and how it differs from what was last confirmed.
func (p *readingPrinter) history(entry *confirmed.Entry) {
	id := entry.Rule.ID()
	if entry.Identity != id {
		p.line("its identity is %s, by which cases name it", entry.Identity)
	}
	if old := p.build.Record.Find(entry.Perhaps); old != nil && old.Removed {
		p.line("it is not taken for the removed rule %s: %s", old.Identity, old.Sentence)
		p.line("    if it is that rule, run `go run ./cmd/srsgen identify %s %s`", id, old.Identity)
	}
	last := entry.Last
	if last == nil || entry.ConfirmedBy != "" {
		return
	}
	if last.Sentence != entry.Sentence {
		p.line("it said: %s", last.Sentence)
	}
	if was := oneLine(last.Reading); was != oneLine(entry.Reading) {
		p.line("was:     %s", was)
	}
	if was := oneLine(last.Amended); was != oneLine(entry.Amended) && last.Amended.Text != "" {
		p.line("was, as amended: %s", was)
	}
	p.rows("appendix rows that are gone:", last.RowsNotIn(entry.Reading))
	p.rows("appendix rows that are new:", entry.RowsNotIn(last.Reading))
}

func oneLine(reading confirmed.Reading) string {
	return fmt.Sprintf("%s (%s)", reading.Text, strings.Join(reading.Facts(), "; "))
}

func (p *readingPrinter) rows(label string, rows []string) {
	if len(rows) > 0 {
		p.line("%s %s", label, strings.Join(rows, "; "))
	}
}

func (p *readingPrinter) reading(label string, r *model.Rule, recorded, last confirmed.Reading) {
	p.line("%s: %s", label, r.Reading())
	for _, fact := range recorded.Facts() {
		p.line("         %s", fact)
	}
	if recorded.Rows != "" {
		p.line("         appendix rows: %s", recorded.Rows)
	}
	if _, handWritten := r.Call(); handWritten {
		p.recordedExamples(r)
		return
	}
	found := p.find(example.Subject{Model: p.build.Model, Rule: r}, p.earlier(r, recorded, last))
	for _, line := range found.Lines() {
		p.line("%s", line)
	}
	p.anyExample = p.anyExample || found.ConfirmedBy != ""
}

// earlier returns the rule with its last confirmed reading, so that examples can show where the two differ. It is nil
// if the reading is the same, no longer parses, or was for other notice types or other appendix rows.
func (p *readingPrinter) earlier(r *model.Rule, now, last confirmed.Reading) *example.Subject {
	if last.Text == "" || last.Text == now.Text || last.Where != now.Where || last.Rows != now.Rows {
		return nil
	}
	reading, err := phrasebook.Parse(string(last.Text), phrasebook.Scope{Model: p.build.Model, Self: r.Item.Field})
	if err != nil {
		return nil
	}
	old := *r
	old.Expr, old.Scope = reading.Expr, reading.Scope
	return &example.Subject{Model: p.build.Model, Rule: &old}
}

// recordedExamples shows what a hand-written check, which srsgen cannot run, made of the test cases.
func (p *readingPrinter) recordedExamples(r *model.Rule) {
	if r != r.InPractice() {
		return // examples are recorded for the amended rule, which is shown next
	}
	tree := r.Expr
	if r.Item.General {
		tree = nil // as in the catalogue
	}
	byRule, err := examples.Recorded()
	recorded := byRule[examples.NewKey(r.Identity, tree, r.Reading())]
	switch {
	case err != nil:
		p.line("no example: %v", err)
	case recorded == nil:
		p.line("no example yet: the check is hand-written, so its examples come from its cases. Bring those up to date, and run")
		p.line("    %s", examples.Command)
	default:
		p.line("what the hand-written check made of its test cases:")
	}
	for _, one := range recorded {
		p.line("  %s: %s", one.Verdict, examples.ListValues(one.Values))
		if one.Message != "" {
			p.line("      %s", one.Message)
		}
	}
}
