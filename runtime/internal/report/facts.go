package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Fact is one thing that every report says about its run.
type Fact struct{ Label, Value string }

// Facts names the program, the edition, the day, the sources and the options.
func (r Run) Facts() []Fact {
	list := []Fact{
		{"srsval", validation.Version}, {"Rules SHA-256", r.Catalogue.SHA256}, {"As of", r.Day().String()}, {"Source", r.Source},
	}
	for _, database := range r.Parts {
		label := "Parts"
		if database.Of != "source" {
			label += " of " + r.inputName(database.Of)
		}
		value := strings.Join(database.Names, ", ")
		if database.Missing != nil {
			value += "; missing: " + strings.Join(database.Missing, "; ")
		}
		list = append(list, Fact{label, value})
	}
	mode := "the rules as amended by BR's practice"
	if r.AsPrinted {
		mode = "the rules as printed, without amendments"
	}
	list = append(list, Fact{"Mode", mode})
	if len(r.Unconfirmed) > 0 {
		list = append(list, Fact{"Unconfirmed", strings.Join(r.Unconfirmed, ", ")})
	}
	if r.Layout != "" {
		list = append(list, Fact{"Layout", r.Layout})
	}
	if len(r.Circulars) > 0 {
		var which []string
		for _, circular := range r.Circulars {
			which = append(which, r.inputName(circular.Of)+` is the circular "`+circular.Comment+`"`)
		}
		list = append(list, Fact{"Circular", strings.Join(which, ", and ") + "; a circular is only a part of the SRS, so what is looked up there and not found is not checked"})
	}
	if len(r.Assumptions) > 0 {
		list = append(list, Fact{"Assumed", strings.Join(r.Assumptions, ". ")})
	}
	list = append(list, r.settings()...)
	if r.BaselineSHA256 != "" && r.BaselineSHA256 != r.Catalogue.SHA256 {
		list = append(list, Fact{"Baseline", "written under the rules " + r.BaselineSHA256[:min(12, len(r.BaselineSHA256))] +
			": on the same data, the open findings and the stale entries are what this edition changes"})
	}
	return list
}

// inputName is what the user calls "source", "srs" or "ref".
func (r Run) inputName(input string) string {
	switch {
	case input == "source":
		return "the source"
	case !r.InPage:
		return "--" + input
	case input == "srs":
		return "the SRS"
	}
	return "the reference tables"
}

// settings gives the flags or, in the page, what its controls were set to.
func (r Run) settings() []Fact {
	if !r.InPage {
		return []Fact{{"Options", cmp.Or(strings.Join(r.Flags(), " "), "none")}}
	}
	list := []Fact{
		{"View", english.Choose(r.External, "Filer's view", "BR's view")}, {"SRS", strings.Join(r.SRS, ", ")},
		{"Reference tables", strings.Join(r.Ref, ", ")}, {"Only these notices", strings.Join(r.Notices, ", ")},
	}
	return slices.DeleteFunc(list, func(fact Fact) bool { return fact.Value == "" })
}

// Flags lists the flags that bear on the result.
func (r Run) Flags() (flags []string) {
	set := func(name string, on bool) {
		if on {
			flags = append(flags, "--"+name)
		}
	}
	given := func(name string, values ...string) {
		for _, value := range values {
			if value != "" {
				flags = append(flags, "--"+name+" "+value)
			}
		}
	}
	set("each", r.Each)
	set("external", r.External)
	set("as-printed", r.AsPrinted)
	set("advice", r.Advice)
	set("suggest", r.Suggest)
	set("strict", r.Strict)
	set("fail-on-warnings", r.FailOnWarnings)
	given("srs", r.SRS...)
	given("ref", r.Ref...)
	given("notice", r.Notices...)
	given("adm", r.Administrations...)
	given("rule", r.Rules...)
	given("item", r.Items...)
	given("severity", r.Severity)
	given("baseline", r.Baseline)
	return flags
}

// ReferenceFacts says where the reference tables came from, with those of one origin together.
func ReferenceFacts(origins []lookup.Origin) (list []Fact) {
	places := map[string]int{}
	for _, origin := range origins {
		from := origin.From
		if from == "" {
			from = "not given"
		} else if !origin.Lack.IsZero() {
			from += " (" + reason.Why(origin.Lack) + ")"
		}
		if i, seen := places[from]; seen {
			list[i].Label += ", " + origin.Table
		} else {
			places[from] = len(list)
			list = append(list, Fact{origin.Table, from})
		}
	}
	return list
}
