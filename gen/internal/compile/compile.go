// Package compile turns a rules document and the data of spec/ into a model: it corrects, parses,
// binds and resolves. It goes on after a problem, so that one run lists them all.
package compile

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// Result is a model, which can be emitted only if there are no problems.
type Result struct {
	Model    *model.Model
	Problems []Problem
	// Notes name entries of spec/ that no longer apply, but do no harm.
	Notes []Problem
}

type compiler struct {
	Result
	spec     *specdata.Spec
	glossary *grammar.Glossary
	// newValues holds what a filer enters for a value that BR has yet to register.
	newValues map[*runtime.Column]float64
	// hasBarePlaceholder marks the rules whose sentence has a {table.field} that does not follow "item".
	hasBarePlaceholder map[*model.Rule]bool
	// announced holds the fields of each rule's "check against item N".
	announced map[*model.Rule][]*runtime.Column
	// needsFormOf holds the field whose form a bound rule relies on.
	needsFormOf map[*model.Rule]*runtime.Column
	// unmatched holds the names that entries use and no item has, each with the number that the item may have, or "".
	unmatched map[string]string
	// askedAbout holds the columns for which a problem gives an entry of fields.toml.
	askedAbout []*runtime.Column
}

// Compile builds the model of a document.
func Compile(doc *document.Document, spec *specdata.Spec) Result {
	c := compileDocument(doc, spec)
	c.link()
	return c.Result
}

// compileDocument compiles again if items seem to have moved, so that each move is one problem and not one for each entry.
func compileDocument(doc *document.Document, spec *specdata.Spec) *compiler {
	c := runSteps(doc, spec)
	if moves, problems := c.likelyMoves(); moves != nil {
		supposed := *spec
		supposed.Layout.Moved = slices.Concat(spec.Layout.Moved, moves)
		c = runSteps(doc, &supposed)
		for _, problem := range problems {
			c.report(problem)
		}
	}
	slices.SortStableFunc(c.Problems, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
	return c
}

func runSteps(doc *document.Document, spec *specdata.Spec) *compiler {
	c := &compiler{
		Result:             Result{Model: &model.Model{Document: doc.Name, SHA256: doc.SHA256}},
		spec:               spec,
		hasBarePlaceholder: map[*model.Rule]bool{},
		glossary:           &grammar.Glossary{},
		newValues:          map[*runtime.Column]float64{},
		announced:          map[*model.Rule][]*runtime.Column{},
		needsFormOf:        map[*model.Rule]*runtime.Column{},
		unmatched:          map[string]string{},
	}
	for _, fault := range doc.Faults {
		c.report(Problem{Kind: BadRow, Line: fault.Line, Rule: fault.Rule, Message: fault.Message, Repeated: fault.Repeated})
	}
	c.readItems(doc.Items)
	if c.placeItems() {
		c.layOutReferences()
		c.markDropped()
		c.describeFields()
		c.Model.Receipt = c.receiptField()
		c.readGlossary()
		c.readAppendices(doc.Appendices)
		c.readNoticeTypes()
		c.correctRules()
		c.restateRules()
		c.readRules()
		c.resolveRules()
		c.applyReadings()
		c.addHints()
		c.describeFields()
		c.amendRules()
		c.askForLabels()
		c.noteOlderSpec()
	}
	return c
}

func (c *compiler) scope(self *runtime.Column) grammar.Scope {
	return grammar.Scope{Model: c.Model, Glossary: c.glossary, Self: self}
}
