package recording

import (
	"slices"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// observation is what a rule made of one row.
type observation struct {
	examples.Example
	boundary boundary
	// about is set if the case is named for the rule, and was written for this verdict.
	about bool
	from  *cases.Case
}

// Watch observes one validation of a case, which must have a single worker.
type Watch struct {
	// Catalogue is the one to validate with.
	Catalogue *runtime.Catalogue

	recording *Recording
	testCase  cases.Case
	subjects  []subject
	// observed is in the order of the findings.
	observed []observation
	// notice is the one that is being checked.
	notice *runtime.Row
	// excluded and excludedRow are the item and the row whose cell the next CheckValue gets.
	excluded    *runtime.Item
	excludedRow *runtime.Row
}

// Watch starts to observe a case.
func (r *Recording) Watch(c cases.Case) *Watch {
	catalogue := *r.catalogue
	w := &Watch{Catalogue: &catalogue, recording: r, testCase: c, subjects: r.watched(c)}
	catalogue.Items, catalogue.Advice = lists.Map(catalogue.Items, w.watchItem), lists.Map(catalogue.Advice, w.watchItem)
	// The engine tries the first exit on every notice, so one that is never met sees them all.
	catalogue.Exits = slices.Concat([]runtime.Exit{{When: w.startNotice}}, catalogue.Exits)
	return w
}

func (w *Watch) startNotice(notice *runtime.Row) runtime.Outcome {
	w.notice = notice
	for _, s := range w.subjects {
		if s.Scope == runtime.RequiredTables {
			w.observeRequiredRows(s, notice)
		}
	}
	return runtime.Holds(false)
}

// watchItem returns a copy of the item in which the watched rules report to w.
func (w *Watch) watchItem(original *runtime.Item) *runtime.Item {
	item := *original
	for _, s := range w.subjects {
		if s.Scope == runtime.OtherNoticeTypes {
			// CheckValue gets a bare cell. The engine asks Allowed just before, with the row.
			item.Allowed = func(row *runtime.Row) runtime.Outcome {
				w.excluded, w.excludedRow = original, row
				if original.Allowed == nil {
					return runtime.Holds(false)
				}
				return original.Allowed(row)
			}
		}
		if s.item != original {
			continue
		}
		item.Rules = slices.Clone(item.Rules)
		for i := range item.Rules {
			if &original.Rules[i] == s.Rule {
				item.Rules[i] = w.watchRule(s)
			}
		}
	}
	return &item
}

func (w *Watch) watchRule(s subject) runtime.Rule {
	watched := *s.Rule
	if s.AsPrinted != nil {
		watched.AsPrinted = new(w.watchRule(subject{s.AsPrinted, s.item, s.key}))
	}
	switch s.Scope {
	case runtime.OtherNoticeTypes:
		watched.CheckValue = func(cell runtime.Cell) runtime.Outcome {
			outcome := s.CheckValue(cell)
			if w.excluded != nil { // --as-printed drops Allowed
				w.add(s, outcome, judgement{applied: true}, excludedValues(w.excluded, w.excludedRow))
			}
			return outcome
		}
	case runtime.EachText:
		watched.CheckText = func(text runtime.Text) runtime.Outcome {
			outcome := s.CheckText(text)
			w.add(s, outcome, s.judgeText(text, outcome), textValues(text))
			return outcome
		}
	case runtime.EachRow, runtime.EachRowOrNone, runtime.RequiredTables:
		watched.Check = func(row *runtime.Row) runtime.Outcome {
			outcome := s.Check(row)
			if w.inNotice(row) && outcome.Verdict() != runtime.Unknown {
				judged := s.judge(row, outcome)
				w.add(s, outcome, judged, s.values(row, judged))
			}
			return outcome
		}
	}
	return watched
}

// inNotice is false for a placeholder, and for a row that the engine only supposes.
func (w *Watch) inNotice(row *runtime.Row) bool {
	root := rootOf(row)
	return w.notice != nil && (root == w.notice || root == w.notice.Submitted) && !row.IsPlaceholder()
}

// observeRequiredRows finds the passes of the rule that requires rows, which the engine runs only where there is none.
// A mandatory item's table passes with one row if it would fail with none.
func (w *Watch) observeRequiredRows(s subject, parent *runtime.Row) {
	for i, table := range parent.Table.Children {
		rows := parent.Below[i]
		required := slices.ContainsFunc(w.Catalogue.Items, func(item *runtime.Item) bool {
			return item.Mandatory && item.Column.Table == table && item.NoticeType.Applies(w.notice).Met()
		})
		if required && len(rows) == 1 && !rows[0].IsPlaceholder() && s.Check(&rows[0]).Verdict() == runtime.False {
			w.add(s, runtime.Pass(), judgement{applied: true}, s.values(&rows[0], judgement{}))
		}
		for j := range rows {
			w.observeRequiredRows(s, &rows[j])
		}
	}
}

func (w *Watch) add(s subject, outcome runtime.Outcome, judged judgement, values []examples.Value) {
	example := examples.Example{Key: s.key, Verdict: examples.NoFinding, AtBoundary: judged.boundary != boundary{}, Values: values, Case: w.testCase.StoredName}
	switch {
	case outcome.Verdict() == runtime.Unknown:
		return
	case outcome.Verdict() == runtime.False:
		example.Verdict = examples.Fails
	case outcome.Met() && judged.applied:
		example.Verdict = examples.Passes
	}
	about := w.testCase.About(s.ID) && w.testCase.Fails(s.ID) == (example.Verdict == examples.Fails)
	w.observed = append(w.observed, observation{example, judged.boundary, about, &w.testCase})
}

// Finding is one that the validation reported.
type Finding struct{ Rule, Severity, Message string }

// End gives each observed failure its finding. A rule whose failures and findings differ in number gets no example
// from the case, as when one failure is only reported as not checked.
func (w *Watch) End(findings []Finding) {
	ids := map[examples.Key]string{}
	for _, s := range w.subjects {
		ids[s.key] = s.ID
	}
	unpaired, surplus := map[string][]Finding{}, map[string]bool{}
	for _, finding := range findings {
		unpaired[finding.Rule] = append(unpaired[finding.Rule], finding)
	}
	for i := range w.observed {
		o := &w.observed[i]
		switch id := ids[o.Key]; {
		case o.Verdict != examples.Fails:
		case len(unpaired[id]) == 0:
			surplus[id] = true
		default:
			o.Severity, o.Message = unpaired[id][0].Severity, unpaired[id][0].Message
			unpaired[id] = unpaired[id][1:]
		}
	}
	w.recording.lock.Lock()
	defer w.recording.lock.Unlock()
	for _, o := range w.observed {
		if id := ids[o.Key]; !surplus[id] && len(unpaired[id]) == 0 {
			w.recording.seen[o.Key] = append(w.recording.seen[o.Key], o)
		}
	}
}
