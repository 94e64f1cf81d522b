// Package recording watches the rules while the test cases run. It chooses the examples that the audit trail shows,
// and holds the recorded ones against what the rules give today.
package recording

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/runtime"
)

// subject is a rule that runs, with its item.
type subject struct {
	*runtime.Rule
	item *runtime.Item
	key  examples.Key
}

// Recording collects what the rules make of the cases. Cases may run side by side.
type Recording struct {
	catalogue *runtime.Catalogue
	subjects  []subject
	recorded  map[examples.Key][]examples.Example
	// update chooses the examples anew. Without it only the recorded ones are watched, which costs far less.
	update bool

	lock sync.Mutex
	seen map[examples.Key][]observation
}

// New prepares to watch a catalogue whose rules are copies, so that the generated passes skip none.
func New(catalogue *runtime.Catalogue, update bool) (*Recording, error) {
	recorded, err := examples.Recorded()
	if err != nil && !update {
		return nil, err
	}
	r := &Recording{catalogue: catalogue, recorded: recorded, update: update, seen: map[examples.Key][]observation{}}
	for _, item := range catalogue.WithAdvice().Items {
		for i := range item.Rules {
			if rule := &item.Rules[i]; rule.Status == runtime.Generated || rule.Status == runtime.Extended {
				r.subjects = append(r.subjects, subject{rule, item, examples.KeyOf(rule)})
			}
		}
	}
	return r, nil
}

// watched returns the rules that may take an example from the case.
func (r *Recording) watched(c cases.Case) []subject {
	if slices.Contains(c.Flags, "--suggest") {
		return nil // the search for fixes runs the rules on values that the case does not have
	}
	changes, ids := c.Changes(), map[string]bool{}
	for _, s := range r.subjects {
		wanted := slices.ContainsFunc(r.recorded[s.key], func(e examples.Example) bool { return e.Case == c.StoredName })
		if r.update {
			changesItem := s.item.Column != nil && strings.Contains(changes, s.item.Column.Name)
			wanted = c.About(s.ID) || c.Fails(s.ID) || changes == "" || changesItem
		}
		if wanted && c.Compares(s.ID) {
			ids[s.ID] = true
		}
	}
	// Findings are paired with failures by id, so the rules of one piece of advice are watched together.
	return slices.DeleteFunc(slices.Clone(r.subjects), func(s subject) bool { return !ids[s.ID] })
}

// Finish follows the last case. It writes the examples below the repository's root if they were chosen anew, and
// returns a sentence for each that is out of date, and for each that a rule lacks.
func (r *Recording) Finish(root string) (faults []string, err error) {
	var file bytes.Buffer
	encoder := json.NewEncoder(&file)
	encoder.SetEscapeHTML(false)
	for _, s := range r.subjects {
		shown := r.recorded[s.key]
		if r.update {
			shown = choose(r.seen[s.key])
		}
		if !r.update && !r.current(s, shown) {
			faults = append(faults, fmt.Sprintf("the examples of rule %s are out of date; run %s", s.ID, examples.Command))
			continue
		}
		for _, lack := range s.lacks(shown) {
			faults = append(faults, fmt.Sprintf("rule %s needs a case in %s that %s", s.ID, cases.Folder, lack))
		}
		for _, example := range shown {
			if err := encoder.Encode(example); err != nil {
				return nil, err
			}
		}
	}
	if r.update {
		err = os.WriteFile(filepath.Join(root, examples.File), file.Bytes(), 0o644)
	}
	return faults, err
}

// current reports whether a rule has recorded examples, and its cases still give each of them.
func (r *Recording) current(s subject, recorded []examples.Example) bool {
	for _, example := range recorded {
		if !slices.ContainsFunc(r.seen[s.key], func(o observation) bool { return reflect.DeepEqual(o.Example, example) }) {
			return false
		}
	}
	return recorded != nil
}

// lacks names the kinds of case that a rule should have, and that are not among its examples.
func (s subject) lacks(shown []examples.Example) (kinds []string) {
	all, atBoundary := map[examples.Verdict]int{}, map[examples.Verdict]int{}
	for _, example := range shown {
		all[example.Verdict]++
		if example.AtBoundary {
			atBoundary[example.Verdict]++
		}
	}
	if all[examples.Fails] == 0 {
		kinds = append(kinds, "fails")
	}
	if all[examples.Passes] == 0 {
		kinds = append(kinds, "passes with its condition met and its values there")
	}
	sides, stated := s.statedBoundaries()
	// A hand-written check may calculate a limit that its sentence does not state.
	if !stated && len(atBoundary) == 0 {
		return kinds
	}
	if sides == 0 { // the limit is in the condition, beyond which the rule does not apply
		sides = 1
		atBoundary[examples.Passes] += atBoundary[examples.NoFinding]
	}
	for _, verdict := range []examples.Verdict{examples.Fails, examples.Passes} {
		if atBoundary[verdict] < sides {
			kinds = append(kinds, string(verdict)+english.Choose(sides == 1, " at its boundary", " at each end of its range"))
		}
	}
	return kinds
}
