package html

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

var (
	//go:embed assets/*.tmpl
	templates embed.FS
	//go:embed assets/report.css
	pageStyle string
	//go:embed assets/report.js
	pageScript string
)

// htmlFormat is the version of the page.
const htmlFormat = 1

// A page opens with this many notices in view, and this many repeats of a rule or a message. The rest are folded.
const fewNotices, fewRepeats = 25, 3

type page struct {
	Run      report.Run
	Summary  validation.Summary
	Tone     report.Tone
	Headline string
	// Removals is what the modifications take out of their targets, and Conclusions the rest of the digest.
	Removals, Conclusions []string
	References            []report.Fact
	All                   report.Counts
	// Open counts the findings that no baseline accepts, and Shown those of them on the page.
	Open, Shown, UncheckedRules int

	Filings []filingRow
	// Unread is what the run left out, and MoreUnread counts those that the page has no room for.
	Unread     []source.LeftOut
	MoreUnread int

	Sections []section
	// Index names the fatal rules that the sections have no room for. Unnamed counts the notices that the index has no room for.
	Index               []indexEntry
	Unnamed, FatalShown int

	Rules            []ruleTotal
	ByAdministration []*report.AdministrationTotal
	// Rows is the table of notices, Others those that it has no room for, and Rest their findings.
	Rows   []*node
	Others int
	Rest   report.Counts
	// Trees is the notices in detail, and Treeless counts the others.
	Trees           []*node
	Treeless        int
	Administrations []string

	Modifications        []*node
	ModificationsLeftOut int

	Corrected, Stale               []baseline.Stale
	CorrectedLeftOut, StaleLeftOut int
	Cited                          []citedRule

	Format int
	Policy string
	Style  template.CSS
	Script template.JS
}

// ruleTotal is a line of the totals by rule. Shown counts its findings on the page.
type ruleTotal struct {
	*report.RuleTotal
	Shown int
}

// Open counts the rule's findings that no baseline accepts.
func (t ruleTotal) Open() int { return t.Fatal + t.Warnings }

// citedRule is a rule with an open finding. Item is nil for one that is not the document's.
type citedRule struct {
	*runtime.Rule
	Item *runtime.Item
	// Continues marks a further rule of the same piece of advice.
	Continues bool
}

func (w *writer) page(s validation.Summary) *page {
	fatal := w.fatal.Sorted()
	findings := slices.Concat(fatal, w.others.Sorted())
	p := &page{
		Run: w.run, Summary: s, Removals: report.Removals(s), Conclusions: w.run.Remarks(s), References: report.ReferenceFacts(s.References),
		All: w.tally.All, Rest: w.tally.All, Open: w.open, Shown: len(findings), FatalShown: len(fatal),
		Rows: w.notices.Sorted(), ByAdministration: w.tally.ByAdministration(), UncheckedRules: report.UncheckedRules(s), Format: htmlFormat,
	}
	p.Sections = intoSections(findings)
	p.Filings = w.filingRows(s, findings)
	p.Unread, p.MoreUnread = firstFew(report.LeftOutInBrief(s))
	p.Index, p.Unnamed = w.unlisted(fatal)
	for _, f := range w.detailed.Sorted() {
		w.context = append(w.context, f.Part)
	}
	p.Trees = assemble(w.context, findings)
	p.Others, p.Treeless = s.Notices-len(p.Rows), s.Notices
	for _, file := range slices.Sorted(maps.Keys(w.unowned)) {
		p.Rows = append(p.Rows, w.unowned[file].notice)
	}
	for _, row := range p.Rows {
		p.Rest.Fatal -= row.Fatal
		p.Rest.Warnings -= row.Warnings
		p.Rest.Accepted -= row.Accepted
	}
	administrations := map[string]bool{}
	for _, tree := range p.Trees {
		if !tree.Unowned {
			p.Treeless--
		}
		administrations[tree.Administration] = true
	}
	shown := map[string]int{}
	for _, f := range findings {
		shown[f.message.rule.Rule]++
		administrations[f.message.rule.notice.Administration] = true
	}
	delete(administrations, "")
	p.Administrations = slices.Sorted(maps.Keys(administrations))
	comparison := report.Compare(s)
	p.Corrected, p.CorrectedLeftOut = firstFew(comparison.Corrected)
	p.Stale, p.StaleLeftOut = firstFew(comparison.Stale)
	p.Modifications = w.modifications.Sorted()
	p.ModificationsLeftOut = s.Merged + s.Published + s.Unmerged - len(p.Modifications)
	for _, total := range w.tally.ByRule() {
		p.Rules = append(p.Rules, ruleTotal{total, shown[total.Rule.ID]})
	}
	p.cite()
	p.Tone, p.Headline = w.run.Headline(s)
	return p
}

func firstFew[T any](all []T) (few []T, leftOut int) {
	few = all[:min(len(all), maxListed)]
	return few, len(all) - len(few)
}

