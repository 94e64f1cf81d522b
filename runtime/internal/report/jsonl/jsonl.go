// Package jsonl writes the report for programs, as one JSON object a line.
package jsonl

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// Format is the JSON Lines report.
var Format = report.Format{Name: "jsonl", Endings: []string{".jsonl", ".ndjson", ".json"}, Begin: begin}

type writer struct {
	out     io.Writer
	run     report.Run
	encoder *json.Encoder
	// modifications holds the elements of the summary's list, which may be too long for memory.
	modifications report.Spool
	separator     string
}

type jsonRun struct {
	Type           string                `json:"type"`
	Version        string                `json:"version"`
	SHA256         string                `json:"rules_sha256"`
	AsOf           string                `json:"as_of"`
	External       bool                  `json:"external"`
	AsPrinted      bool                  `json:"as_printed"`
	Strict         bool                  `json:"strict"`
	Source         string                `json:"source"`
	SRS            []string              `json:"srs,omitempty"`
	Ref            []string              `json:"ref,omitempty"`
	Parts          []validation.Parts    `json:"parts,omitempty"`
	Notices        []string              `json:"only_notices,omitempty"`
	Layout         string                `json:"layout,omitempty"`
	Circulars      []validation.Circular `json:"circulars,omitempty"`
	Assumptions    []string              `json:"assumed,omitempty"`
	Options        []string              `json:"options"`
	Unconfirmed    []string              `json:"unconfirmed,omitempty"`
	BaselineSHA256 string                `json:"baseline_rules_sha256,omitempty"`
	References     []lookup.Origin       `json:"references"`
}

type jsonFinding struct {
	Type        string    `json:"type"`
	Rule        string    `json:"rule"`
	Severity    string    `json:"severity"`
	Source      string    `json:"source,omitempty"`
	Notice      jsonCell  `json:"ntc_id"`
	Station     string    `json:"station,omitempty"`
	Adm         string    `json:"adm,omitempty"`
	Direction   string    `json:"emi_rcp,omitempty"`
	Beam        string    `json:"beam,omitempty"`
	Group       *jsonCell `json:"grp_id,omitempty"`
	Table       string    `json:"table"`
	Field       string    `json:"field"`
	Ap4         string    `json:"ap4,omitempty"`
	Key         jsonKey   `json:"key"`
	Value       string    `json:"value"`
	Message     string    `json:"message"`
	Internal    bool      `json:"br_internal,omitempty"`
	Advice      bool      `json:"advice,omitempty"`
	Unconfirmed bool      `json:"unconfirmed,omitempty"`
	Accepted    string    `json:"accepted,omitempty"`
	Inherited   bool      `json:"inherited,omitempty"`
	Unsettled   bool      `json:"target_could_settle,omitempty"`
	Fix         *jsonFix  `json:"fix,omitempty"`
	Changes     []jsonFix `json:"changes,omitempty"`
}

// jsonFix is one change of a fix. It has its value as text, like a finding. It is "" where the field is to be left empty.
type jsonFix struct {
	Table string  `json:"table"`
	Field string  `json:"field"`
	Key   jsonKey `json:"key"`
	Value string  `json:"value"`
}

type jsonModification struct {
	Notice    jsonCell `json:"ntc_id"`
	Target    jsonCell `json:"tgt_ntc_id"`
	Merged    bool     `json:"merged"`
	From      string   `json:"from,omitempty"`
	Published bool     `json:"published,omitempty"`
	Reason    string   `json:"reason,omitempty"`
	Source    string   `json:"source,omitempty"`
	Removes   string   `json:"removes,omitempty"`
}

// jsonFiling has what the lines "run" and "summary" would say if the filing were validated alone.
type jsonFiling struct {
	Type     string   `json:"type"`
	Source   string   `json:"source"`
	Verdict  string   `json:"verdict"`
	Error    string   `json:"error,omitempty"`
	Stations []string `json:"stations,omitempty"`
	jsonTotals
	Parts       []validation.Parts    `json:"parts,omitempty"`
	Layout      string                `json:"layout,omitempty"`
	Circulars   []validation.Circular `json:"circulars,omitempty"`
	Assumptions []string              `json:"assumed,omitempty"`
	References  []lookup.Origin       `json:"references,omitempty"`
}

