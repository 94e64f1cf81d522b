// Package cases reads the test cases of the rules. They are embedded, so that the audit trail can
// name them wherever the commands run.
//
// A case is an invented notice with no finding, changed by a few SQL statements. Its expected findings
// are model-labelled from the rules document and its readings; they are not BR's output.
package cases

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	data "github.com/srsval/srsval/testdata/cases"
)

// Folder is where the cases are, relative to the repository.
const Folder = "testdata/cases"

// AsOf is the day of the run for every case.
const AsOf = "2026-01-15"

// Bases names the notices with no finding.
var Bases = []string{"gso", "ngso", "typical", "astronomy", "large", "mod"}

// Case is one line of a .jsonl file in Folder.
type Case struct {
	// Name starts with the rule under test. In the files, a rule is named by its identity.
	Name string   `json:"name"`
	Base string   `json:"base"`
	SQL  []string `json:"sql"`
	// Want is the exact set of findings, each as rule:severity.
	Want []string `json:"want"`
	// Only, if set, is the one rule that is compared. Want then has an entry for each of its findings,
	// so that one case can try many values, a row each.
	Only  string   `json:"only"`
	Flags []string `json:"flags"`
	// Unchecked lists rules that the summary must give as not checked.
	Unchecked []string `json:"unchecked"`
	// Checked lists rules that it must not.
	Checked []string `json:"checked"`
	// Modifications, if set, is what the summary must count.
	Modifications *Modifications `json:"modifications"`
	// Fix, if set, is the exact set of fixes, each as table.field=value.
	Fix []string `json:"fix"`
	// Exit is the exit status, where it does not follow from Want.
	Exit *int `json:"exit"`
	// Borders is set where the finding on a station's area is compared. Elsewhere it is ignored.
	Borders bool `json:"borders"`

	File string `json:"-"`
	Line int    `json:"-"`
	// StoredName is Name as the file has it, which no renumbering changes.
	StoredName string `json:"-"`
	// borderRule is the present id of BorderRule.
	borderRule string
}

// Modifications counts modifications by their outcome. Unsettled counts the warnings that a target could decide.
type Modifications struct {
	Merged    int `json:"merged"`
	Published int `json:"published"`
	Unmerged  int `json:"unmerged"`
	Unsettled int `json:"unsettled"`
}

// stored returns every case as it is written, file by file.
var stored = sync.OnceValue(func() (all []Case) {
	names, _ := fs.Glob(data.Files, "*.jsonl")
	for _, name := range names {
		for i, line := range bytes.Split(bytes.TrimSpace([]byte(read(name))), []byte("\n")) {
			next := Case{File: Folder + "/" + name, Line: i + 1}
			decoder := json.NewDecoder(bytes.NewReader(line))
			decoder.DisallowUnknownFields()
			if err := decoder.Decode(&next); err != nil {
				panic(fmt.Sprintf("%s:%d: %v", next.File, next.Line, err))
			}
			all = append(all, next)
		}
	}
	return all
})

func read(name string) string {
	content, err := data.Files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return string(content)
}

// Schema returns the SQL that makes the empty tables, for SQLite and PostgreSQL.
func Schema() string { return read("schema.sql") }

// Script returns the SQL that makes the tables, the reference data and the given bases.
func Script(bases ...string) string {
	script := Schema() + read("reference.sql")
	for _, base := range bases {
		script += read("bases/" + base + ".sql")
	}
	for _, f := range fillings() {
		script += f.statement + ";\n"
	}
	return script
}

// Changes returns the case's statements as one script.
func (c Case) Changes() string { return strings.Join(c.SQL, ";\n") }

// Fails reports whether the case expects a finding of the rule.
func (c Case) Fails(rule string) bool {
	return slices.ContainsFunc(c.Want, func(want string) bool { return strings.HasPrefix(want, rule+":") })
}

// About reports whether the case is named for the rule.
func (c Case) About(rule string) bool { return strings.HasPrefix(c.Name, rule+" ") }

// Status returns the exit status that the case expects.
func (c Case) Status() int {
	if c.Exit != nil {
		return *c.Exit
	}
	if slices.ContainsFunc(c.Want, func(want string) bool { return strings.HasSuffix(want, ":F") }) {
		return 1
	}
	return 0
}
