package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// junitWriter writes a suite for the run, and one for each notice with a case for each finding. The
// counts stand at the top, so the notices wait aside until the run ends.
type junitWriter struct {
	out     io.Writer
	run     Run
	notices overflow
	encoder *xml.Encoder
	counts  junitCounts
}

func beginJUnit(out io.Writer, run Run) (Writer, error) {
	w := &junitWriter{out: out, run: run}
	w.encoder = suiteEncoder(&w.notices)
	return w, nil
}

func suiteEncoder(out io.Writer) *xml.Encoder {
	encoder := xml.NewEncoder(out)
	encoder.Indent("  ", "  ")
	return encoder
}

func (w *junitWriter) Notice(notice *engine.Notice) error {
	title := noticeTitle(notice)
	if notice.Stray {
		if len(notice.Findings) == 0 {
			return nil
		}
		title += ": " + notice.Findings[0].Table.Name + " " + notice.Findings[0].Value.String()
	}
	suite := newJUnitSuite(title)
	for i := range notice.Findings {
		f := &notice.Findings[i]
		suite.add(f.Rule.ID+" "+place(f), w.findingCase(f))
	}
	if notice.Stopped {
		suite.add("the other rules", junitCase{Skipped: &junitMessage{Message: stoppedReason}})
	}
	if suite.Tests == 0 {
		suite.add("no finding", junitCase{})
	}
	w.counts.plus(suite.junitCounts)
	return w.encoder.Encode(suite)
}

func (w *junitWriter) findingCase(f *engine.Finding) junitCase {
	severity, message := severityWord(f.Severity), inert(f.Message)
	switch {
	case f.Accepted != "":
		return junitCase{Output: fmt.Sprintf("%s, accepted (%s): %s", severity, inert(f.Accepted), message)}
	case f.Severity == runtime.Fatal, w.run.FailOnWarnings:
		return junitCase{Failure: &junitMessage{Message: message, Type: severity, Text: message + "\nRule " + f.Rule.ID + ": " + inert(f.Rule.Text)}}
	}
	return junitCase{Output: severity + ": " + message}
}

func (w *junitWriter) End(s validation.Summary) error {
	suite := w.runSuite(s)
	w.counts.plus(suite.junitCounts)
	if _, err := fmt.Fprintf(w.out, xml.Header+`<testsuites name="srsval" tests="%d" failures="%d" errors="%d" skipped="%d" time="0">`+"\n",
		w.counts.Tests, w.counts.Failures, w.counts.Errors, w.counts.Skipped); err != nil {
		return err
	}
	if err := suiteEncoder(w.out).Encode(suite); err != nil {
		return err
	}
	if _, err := io.WriteString(w.out, "\n"); err != nil {
		return err
	}
	if err := w.notices.copyTo(w.out); err != nil {
		return err
	}
	_, err := io.WriteString(w.out, "\n</testsuites>\n")
	return err
}

// Close removes the temporary file in which the notices wait.
func (w *junitWriter) Close() error { return w.notices.discard() }

// runSuite has an error for each cause, other than a finding, that makes the exit status non-zero.
func (w *junitWriter) runSuite(s validation.Summary) *junitSuite {
	suite := newJUnitSuite("srsval run")
	suite.Properties = w.properties(s)
	demand := func(name string, met bool, otherwise string) {
		var test junitCase
		if !met {
			test.Error = &junitMessage{Message: otherwise, Type: Incomplete.word(), Text: otherwise}
		}
		suite.add(name, test)
	}
	demand("an earth-station notice was found", s.Notices > 0, totals(s))
	if w.run.Strict {
		demand("everything was checked", len(everyGap(s)) == 0, "--strict was given, and the skipped cases were not checked.")
	}
	if s.Crashes > 0 {
		demand("no check crashed", false, "A check crashed, which is a fault of srsval. It is among the skipped cases.")
	}
	for _, gap := range s.Unchecked {
		reason := fmt.Sprintf("%s (%s)", inert(gapSentence(gap)), count(gap.Notices, "notice"))
		suite.add(gap.Rule+" not checked", junitCase{Skipped: &junitMessage{Message: reason}})
	}
	lines := conclusions(s)
	for _, stale := range s.Stale {
		lines = append(lines, fmt.Sprintf("Stale entry of the baseline: %s: %s", stale.Identity, stale.Cause))
	}
	suite.Output = inert(strings.Join(lines, "\n"))
	return suite
}

func (w *junitWriter) properties(s validation.Summary) *junitProperties {
	list := []junitProperty{{"Verdict", w.run.Verdict(s).word()}}
	for _, fact := range w.run.facts() {
		list = append(list, junitProperty{fact.Label, inert(fact.Value)})
	}
	for _, fact := range w.run.referenceFacts() {
		list = append(list, junitProperty{"Reference " + fact.Label, inert(fact.Value)})
	}
	for _, total := range runTotals(s) {
		list = append(list, junitProperty{total.name, strconv.Itoa(total.count)})
	}
	return &junitProperties{list}
}
