package html

import (
	"crypto/sha256"
	_ "embed" // the page's parts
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
	//go:embed assets/report.tmpl
	pageTemplate string
	//go:embed assets/findings.tmpl
	findingsTemplate string
	//go:embed assets/tree.tmpl
	treeTemplate string
	//go:embed assets/report.css
	pageStyle string
	//go:embed assets/report.js
	pageScript string
)

// htmlFormat is the version of the page.
const htmlFormat = 1

// So many notices, and so many repeats of a rule or a message, are in view at first.
const fewNotices, fewRepeats = 25, 3

type page struct {
	Run                report.Run
	Summary            validation.Summary
	Tone, Headline     string
	Conclusions        []string
	Facts, References  []report.Fact
	All                counts
	Shown, RulesMissed int

	Filings []filingRow
	// Unread is what the run left out, and MoreUnread counts those that the page has no room for.
	Unread     []source.LeftOut
	MoreUnread int

	Tiers []tier
	// Index names the fatal rules that the tiers have no room for. Unnamed counts the notices that it has none for.
	Index                                 []indexEntry
	Unnamed, FatalShown, Advice, FixesCut int

	Rules []*ruleTotal
	// Rows is the table of notices, Others those that it has no room for, and Rest their findings.
	Rows   []*node
	Others int
	Rest   counts
	// Trees is the notices in detail, and Treeless counts the others.
	Trees           []*node
	Treeless        int
	Administrations []string

	Modifications        []*node
	ModificationsLeftOut int

	Gaps                      []report.GapsOfNeed
	Stale                     []baseline.Stale
	GapsLeftOut, StaleLeftOut int
	Cited                     []citedRule

	Format int
	Policy string
	Style  template.CSS
	Script template.JS
}

// citedRule is a rule that the page names. Item is nil for one that is not the document's.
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
		Run: w.run, Summary: s, Conclusions: w.run.DigestLines(s), Facts: w.run.Facts(), References: report.ReferenceFacts(s.References),
		All: w.all, Rest: w.all, Shown: len(findings), FatalShown: len(fatal), FixesCut: w.fixesCut,
		Rows: w.notices.Sorted(), Format: htmlFormat,
	}
	p.Tiers = intoTiers(findings)
	p.Filings = w.filingRows(s, findings)
	p.Unread, p.MoreUnread = firstFew(report.LeftOutInBrief(s))
	p.Index, p.Unnamed = w.unlisted(fatal)
	for _, f := range w.detailed.Sorted() {
		w.context = append(w.context, f.Part)
	}
	p.Trees = assemble(w.context, findings)
	p.Others, p.Treeless = s.Notices-len(p.Rows), s.Notices
	for _, file := range slices.Sorted(maps.Keys(w.strays)) {
		p.Rows = append(p.Rows, w.strays[file].notice)
	}
	for _, row := range p.Rows {
		p.Rest.subtract(row.counts)
	}
	administrations := map[string]bool{}
	for _, tree := range p.Trees {
		if !tree.Stray {
			p.Treeless--
		}
		administrations[tree.Administration] = true
	}
	for _, f := range findings {
		w.rules[f.line.topic.Rule].Shown++
		administrations[f.line.topic.notice.Administration] = true
	}
	delete(administrations, "")
	p.Administrations = slices.Sorted(maps.Keys(administrations))
	gaps, gapsLeftOut := firstFew(w.run.Gaps(s))
	p.Gaps, p.GapsLeftOut = report.ByNeed(gaps), gapsLeftOut
	p.Stale, p.StaleLeftOut = firstFew(s.Stale)
	p.Modifications = w.modifications.Sorted()
	p.ModificationsLeftOut = s.Merged + s.Published + s.Unmerged - len(p.Modifications)
	p.cite(w.rules)
	p.Tone, p.Headline = w.run.Headline(s)
	if len(s.Filings) > 0 {
		p.Conclusions = p.Conclusions[1:] // the headline has counted the filings
	}
	return p
}

func firstFew[T any](all []T) (few []T, leftOut int) {
	few = all[:min(len(all), maxListed)]
	return few, len(all) - len(few)
}

// cite lists the rules that failed, the worst first, and those to quote, in the document's order.
func (p *page) cite(failed map[string]*ruleTotal) {
	missed := map[string]bool{}
	for _, gap := range p.Summary.Unchecked {
		missed[gap.Rule] = true
	}
	p.RulesMissed = len(missed)
	others := maps.Clone(failed)
	for _, item := range p.Run.Catalogue.Items {
		for i, rule := range item.Rules {
			if delete(others, rule.ID); failed[rule.ID] != nil || missed[rule.ID] {
				continues := len(p.Cited) > 0 && p.Cited[len(p.Cited)-1].ID == rule.ID
				p.Cited = append(p.Cited, citedRule{&item.Rules[i], item, continues})
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(others)) {
		p.Cited = append(p.Cited, citedRule{Rule: others[id].Rule})
	}
	for _, rule := range p.Cited {
		if total := failed[rule.ID]; total != nil && !rule.Continues {
			if rule.Advice {
				p.Advice += total.Warnings
			}
			p.Rules = append(p.Rules, total)
		}
	}
	slices.SortStableFunc(p.Rules, func(a, b *ruleTotal) int { return worstFirst(a.counts, b.counts) })
}

// Unfolded reports whether a notice's parts are in view at first: those of the first, and on a short page of all with findings.
func (p *page) Unfolded(index int) bool {
	return index == 0 || len(p.Trees) <= fewNotices && p.Trees[index].Total() > 0
}

// TierOf names the tier of a kind or, if all its findings are under graver fixes, the first tier.
func (p *page) TierOf(kind string) string {
	if slices.ContainsFunc(p.Tiers, func(t tier) bool { return t.Kind.String() == kind }) {
		return kind
	}
	return "findings"
}

// split is a list of which only the first few are in view at first.
type split[T any] struct{ First, Rest []T }

// splitAfter folds nothing away for the sake of one item.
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

func (p *page) write(out io.Writer) error {
	layout, err := template.New("report").Funcs(template.FuncMap{
		"text": pageText, "grouped": report.Grouped, "counted": report.Counted, "capital": report.Capital,
		"fewPlaces":  func(list []*place) split[*place] { return splitAfter(list, fewRepeats) },
		"fewLines":   func(list []*line) split[*line] { return splitAfter(list, fewRepeats) },
		"fewDockets": func(list []*docket) split[*docket] { return splitAfter(list, fewNotices) },
		"remedy":     report.GapsOfNeed.Remedy,
		"spans":      func(text string) []string { return strings.Split(pageText(text), "`") },
		"odd":        func(n int) bool { return n%2 == 1 },
		"minus":      func(a, b int) int { return a - b },
		"selective":  func() bool { return p.Summary.UnselectedFatal+p.Summary.UnselectedWarnings > 0 },
		"anchor":     func(rule string) string { return "rule-" + strings.ReplaceAll(rule, "/", "-") },
	}).Parse(pageTemplate + findingsTemplate + treeTemplate)
	if err != nil {
		return err
	}
	style, styleHash := inline(pageStyle)
	script, scriptHash := inline(pageScript)
	p.Style, p.Script = template.CSS(style), template.JS(script)
	p.Policy = fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src '%s'; script-src '%s'", styleHash, scriptHash)
	return layout.Execute(out, p)
}

// inline returns a part of the page with the hash that allows it. A browser hashes it without the
// carriage returns that a checkout on Windows may add.
func inline(part string) (text, hash string) {
	text = strings.ReplaceAll(part, "\r", "")
	sum := sha256.Sum256([]byte(text))
	return text, "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
