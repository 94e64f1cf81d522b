// Package audit follows the trail from a rule's text to its code and its test cases. All that it
// shows is compiled into the binary.
package audit

import (
	"fmt"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/extended"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// formatVersion changes when a column of the trace is removed, or changes its meaning.
const formatVersion = "1"

// Where the code is, relative to the repository.
const (
	generatedFolder = "generated/rules"
	extendedFolder  = "runtime/extended"
	structureFile   = "runtime/internal/engine/structure.go"
)

// Trail is the audit trail of one catalogue.
type Trail struct {
	catalogue *runtime.Catalogue
	// entries has the document's rules, and structure the checks that srsval adds.
	entries, structure []*entry
}

// New joins each rule of the catalogue with its code and its cases.
func New(catalogue *runtime.Catalogue) (*Trail, error) {
	generated, err := readFunctions(rules.Source, generatedFolder)
	if err != nil {
		return nil, err
	}
	handWritten, err := readFunctions(extended.Source, extendedFolder)
	if err != nil {
		return nil, err
	}
	recorded, err := examples.Recorded()
	if err != nil {
		return nil, err
	}
	trail, all := &Trail{catalogue: catalogue}, cases.For(catalogue)
	for _, item := range catalogue.Items {
		for i := range item.Rules {
			amended := &item.Rules[i]
			own := recorded[examples.KeyOf(amended)]
			next := &entry{Rule: amended.Printed(), Item: item, Line: catalogue.Lines[amended.ID], Cases: casesOf(all, amended.ID, own)}
			next.Examples = newExampleTable(own, next.Cases)
			next.Outline = outline(item, next.Rule)
			next.repeatsID = len(trail.entries) > 0 && trail.entries[len(trail.entries)-1].ID == amended.ID
			if err := next.findCode(amended, generated, handWritten); err != nil {
				return nil, err
			}
			trail.entries = append(trail.entries, next)
		}
	}
	for _, rule := range []*runtime.Rule{engine.Orphan, engine.Duplicate} {
		trail.structure = append(trail.structure, &entry{Rule: rule, Cases: casesOf(all, rule.ID, nil)})
	}
	return trail, nil
}

// findCode sets the entry's functions, and what the amendments make of the rule.
func (e *entry) findCode(amended *runtime.Rule, generated, handWritten map[string]function) error {
	for _, name := range []string{e.Func, amended.Func, e.Calls} {
		if name != "" && generated[name].Name == "" && handWritten[name].Name == "" {
			return fmt.Errorf("the audit trail is broken: rule %s names the function %s, which is not in the source", e.ID, name)
		}
	}
	if e.Func != "" {
		e.Code = append(e.Code, generated[e.Func])
	}
	if e.Calls != "" {
		e.Code = append(e.Code, handWritten[e.Calls])
	}
	if amended.AsPrinted != nil {
		e.AmendedReading, e.AmendedCode = amended.Reading, generated[amended.Func]
		e.AmendedOutline = outline(e.Item, amended)
	}
	return nil
}
