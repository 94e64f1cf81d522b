// Package junit writes the report for pipelines, as JUnit XML.
package junit

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Format is the JUnit report.
var Format = report.Format{Name: "junit", Endings: []string{".xml"}, Begin: begin}

// writer writes a suite for the run, and one for each notice with a case for each finding. The
// counts stand at the top, so the notices are spooled until the run ends.
type writer struct {
	out     io.Writer
	run     report.Run
	notices report.Spool
	encoder *xml.Encoder
	counts  counts
	// hasFix is set once a fix has been written.
	hasFix bool
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	w := &writer{out: out, run: run}
	w.encoder = suiteEncoder(&w.notices)
	return w, nil
}

func suiteEncoder(out io.Writer) *xml.Encoder {
	encoder := xml.NewEncoder(out)
	encoder.Indent("  ", "  ")
	return encoder
}

func (w *writer) Notice(notice *engine.Notice) error {
	title := report.NoticeTitle(notice)
	if notice.Unowned {
		if len(notice.Findings) == 0 {
			return nil
		}
		title += ": " + notice.Findings[0].Table.Name + " " + notice.Findings[0].Value.String()
	}
	suite := newSuite(title)
	for i := range notice.Findings {
		f := &notice.Findings[i]
		suite.add(f.Rule.ID+" "+report.ColumnLocation(f), w.findingCase(f))
	}
	if notice.Stopped {
		suite.add("the other rules", testCase{Skipped: &outcome{Message: reason.Stopped.Text}})
	}
	if m := notice.Modification; m != nil {
		merging := report.CellSafe(w.run.Merging(m))
		suite.Output = "A modification, " + merging
		if m.WantsTarget() {
			suite.add("what it inherits", testCase{Skipped: &outcome{Message: merging + ". " + w.run.TargetRemedy()}})
		}
	}
	if removes := report.Removes(notice); removes != "" {
		suite.Output = strings.TrimSpace(suite.Output + "\nIt removes " + report.CellSafe(removes) + ".")
	}
	if suite.Tests == 0 {
		suite.add("no finding", testCase{})
	}
	w.counts.addSuite(suite.counts)
	return w.encoder.Encode(suite)
}

func (w *writer) findingCase(f *engine.Finding) testCase {
	severity, message := report.SeverityWord(f.Severity), report.CellSafe(f.Message)+report.Marks(f)
	if f.Fix != nil {
		message += " Fix: " + report.CellSafe(report.FixSentence(f.Fix)) + english.Choose(w.hasFix, "", " "+report.FixCaveat)
		w.hasFix = true
	}
	switch {
	case f.Accepted != "":
		return testCase{Output: fmt.Sprintf("%s, accepted (%s): %s", severity, report.CellSafe(f.Accepted), message)}
	case f.Severity == runtime.Fatal, w.run.FailOnWarnings:
		return testCase{Failure: &outcome{Message: message, Type: severity, Text: message + "\nRule " + f.Rule.ID + ": " + report.CellSafe(f.Rule.Text)}}
	}
	return testCase{Output: severity + ": " + message}
}

func (w *writer) End(s validation.Summary) error {
	suite := w.runSuite(s)
	w.counts.addSuite(suite.counts)
	var head bytes.Buffer
	// Jenkins' schema allows a count of skipped cases on a suite, but not here.
	fmt.Fprintf(&head, xml.Header+`<testsuites name="srsval" tests="%d" failures="%d" errors="%d" time="0">`+"\n",
		w.counts.Tests, w.counts.Failures, w.counts.Errors)
	if err := suiteEncoder(&head).Encode(suite); err != nil {
		return err
	}
	head.WriteString("\n")
	_, err := io.Copy(w.out, io.MultiReader(&head, w.notices.Reader(), strings.NewReader("\n</testsuites>\n")))
	return err
}

// Close removes the temporary file in which the notices wait.
func (w *writer) Close() error { return w.notices.Close() }

// Filing adds a suite with the filing's verdict.
func (w *writer) Filing(filing *validation.Filing) error {
	suite := newSuite("Filing " + filing.Info.Source)
	suite.Properties = &properties{[]property{{"Verdict", w.run.FilingVerdict(filing).String()}}}
	if filing.Err != nil {
		suite.add("it could be read", errorCase(report.Unreadable, filing.Err.Error()))
	} else {
		w.addRequirements(suite, filing.Summary)
		suite.Output = report.CellSafe(strings.Join(w.run.FilingRow(filing).Notes, "\n"))
	}
	w.counts.addSuite(suite.counts)
	return w.encoder.Encode(suite)
}

func errorCase(verdict report.Verdict, message string) testCase {
	message = report.CellSafe(message)
	return testCase{Error: &outcome{Message: message, Type: verdict.String(), Text: message}}
}

// addRequirements adds an error for each cause, other than a finding, that makes the exit status non-zero.
func (w *writer) addRequirements(suite *testSuite, s validation.Summary) {
	require := func(name string, met bool, otherwise string) {
		var test testCase
		if !met {
			test = errorCase(report.Incomplete, otherwise)
		}
		suite.add(name, test)
	}
	require("an earth-station notice was found", s.Notices > 0, report.Coverage(s))
	if w.run.Strict {
		require("everything was checked", len(report.AllUnchecked(s)) == 0, "--strict was given, and the skipped cases were not checked.")
	}
	for _, shortfall := range w.run.Shortfalls(s) {
		require(shortfall.Requirement, false, shortfall.Sentence)
	}
}

func (w *writer) runSuite(s validation.Summary) *testSuite {
	suite := newSuite("srsval run")
	suite.Properties = w.properties(s)
	w.addRequirements(suite, s)
	for _, entry := range w.run.UncheckedByRule(s) {
		// An entry with no rule has its case in its notice's suite.
		if entry.Rules != nil {
			message := fmt.Sprintf("%s (%s). %s", entry.Reason, report.Count(entry.Notices, "notice"), entry.WithRemedy())
			suite.add(entry.Rule()+" not checked", testCase{Skipped: &outcome{Message: report.CellSafe(message)}})
		}
	}
	lines := w.run.Conclusions(s)
	for _, entry := range s.LeftOut {
		lines = append(lines, "Not read: "+report.LeftOutSentence(entry))
	}
	for _, stale := range s.Stale {
		label := english.Choose(stale.Corrected, "Corrected since the baseline", "Stale entry of the baseline")
		lines = append(lines, fmt.Sprintf("%s: %s: %s", label, stale.Identity, stale.Cause))
	}
	suite.Output = report.CellSafe(strings.Join(lines, "\n"))
	return suite
}

func (w *writer) properties(s validation.Summary) *properties {
	list := []property{{"Verdict", w.run.Verdict(s).String()}}
	for _, fact := range w.run.Facts() {
		list = append(list, property{fact.Label, report.CellSafe(fact.Value)})
	}
	for _, fact := range report.ReferenceFacts(s.References) {
		list = append(list, property{"Reference " + fact.Label, report.CellSafe(fact.Value)})
	}
	for _, total := range report.Totals(s) {
		list = append(list, property{total.Name, strconv.Itoa(total.Count)})
	}
	return &properties{list}
}
