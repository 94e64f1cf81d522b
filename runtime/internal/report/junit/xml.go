package junit

import (
	"encoding/xml"
	"fmt"

	"github.com/srsval/srsval/runtime/internal/report"
)

type counts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
	// Time stays 0: some readers need one, and a true one would make equal runs differ.
	Time int `xml:"time,attr"`
}

// addSuite adds the counts that the whole report states.
func (c *counts) addSuite(other counts) {
	c.Tests += other.Tests
	c.Failures += other.Failures
	c.Errors += other.Errors
}

type testSuite struct {
	XMLName xml.Name `xml:"testsuite"`
	Name    string   `xml:"name,attr"`
	counts
	Properties *properties `xml:"properties"`
	Cases      []testCase  `xml:"testcase"`
	Output     string      `xml:"system-out,omitempty"`
	named      map[string]int
}

// properties is a struct so that a suite without any has no empty element.
type properties struct {
	List []property `xml:"property"`
}

type property struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type testCase struct {
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	Time    int      `xml:"time,attr"`
	Failure *outcome `xml:"failure"`
	Error   *outcome `xml:"error"`
	Skipped *outcome `xml:"skipped"`
	Output  string   `xml:"system-out,omitempty"`
}

type outcome struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

func newSuite(name string) *testSuite {
	return &testSuite{Name: report.CellSafe(name), named: map[string]int{}}
}

// add numbers the cases that share a name, since some readers keep only one of them.
func (s *testSuite) add(name string, test testCase) {
	test.Name, test.Class = report.CellSafe(name), s.Name
	s.named[name]++
	if s.named[name] > 1 {
		test.Name += fmt.Sprintf(" #%d", s.named[name])
	}
	s.Cases = append(s.Cases, test)
	s.Tests++
	switch {
	case test.Failure != nil:
		s.Failures++
	case test.Error != nil:
		s.Errors++
	case test.Skipped != nil:
		s.Skipped++
	}
}
