package text

import (
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// A short report lists everything but the further repeats of one message. A long one goes on with a few examples of each rule.
const shortReport, maxRepeats, examplesOfRule = 200, 20, 5

const listEveryOne = "--all-findings lists every one."

// listed counts what was written, to keep a report short enough to read. Only what is written takes memory.
type listed struct {
	all       int
	byRule    map[string]int
	byMessage map[string]int
	// leftOut counts the findings that were not written.
	leftOut int
}

func newListed() listed { return listed{byRule: map[string]int{}, byMessage: map[string]int{}} }

// admit reports whether a cause is to be written, and counts it. It is if any of its findings would be.
func (l *listed) admit(cause report.Cause) bool {
	for _, f := range cause.Findings {
		if l.hasRoom(f) {
			l.add(cause)
			return true
		}
	}
	l.leftOut += len(cause.Findings)
	return false
}

func (l *listed) hasRoom(f *engine.Finding) bool {
	return l.byRule[f.Rule.ID] < examplesOfRule || l.all < shortReport && l.byMessage[f.Message] < maxRepeats
}

func (l *listed) add(cause report.Cause) {
	l.all++
	for _, f := range cause.Findings {
		l.byRule[f.Rule.ID]++
		l.byMessage[f.Message]++
	}
}

func (w *writer) notListed() {
	if w.listed.leftOut > 0 {
		w.line(plain, "")
		w.line(plain, "Not listed: %s of the rules above. %s", report.GroupedCount(w.listed.leftOut, "more finding"), listEveryOne)
	}
	if more := w.cleanModifications - w.room(w.cleanModifications, maxCleanModifications); more > 0 {
		w.line(plain, "")
		w.line(plain, "Not listed: %s with no open finding. %s", report.GroupedCount(more, "more modification"), listEveryOne)
	}
}
