// Package baseline keeps the findings that a user has accepted, and compares a run with them.
package baseline

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime"
)

// format is the version of the file. Users keep these files, so every released version must go on opening.
const format = 1

// File is a baseline as it is stored.
type File struct {
	Format int `toml:"format"`
	// SHA256 is the digest of the edition that the baseline was written under.
	SHA256  string  `toml:"rules_sha256"`
	Entries []Entry `toml:"accept"`
}

// Entry accepts the findings of one rule on one row.
type Entry struct {
	Identity
	// Severity is "W" where only a warning was accepted, and not what a later edition makes fatal.
	Severity string `toml:"severity,omitempty" json:"severity,omitempty"`
	Reason   string `toml:"reason" json:"reason"`
	// AsPrinted marks a finding of an amended rule that was accepted in a run without the amendments.
	AsPrinted bool `toml:"as_printed,omitempty" json:"as_printed,omitempty"`
}

// Identity is what tells a finding from the others.
type Identity struct {
	// Source is the filing, in an entry that a run over separate filings wrote: they may share all their numbers.
	Source string `toml:"source,omitempty" json:"source,omitempty"`
	Rule   string `toml:"rule" json:"rule"`
	// RuleIdentity is the rule's identity, where that is not its number. Releases up to 0.2.0 wrote none.
	RuleIdentity string   `toml:"identity,omitempty" json:"identity,omitempty"`
	Notice       noticeID `toml:"ntc_id" json:"ntc_id"`
	// Field is table.field, or the table alone for a finding on a whole row.
	Field string `toml:"field" json:"field"`
	Key   string `toml:"key,omitempty" json:"key,omitempty"`
}

const keySeparator = ", "

// noticeID may be written with or without quotes.
type noticeID string

func (n *noticeID) UnmarshalText(text []byte) error {
	*n = noticeID(text)
	return nil
}

// String says which finding is meant.
func (id Identity) String() string {
	text := fmt.Sprintf("%s on notice %s, %s", id.Rule, id.Notice, id.Field)
	if id.Key != "" {
		text += " (" + id.Key + ")"
	}
	if id.Source != "" {
		text += ", in " + id.Source
	}
	return text
}

func (e Entry) severity() runtime.Severity {
	return map[string]runtime.Severity{"F": runtime.Fatal, "W": runtime.Warning}[e.Severity]
}

// Read opens a baseline.
func Read(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("the baseline cannot be read: %w", err)
	}
	file, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("baseline %s: %w", path, err)
	}
	return file, nil
}

func parse(data []byte) (*File, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	var file File
	read, err := toml.Decode(string(text), &file)
	switch {
	case file.Format > format:
		return nil, fmt.Errorf("it has format %d, and this srsval reads up to %d: use a newer one", file.Format, format)
	case err != nil:
		return nil, err
	case file.Format < 1:
		return nil, errors.New(`it has no "format" line, so it is not a baseline`)
	case len(read.Undecoded()) > 0:
		return nil, fmt.Errorf("the key %q is not known", read.Undecoded()[0])
	}
	for i, entry := range file.Entries {
		switch {
		case entry.Rule == "" || entry.Field == "":
			return nil, fmt.Errorf("entry %d needs a rule and a field", i+1)
		case strings.TrimSpace(entry.Reason) == "":
			return nil, fmt.Errorf("entry %d, %s, gives no reason", i+1, entry.Identity)
		case entry.Severity != "" && entry.severity() == runtime.NoSeverity:
			return nil, fmt.Errorf(`entry %d, %s: the severity must be "F" or "W"`, i+1, entry.Identity)
		}
	}
	return &file, nil
}

// Write stores the baseline.
func (f *File) Write(out io.Writer) error {
	if _, err := io.WriteString(out, "# Findings that srsval accepts. Each entry needs a reason; delete one to see its finding again.\n"); err != nil {
		return err
	}
	encoder := toml.NewEncoder(out)
	encoder.Indent = ""
	return encoder.Encode(f)
}
