package modeljson

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

type item struct {
	Number       int         `json:"number"`
	Line         int         `json:"line"`
	Name         string      `json:"name"`
	NoticeType   string      `json:"notice_type"`
	Ap4          string      `json:"ap4"`
	DataFormat   string      `json:"data_format"`
	Errata       []erratum   `json:"errata,omitempty"`
	General      bool        `json:"general,omitempty"`
	Mandatory    bool        `json:"mandatory,omitempty"`
	NotValidated bool        `json:"not_validated,omitempty"`
	ZeroIsBlank  bool        `json:"zero_is_blank,omitempty"`
	Allowed      *condition  `json:"allowed,omitempty"` // where an amendment allows it outside its type
	Rules        []ruleEntry `json:"rules"`
}

func itemOf(i *model.Item) item {
	return item{
		Number: i.Number, Line: i.Line, Name: i.Name, NoticeType: i.TypeCode, Ap4: i.Ap4, DataFormat: i.Format, Errata: errataOf(i.Errata),
		General: i.General, Mandatory: i.Mandatory, NotValidated: i.NotValidated, ZeroIsBlank: i.ZeroIsBlank,
		Allowed: conditionOf(i.Allowed), Rules: lists.Map(i.Rules, ruleOf),
	}
}

type ruleEntry struct {
	ID          string             `json:"id"`
	Line        int                `json:"line"`
	Printed     string             `json:"printed"` // BR's text
	Text        string             `json:"text"`    // after errata, or as restated
	Errata      []erratum          `json:"errata,omitempty"`
	Restatement *model.Restatement `json:"restatement,omitempty"`
	Severity    string             `json:"severity"`
	Status      runtime.Status     `json:"status"`
	Scope       string             `json:"scope"` // the rows that it runs on
	Reading     string             `json:"reading"`
	Missing     string             `json:"missing,omitempty"`   // what missing values do
	Stated      rule.Outline       `json:"stated,omitzero"`     // what the sentence states
	Expression  rule.Outline       `json:"expression,omitzero"` // what is run
	Reads       []string           `json:"reads,omitempty"`     // other fields
	Consults    []string           `json:"consults,omitempty"`  // tables and appendices
	Declares    []string           `json:"declares,omitempty"`  // what it says without testing it
	Asides      []string           `json:"asides,omitempty"`
	Internal    bool               `json:"internal,omitempty"`  // left out by --external
	Stops       bool               `json:"stops,omitempty"`     // a failure ends the notice's validation
	Postponed   string             `json:"postponed,omitempty"` // why it is pending
	// The keys above describe the printed rule, and Amended what runs by default where that differs.
	Amendments []runtime.Amendment `json:"amendments,omitempty"`
	Amended    *ruleEntry          `json:"amended,omitempty"`
	Hints      []hint              `json:"hints,omitempty"`
}

type hint struct {
	Table string     `json:"table"`
	When  *condition `json:"when,omitempty"`
	Text  string     `json:"text"`
}

func ruleOf(r *model.Rule) ruleEntry {
	var amended *ruleEntry
	if r.Amended != nil {
		amended = new(ruleOf(r.Amended))
	}
	return ruleEntry{
		ID: r.ID(), Line: r.Line, Printed: r.Printed, Text: r.Text, Errata: errataOf(r.Errata), Restatement: r.Restatement,
		Severity: r.Severity.String(), Status: r.Status, Scope: r.Scope.String(), Reading: r.Reading(), Missing: r.Missing(),
		Stated: rule.OutlineOf(r.Stated), Expression: rule.OutlineOf(r.Expr), Reads: lists.Map(r.Reads(), fieldName), Consults: r.Consults(),
		Declares: r.Declares, Asides: r.Asides, Internal: r.Internal, Stops: r.Stops, Postponed: r.Postponed,
		Amendments: r.Amendments, Amended: amended,
		Hints: lists.Map(r.Hints, func(h model.Hint) hint { return hint{h.Table.Name, conditionOf(h.When), h.Text} }),
	}
}
