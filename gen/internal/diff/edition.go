package diff

import (
	"fmt"
	"strings"
	"sync"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// Edition is a document that is ready to be compared.
type Edition struct {
	doc  *document.Document
	spec *specdata.Spec
	// built is what generation would make of the document.
	built compile.Result
	// flaws are those of built. They are found once, however often the edition is compared.
	flaws func() check.Flaws
	// corrected leaves out the marks that spec/ puts on rules, since they are not BR's changes.
	corrected *model.Model
	// printed leaves out the errata of sentences too. Few comparisons need it, so it is compiled at first use.
	printed func() *model.Model
}

// Load compiles an edition. Sentences that do not compile are no error, but rows that were not read
// whole are: what they hold would pass for removed.
func Load(doc *document.Document, spec *specdata.Spec) (*Edition, error) {
	if err := doc.Whole("a comparison would mislead"); err != nil {
		return nil, err
	}
	edition := &Edition{doc: doc, spec: spec, built: compile.Compile(doc, spec)}
	if len(edition.built.Model.Items) < len(doc.Items) {
		return nil, fmt.Errorf("%s cannot be compiled: %s", doc.Name, edition.built.Problems[0])
	}
	edition.flaws = sync.OnceValue(func() check.Flaws { return check.Rules(edition.built.Model) })
	plain := *spec
	plain.Bindings.Pending, plain.Readings.SuppliedByBR = nil, nil
	edition.corrected = compile.Compile(doc, &plain).Model
	uncorrected := plain
	uncorrected.Errata.Rules = nil
	edition.printed = sync.OnceValue(func() *model.Model { return compile.Compile(doc, &uncorrected).Model })
	return edition, nil
}

func (e *Edition) source() Source { return Source{e.doc.Name, e.doc.SHA256} }

// item is an item with its cells as printed, which an erratum may hide in the model.
type item struct {
	*model.Item
	row document.Item
}

func (e *Edition) items() []*item {
	items := make([]*item, len(e.doc.Items))
	for i, row := range e.doc.Items {
		items[i] = &item{e.corrected.Items[i], row}
	}
	return items
}

func (i *item) printedName() string { return strings.ToLower(i.row.Table + "." + i.row.Field) }

// ownRules leaves out the rules that an erratum adds.
func (i *item) ownRules() (rules []*model.Rule) {
	for _, rule := range i.Rules {
		if rule.Printed != "" {
			rules = append(rules, rule)
		}
	}
	return rules
}
