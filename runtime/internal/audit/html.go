package audit

import (
	_ "embed" // the page's parts
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

var (
	//go:embed page/trace.tmpl
	pageTemplate string
	//go:embed page/trace.css
	pageStyle template.CSS
	//go:embed page/trace.js
	pageScript template.JS
)

type page struct {
	Catalogue              *runtime.Catalogue
	Version, FormatVersion string
	Entries                []*entry
	Statuses               []statusTotal
	Bases                  []base
	// Rules counts the document's numbered rules, which alone are in Statuses and Corrected. Added names the others.
	Rules int
	Added string
	// Corrected counts the rules with an erratum, and Cases the distinct cases of all the rules.
	Corrected, Cases int
	// Items counts the document's, and Advice the ids of srsval's own rules.
	Items, Advice, Unconfirmed int
	Style                      template.CSS
	Script                     template.JS
}

type statusTotal struct {
	Status  runtime.Status
	Meaning string
	Rules   int
}

// HTML writes the whole matrix as one page that loads nothing. The version is srsval's.
func (t *Trail) HTML(out io.Writer, version string) error {
	parsed, err := template.New("trace").Funcs(template.FuncMap{
		"itemsRead": t.itemsRead,
		"span":      func(cells []examples.Value) int { return 1 + len(cells) },
		"splitList": func(text string) []string {
			return slices.DeleteFunc(strings.SplitAfter(text, ", "), func(part string) bool { return part == "" })
		},
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	content := page{Catalogue: t.catalogue, Version: version, FormatVersion: formatVersion, Entries: t.entries, Style: pageStyle, Script: pageScript}
	content.Bases = lists.Map(append(slices.Clone(cases.Bases), referenceData), baseNamed)
	rules, places, items := map[runtime.Status]int{}, map[string]bool{}, map[*runtime.Item]bool{}
	var added, advice []string
	for _, e := range t.entries {
		if e.Unconfirmed {
			content.Unconfirmed++
		}
		if e.Advice {
			advice = lists.AppendNew(advice, e.ID)
			continue
		}
		items[e.Item] = true
		for _, c := range e.Cases {
			places[c.Place()] = true
		}
		if !e.Numbered() {
			added = append(added, e.ID)
			continue
		}
		content.Rules++
		rules[e.Status]++
		if e.Corrections() != nil {
			content.Corrected++
		}
	}
	content.Cases, content.Items, content.Advice, content.Added = len(places), len(items), len(advice), english.List(added, "and")
	for _, status := range statuses {
		content.Statuses = append(content.Statuses, statusTotal{status, statusMeanings[status], rules[status]})
	}
	return parsed.Execute(out, content)
}