type jsonSummary struct {
	Type         string   `json:"type"`
	Filings      int      `json:"filings,omitempty"`
	OtherFilings int      `json:"unselected_filings,omitempty"`
	Assumptions  []string `json:"assumed,omitempty"`
	jsonTotals
}

type jsonLeftOut struct {
	Name        string `json:"name"`
	Reason      string `json:"reason"`
	MayHoldData bool   `json:"may_hold_data"`
}

type jsonTotals struct {
	Notices            int              `json:"notices"`
	Satellites         int              `json:"satellite_notices"`
	Stopped            int              `json:"stopped_notices"`
	Fatal              int              `json:"fatal"`
	Warnings           int              `json:"warnings"`
	AcceptedFatal      int              `json:"accepted_fatal,omitempty"`
	AcceptedWarnings   int              `json:"accepted_warnings,omitempty"`
	UnselectedFatal    int              `json:"unselected_fatal,omitempty"`
	UnselectedWarnings int              `json:"unselected_warnings,omitempty"`
	OtherNotices       int              `json:"unselected_notices,omitempty"`
	Merged             int              `json:"merged_modifications,omitempty"`
	Published          int              `json:"published_modifications,omitempty"`
	Unmerged           int              `json:"unmerged_modifications,omitempty"`
	Unsettled          int              `json:"target_could_settle,omitempty"`
	FixesCut           int              `json:"fix_search_cut_notices,omitempty"`
	MissingParts       []string         `json:"missing_parts,omitempty"`
	MissingTables      []string         `json:"missing_tables,omitempty"`
	LeftOut            []jsonLeftOut    `json:"left_out,omitempty"`
	Unchecked          []jsonUnchecked  `json:"unchecked"`
	Stale              []baseline.Stale `json:"stale,omitempty"`
}

type jsonUnchecked struct {
	Rule         string        `json:"rule"`
	Reason       string        `json:"reason"`
	Notices      int           `json:"notices"`
	CouldBeFatal bool          `json:"could_be_fatal"`
	Message      string        `json:"message"`
	Remedy       report.Remedy `json:"remedy"`
}

// jsonCell is a number where the cell holds one, null where it is blank, and otherwise text.
type jsonCell struct{ runtime.Cell }

func (c jsonCell) MarshalJSON() ([]byte, error) {
	switch {
	case !c.Present():
		return []byte("null"), nil
	case c.IsNumber():
		return []byte(c.String()), nil
	}
	return json.Marshal(c.String())
}

// jsonKey is an object with the key's columns in order.
type jsonKey []engine.KeyPart

func (k jsonKey) MarshalJSON() ([]byte, error) {
	text := []byte{'{'}
	for i, part := range k {
		value, err := jsonCell{part.Value}.MarshalJSON()
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, `"`+part.Column+`":`...), value...)
	}
	return append(text, '}'), nil
}

func newEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	w := &writer{out: out, run: run, encoder: newEncoder(out)}
	return w, w.encoder.Encode(jsonRun{
		Type: "run", Version: validation.Version, SHA256: run.Catalogue.SHA256, AsOf: run.Day().String(), External: run.External, AsPrinted: run.AsPrinted,
		Strict: run.Strict, Source: run.Source, SRS: run.SRS, Ref: run.Ref, Parts: run.Parts, Notices: run.Notices, References: append([]lookup.Origin{}, run.References...),
		Layout: run.Layout, Circulars: run.Circulars, Options: append([]string{}, run.Flags()...), BaselineSHA256: run.BaselineSHA256, Assumptions: run.Assumptions,
		Unconfirmed: run.Unconfirmed,
	})
}

