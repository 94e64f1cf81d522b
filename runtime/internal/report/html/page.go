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
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

var (
	//go:embed assets/report.tmpl
	pageTemplate string
	//go:embed assets/tree.tmpl
	treeTemplate string
	//go:embed assets/report.css
	pageStyle string
	//go:embed assets/report.js
	pageScript string
)

// htmlFormat is the version of the page.
const htmlFormat = 1

// fewNotices are all unfolded at first.
const fewNotices = 25

type page struct {
	Run                report.Run
	Summary            validation.Summary
	Tone, Headline     string
	Conclusions        []string
	Facts, References  []report.Fact
	All                counts
	Shown, RulesMissed int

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

	Gaps                      []report.Gap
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
}

func (w *writer) page(s validation.Summary) *page {
	findings := w.findings.sorted()
	p := &page{
		Run: w.run, Summary: s, Conclusions: strings.Split(report.Digest(s), "\n"), Facts: w.run.Facts(), References: w.run.ReferenceFacts(),
		All: w.all, Rest: w.all, Shown: len(findings), Trees: assemble(findings, w.context), Rows: w.notices.sorted(), Format: htmlFormat,
	}
	p.Others, p.Treeless = s.Notices-len(p.Rows), s.Notices
	if w.strays != nil {
		p.Rows = append(p.Rows, w.strays)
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
	delete(administrations, "")
	p.Administrations = slices.Sorted(maps.Keys(administrations))
	for _, f := range findings {
		w.rules[f.Rule].Shown++
	}
	p.Gaps, p.GapsLeftOut = firstFew(slices.DeleteFunc(w.run.Gaps(s), func(gap report.Gap) bool { return gap.Rules == nil }))
	p.Stale, p.StaleLeftOut = firstFew(s.Stale)
	p.Modifications = w.modifications.sorted()
	p.ModificationsLeftOut = s.Merged + s.Published + s.Unmerged - len(p.Modifications)
	p.cite(w.rules)
	p.Tone, p.Headline = headline(w.run, s)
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
				p.Cited = append(p.Cited, citedRule{&item.Rules[i], item})
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(others)) {
		p.Cited = append(p.Cited, citedRule{Rule: others[id].Rule})
	}
	for _, rule := range p.Cited {
		if total := failed[rule.ID]; total != nil {
			if rule.Item != nil && rule.Item.Column != nil {
				total.Field = rule.Item.Column.String()
			}
			p.Rules = append(p.Rules, total)
		}
	}
	slices.SortStableFunc(p.Rules, func(a, b *ruleTotal) int { return worstFirst(a.counts, b.counts) })
}

// headline is the verdict in a few words. Only a run that left nothing out is plainly "passed".
func headline(r report.Run, s validation.Summary) (tone, text string) {
	verdict, gaps := r.Verdict(s), len(report.EveryGap(s)) > 0
	switch {
	case s.Fatal > 0:
		return "failed", "Failed: " + counted(s.Fatal, "fatal finding")
	case verdict == report.Failed:
		return "failed", "Failed: " + counted(s.Warnings, "warning") + ", with --fail-on-warnings"
	case s.Notices == 0:
		return "qualified", "Nothing was validated"
	case s.Crashes > 0:
		return "qualified", "Incomplete: a check crashed"
	case len(s.MissingParts) > 0:
		return "qualified", "Incomplete: a part of the database is missing"
	case verdict == report.Incomplete:
		return "qualified", "Incomplete: --strict wants every rule checked"
	case s.Unsettled > 0:
		return "qualified", "Undecided: " + counted(s.Unsettled, "warning") + " would be fatal unless the target notice settles the matter"
	}
	tone, text = "passed", "No fatal finding"
	if s.AcceptedFatal > 0 {
		text = "No open fatal finding"
	}
	if s.UnselectedFatal > 0 {
		tone, text = "qualified", text+" in the selection"
	}
	if s.Warnings > 0 {
		text += ", " + counted(s.Warnings, "warning")
	}
	if gaps {
		return "qualified", text + ", but not everything was checked"
	}
	return tone, text
}

// grouped writes a count with commas between the thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func counted(n int, noun string) string {
	_, noun, _ = strings.Cut(report.Count(n, noun), " ")
	return grouped(n) + " " + noun
}

// Unfolded reports whether a notice is open at first: the first, and on a short page the worst few.
func (p *page) Unfolded(index int) bool {
	return index < fewNotices && p.Trees[index].Total() > 0 && p.Shown <= maxFindings/4 || index == 0
}

func (p *page) write(out io.Writer) error {
	layout, err := template.New("report").Funcs(template.FuncMap{
		"text": pageText, "grouped": grouped, "counted": counted,
		"selective": func() bool { return p.Summary.UnselectedFatal+p.Summary.UnselectedWarnings > 0 },
		"anchor":    func(rule string) string { return "rule-" + strings.ReplaceAll(rule, "/", "-") },
	}).Parse(pageTemplate + treeTemplate)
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
