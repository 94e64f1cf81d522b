package audit

import (
	_ "embed" // the page's parts
	"html/template"
	"io"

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
	// Corrected counts the rules with an erratum, and Cases the distinct cases of all the rules.
	Corrected, Cases int
	// Rules and Items count the document's only, as do the counts above. Advice counts the ids of srsval's own rules.
	Rules, Items, Advice int
	Style                template.CSS
	Script               template.JS
}

type statusTotal struct {
	Status  runtime.Status
	Meaning string
	Rules   int
}

// HTML writes the whole matrix as one page that loads nothing. The version is srsval's.
func (t *Trail) HTML(out io.Writer, version string) error {
	parsed, err := template.New("trace").Funcs(template.FuncMap{"itemsRead": t.itemsRead}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	content := page{Catalogue: t.catalogue, Version: version, FormatVersion: formatVersion, Entries: t.entries, Style: pageStyle, Script: pageScript}
	rules, cases, advice := map[runtime.Status]int{}, map[string]bool{}, map[string]bool{}
	for _, e := range t.entries {
		if e.Advice {
			advice[e.ID] = true
			continue
		}
		content.Rules++
		rules[e.Status]++
		if e.Corrections() != nil {
			content.Corrected++
		}
		for _, c := range e.Cases {
			cases[c.Place()] = true
		}
	}
	content.Cases, content.Advice = len(cases), len(advice)
	adviceItems := len(t.entries) - content.Rules // each rule of the advice has an item to itself
	content.Items = len(t.catalogue.Items) - adviceItems
	for _, status := range statuses {
		content.Statuses = append(content.Statuses, statusTotal{status, statusMeanings[status], rules[status]})
	}
	return parsed.Execute(out, content)
}
