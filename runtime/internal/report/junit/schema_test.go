package junit

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// schema is what junit-10.xsd of Jenkins' xUnit plugin allows, without the elements for tests that are run again.
// Its children may come in any order.
var schema = map[string]struct {
	required, optional, children string
	text                         bool
}{
	"testsuites": {optional: "name time tests failures errors", children: "testsuite"},
	"testsuite": {
		required: "name tests failures errors", optional: "group time skipped timestamp hostname id package file log url",
		children: "testsuite properties testcase system-out system-err",
	},
	"properties": {children: "property"},
	"property":   {required: "name value"},
	"testcase":   {required: "name", optional: "time classname group", children: "skipped error failure system-out system-err"},
	"failure":    {optional: "type message", text: true},
	"error":      {optional: "type message", text: true},
	"skipped":    {optional: "type message", text: true},
	"system-out": {text: true},
}

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
	Text       string     `xml:",chardata"`
}

func (e element) check(t *testing.T, seen map[string]bool) {
	name := e.XMLName.Local
	allowed := schema[name]
	seen[name] = true
	missing := strings.Fields(allowed.required)
	for _, attribute := range e.Attributes {
		key := attribute.Name.Local
		if !slices.Contains(strings.Fields(allowed.required+" "+allowed.optional), key) {
			t.Errorf("<%s> may not have %s", name, key)
		}
		if key == "time" && attribute.Value != "0" {
			t.Errorf("<%s> has the time %q", name, attribute.Value)
		}
		missing = slices.DeleteFunc(missing, func(required string) bool { return required == key })
	}
	if len(missing) > 0 {
		t.Errorf("<%s> lacks %s", name, missing)
	}
	if !allowed.text && strings.TrimSpace(e.Text) != "" {
		t.Errorf("<%s> may not hold the text %q", name, e.Text)
	}
	for _, child := range e.Children {
		if !slices.Contains(strings.Fields(allowed.children), child.XMLName.Local) {
			t.Errorf("<%s> may not hold <%s>", name, child.XMLName.Local)
		}
		child.check(t, seen)
	}
}

func TestEveryKindOfCaseKeepsToJenkinsSchema(t *testing.T) {
	mixed := reporttest.Notice("a", 3)
	mixed.Findings[1].Severity, mixed.Findings[2].Accepted, mixed.Stopped = runtime.Warning, "agreed with BR", true
	unowned := reporttest.Notice("b", 1)
	unowned.Unowned = true
	run := reporttest.Run
	run.Strict = true
	summary := engine.Summary{Notices: 2, Stopped: 1, Crashes: 1, Unchecked: []engine.Unchecked{{Rule: "14/2", Reason: reason.NoTable.With(reason.Facts{Table: "rf_status"}), Notices: 2}}}

	var out bytes.Buffer
	w, err := begin(&out, run)
	testenv.Must(t, err)
	reporttest.Write(t, w, validation.Summary{Summary: summary}, mixed, reporttest.Notice("", 0), unowned)
	var root element
	testenv.Must(t, xml.Unmarshal(out.Bytes(), &root))
	seen := map[string]bool{}
	root.check(t, seen)
	for name := range schema {
		if !seen[name] {
			t.Errorf("the report has no <%s>, so that went untested", name)
		}
	}
}