// cite lists the rules to quote, in the document's order.
func (p *page) cite() {
	failed := map[string]*runtime.Rule{}
	for _, total := range p.Rules {
		if total.Open() > 0 {
			failed[total.Rule.ID] = total.Rule
		}
	}
	others := maps.Clone(failed)
	for _, item := range p.Run.Catalogue.Items {
		for i, rule := range item.Rules {
			delete(others, rule.ID)
			if failed[rule.ID] != nil {
				continues := len(p.Cited) > 0 && p.Cited[len(p.Cited)-1].ID == rule.ID
				p.Cited = append(p.Cited, citedRule{&item.Rules[i], item, continues})
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(others)) {
		p.Cited = append(p.Cited, citedRule{Rule: others[id]})
	}
}

// Large reports whether the run has so many notices that the totals come before the findings.
func (p *page) Large() bool { return p.Summary.Notices > 10 }

// HasTotals reports whether there is anything to add up.
func (p *page) HasTotals() bool { return p.Large() || p.Summary.Notices > 1 && p.All.Total() > 0 }

// CanFilterBy reports whether the filter offers an administration.
func (p *page) CanFilterBy(administration string) bool {
	return slices.Contains(p.Administrations, administration)
}

// Unfolded reports whether a notice's parts are in view at first: those of the first, and on a short page of all with findings.
func (p *page) Unfolded(index int) bool {
	return index == 0 || len(p.Trees) <= fewNotices && p.Trees[index].Open() > 0
}

// SectionOf returns the anchor of a kind's section. If graver fixes have taken all its findings, that is the top of the findings.
func (p *page) SectionOf(kind string) string {
	if slices.ContainsFunc(p.Sections, func(s section) bool { return s.Kind.String() == kind }) {
		return kind
	}
	return "findings"
}

// split is a list of which only the first few are in view at first.
type split[T any] struct{ First, Rest []T }

// splitAfter never folds away a single item.
func splitAfter[T any](list []T, few int) split[T] {
	if len(list) <= few+1 {
		return split[T]{First: list}
	}
	return split[T]{list[:few], list[few:]}
}

// pageText makes text from outside safe to read and bounded. The template escapes it.
func pageText(text string) string {
	const most = 1500
	if len(text) > most {
		// The end of a message says what is wrong.
		text = strings.ToValidUTF8(text[:most/2], "") + " [… cut …] " + strings.ToValidUTF8(text[len(text)-most/2:], "")
	}
	return report.Printable(strings.ToValidUTF8(text, "\uFFFD"))
}

// once returns a function that gives the text at its first call, and "" after that.
func once(text string) func() string {
	return func() (first string) {
		first, text = text, ""
		return first
	}
}

func (p *page) write(out io.Writer) error {
	layout, err := template.New("report.tmpl").Funcs(template.FuncMap{
		"text": pageText, "grouped": report.Grouped, "counted": report.GroupedCount, "capital": report.Capital,
		"fewPlaces":   func(list []*place) split[*place] { return splitAfter(list, fewRepeats) },
		"fewMessages": func(list []*messageGroup) split[*messageGroup] { return splitAfter(list, fewRepeats) },
		"fewNotices":  func(list []*noticeGroup) split[*noticeGroup] { return splitAfter(list, fewNotices) },
		"fewDetails":  func(list []string) split[string] { return splitAfter(list, fewRepeats) },
		"fixCaveat":   once(report.FixCaveat),
		"spans":       func(text string) []string { return strings.Split(pageText(text), "`") },
		"odd":         func(n int) bool { return n%2 == 1 },
		"minus":       func(a, b int) int { return a - b },
		"selective":   func() bool { return p.Summary.UnselectedFatal+p.Summary.UnselectedWarnings > 0 },
		"anchor":      func(rule string) string { return "rule-" + strings.ReplaceAll(rule, "/", "-") },
	}).ParseFS(templates, "assets/*.tmpl")
	if err != nil {
		return err
	}
	p.Style, p.Script = template.CSS(withoutCR(pageStyle)), template.JS(withoutCR(pageScript))
	styleHash, scriptHash := PolicyHashes()
	p.Policy = fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s", styleHash, scriptHash)
	return layout.Execute(out, p)
}

// PolicyHashes returns the sources by which a Content-Security-Policy allows the report's style and its script.
func PolicyHashes() (style, script string) { return PolicyHash(pageStyle), PolicyHash(pageScript) }

// PolicyHash returns the source by which a Content-Security-Policy allows an inline style or script.
func PolicyHash(text string) string {
	sum := sha256.Sum256([]byte(withoutCR(text)))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// withoutCR drops the carriage returns that a checkout on Windows may add, as a browser does before it hashes.
func withoutCR(text string) string { return strings.ReplaceAll(text, "\r", "") }
