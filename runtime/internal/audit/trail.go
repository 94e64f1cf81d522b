// Package audit follows the trail from a rule's text to its code and its test cases. All that it
// shows is compiled into the binary.
package audit

import (
	"fmt"

	"github.com/srsval/srsval/generated/rules"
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

// entry is all that is known of one rule. Its Rule is the printed one.
type entry struct {
	*runtime.Rule
	// Item is nil for a check of the database's structure.
	Item *runtime.Item
	Line int
	// Code has the generated function, and then the hand-written one.
	Code  []function
	Cases caseList
	// AmendedReading and AmendedCode are what runs by default, if amendments change the check.
	AmendedReading string
	AmendedCode    function
	repeatsID      bool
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
	trail := &Trail{catalogue: catalogue}
	for _, item := range catalogue.Items {
		for i := range item.Rules {
			rule := item.Rules[i].Printed()
			next := &entry{Rule: rule, Item: item, Line: catalogue.Lines[rule.ID], Cases: casesOf(rule.ID)}
			next.repeatsID = len(trail.entries) > 0 && trail.entries[len(trail.entries)-1].ID == rule.ID
			if err := next.addCode(generated, rule.Func); err != nil {
				return nil, err
			}
			if err := next.addCode(handWritten, rule.Calls); err != nil {
				return nil, err
			}
			if amended := &item.Rules[i]; amended.AsPrinted != nil {
				next.AmendedReading = amended.Reading
				if next.AmendedCode, err = next.function(generated, amended.Func); err != nil {
					return nil, err
				}
			}
			trail.entries = append(trail.entries, next)
		}
	}
	for _, rule := range []*runtime.Rule{engine.Orphan, engine.Duplicate} {
		trail.structure = append(trail.structure, &entry{Rule: rule, Cases: casesOf(rule.ID)})
	}
	return trail, nil
}

func (e *entry) addCode(functions map[string]function, name string) error {
	if name == "" {
		return nil
	}
	code, err := e.function(functions, name)
	e.Code = append(e.Code, code)
	return err
}

func (e *entry) function(functions map[string]function, name string) (function, error) {
	code, found := functions[name]
	if !found {
		return code, fmt.Errorf("the audit trail is broken: rule %s names the function %s, which is not in the source", e.ID, name)
	}
	return code, nil
}