func (w *writer) Notice(notice *engine.Notice) error {
	for i := range notice.Findings {
		f := &notice.Findings[i]
		line := jsonFinding{
			Type: "finding", Rule: f.Rule.ID, Severity: f.Severity.String(), Notice: jsonCell{notice.ID}, Station: notice.Station,
			Adm: notice.Administration, Direction: f.Direction.String(), Beam: f.Beam.String(), Table: f.Table.Name, Field: f.Field(),
			Ap4: f.Ap4(), Key: f.Key, Value: f.Value.String(), Message: f.Message, Internal: f.Internal, Accepted: f.Accepted,
			Inherited: f.Inherited, Unsettled: f.TargetCouldSettle, Advice: f.Rule.Advice, Unconfirmed: f.Rule.Unconfirmed, Source: notice.Source,
		}
		if f.Group.Present() {
			line.Group = &jsonCell{f.Group}
		}
		if fix := f.Fix; fix != nil {
			for _, change := range fix.Changes {
				line.Changes = append(line.Changes, jsonFix{change.Column.Table.Name, change.Column.Name, change.Key, change.New.String()})
			}
		}
		if len(line.Changes) == 1 {
			line.Fix = &line.Changes[0]
		}
		if err := w.encoder.Encode(line); err != nil {
			return err
		}
	}
	m := notice.Modification
	if m == nil {
		return nil
	}
	element, err := json.Marshal(jsonModification{
		Notice: jsonCell{notice.ID}, Target: jsonCell{m.Target}, Merged: m.Unmerged == "", From: m.TargetIn(),
		Published: m.Published, Reason: m.Unmerged, Source: notice.Source, Removes: report.Removes(notice),
	})
	if err != nil {
		return err
	}
	_, err = w.modifications.Write(append([]byte(w.separator), element...))
	w.separator = ","
	return err
}

func (w *writer) Filing(filing *validation.Filing) error {
	info := filing.Info
	line := jsonFiling{
		Type: "filing", Source: info.Source, Verdict: w.run.FilingVerdict(filing).String(), Stations: filing.Stations, jsonTotals: w.totalsOf(filing.Summary),
		Parts: info.Parts, Layout: info.Layout, Circulars: info.Circulars, Assumptions: info.Assumptions, References: info.References,
	}
	if filing.Err != nil {
		line.Error = filing.Err.Error()
	}
	return w.encoder.Encode(line)
}

// Close removes the temporary file in which the modifications wait.
func (w *writer) Close() error { return w.modifications.Close() }

// End splices the spooled modifications into the summary's object, before its closing brace.
func (w *writer) End(s validation.Summary) error {
	if w.separator == "" {
		return w.encoder.Encode(w.summaryOf(s))
	}
	var line bytes.Buffer
	if err := newEncoder(&line).Encode(w.summaryOf(s)); err != nil {
		return err
	}
	const end = "}\n"
	line.Truncate(line.Len() - len(end))
	line.WriteString(`,"modifications":[`)
	_, err := io.Copy(w.out, io.MultiReader(&line, w.modifications.Reader(), strings.NewReader("]"+end)))
	return err
}

func (w *writer) summaryOf(s validation.Summary) jsonSummary {
	return jsonSummary{Type: "summary", Filings: len(s.Filings), OtherFilings: s.OtherFilings, Assumptions: s.Assumptions, jsonTotals: w.totalsOf(s)}
}

func (w *writer) totalsOf(s validation.Summary) jsonTotals {
	var leftOut []jsonLeftOut
	for _, entry := range s.LeftOut {
		leftOut = append(leftOut, jsonLeftOut{entry.Name, entry.Why(), entry.MayHoldData()})
	}
	entries := []jsonUnchecked{}
	for _, entry := range w.run.UncheckedByRule(s) {
		if entry.Rules != nil {
			entries = append(entries, jsonUnchecked{entry.Rule(), entry.Reason, entry.Notices, entry.CouldBeFatal(), entry.WithRemedy(), entry.Remedy})
		}
	}
	return jsonTotals{
		Notices: s.Notices, Satellites: s.Satellites, Stopped: s.Stopped, Fatal: s.Fatal, Warnings: s.Warnings,
		AcceptedFatal: s.AcceptedFatal, AcceptedWarnings: s.AcceptedWarnings, UnselectedFatal: s.UnselectedFatal,
		UnselectedWarnings: s.UnselectedWarnings, OtherNotices: s.OtherNotices, MissingParts: s.MissingParts, Unchecked: entries, Stale: s.Stale,
		Merged: s.Merged, Published: s.Published, Unmerged: s.Unmerged, Unsettled: s.Unsettled, FixesCut: s.FixesCut,
		MissingTables: s.MissingTables, LeftOut: leftOut,
	}
}
