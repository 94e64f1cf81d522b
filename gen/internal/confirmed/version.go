package confirmed

import (
	"fmt"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Version is a rule's sentence, and all that was made of it.
type Version struct {
	Sentence quotable `toml:"sentence"`
	Reading
	// ConfirmedBy is "" while nobody has confirmed the version.
	ConfirmedBy string `toml:"confirmed_by,omitempty"`
	// Amended is the zero Reading unless an amendment changes the rule.
	Amended Reading `toml:"amended,omitempty"`
}

// Reading is what decides a rule's findings. Its texts have {table.field} in the place of labels and item numbers.
type Reading struct {
	// Text is "" for a pending rule, which has nothing to confirm.
	Text     quotable `toml:"reading,omitempty"`
	Severity string   `toml:"severity,omitempty"`
	// Where is the condition of the item's notice type, and "" for all notices.
	Where quotable `toml:"where,omitempty"`
	// Allows says where an amendment exempts items from the rule on other notice types.
	Allows quotable `toml:"allows,omitempty"`
	// Check is the call of a hand-written check, and Blanks what its binding says of missing values.
	Check  quotable `toml:"check,omitempty"`
	Blanks quotable `toml:"blanks,omitempty"`
	// Rows has those of the appendices that the rule uses, as one text, so that readings stay comparable.
	Rows     quotable `toml:"appendix_rows,omitempty"`
	Internal bool     `toml:"br_internal,omitempty"`
	Stops    bool     `toml:"stops_validation,omitempty"`
}

const rowSeparator = "; "

func versionOf(m *model.Model, r *model.Rule) Version {
	version := Version{Sentence: quotable(r.Quoted())}
	if pairing.Reading(r) == "" {
		return version
	}
	version.Reading = readingOf(r)
	amended := readingOf(r.InPractice())
	if noticeType := m.NoticeType(r.Item.TypeCode); noticeType != nil && r.Advice == nil && r.Expr != nil {
		version.Where = condition(noticeType.Applies)
		amended.Where = version.Where
		if noticeType.Amended != nil {
			amended.Where = condition(noticeType.Amended)
		}
	}
	if r.Scope == runtime.OtherNoticeTypes {
		amended.Allows = allowances(m)
	}
	if amended != version.Reading {
		version.Amended = amended
	}
	return version
}

func readingOf(r *model.Rule) Reading {
	reading := Reading{Text: quotable(r.StableReading()), Severity: r.Severity.String(), Internal: r.Internal, Stops: r.Stops}
	reading.Rows = quotable(strings.Join(rule.AppendixRows(r.Expr), rowSeparator))
	if call, bound := r.Call(); bound {
		arguments := lists.Map(call.Arguments, func(argument rule.Argument) string { return argument.Name + " = " + argument.String() })
		reading.Check = quotable(fmt.Sprintf("extended.%s(%s)", call.Func, strings.Join(arguments, ", ")))
		reading.Blanks = quotable(call.Missing)
	}
	return reading
}

func condition(expr rule.Expr) quotable {
	if expr == nil || rule.Same(expr, rule.All{}) {
		return ""
	}
	return quotable(rule.StableCondition(expr))
}

func allowances(m *model.Model) quotable {
	var allowed []string
	for _, item := range m.Items {
		if item.Allowed != nil {
			allowed = append(allowed, "{"+item.Name+"} where "+rule.StableCondition(item.Allowed))
		}
	}
	return quotable(strings.Join(allowed, "; "))
}

// followed returns an old version with the columns and numbers of the new edition.
func (v Version) followed(pairs *pairing.Editions, now Version) Version {
	for _, text := range []*quotable{&v.Sentence, &v.Text, &v.Where, &v.Amended.Text, &v.Amended.Where, &v.Amended.Allows} {
		*text = quotable(pairs.Move(string(*text)))
	}
	printed, renumbered := string(v.Sentence), pairs.Renumber(string(v.Sentence))
	v.Sentence = quotable(renumbered)
	// A reference that was not renumbered shows in the reading.
	if pairing.SameText(renumbered, string(now.Sentence)) || pairing.SameText(printed, string(now.Sentence)) {
		v.Sentence = now.Sentence
	}
	return v
}

// covers reports whether confirming this version has confirmed the other, which may lack its amendments.
func (v Version) covers(other Version) bool {
	return v.Sentence == other.Sentence && v.Reading == other.Reading && (other.Amended == v.Amended || other.Amended == Reading{})
}

// RowsNotIn lists the appendix rows that another reading lacks.
func (r Reading) RowsNotIn(other Reading) []string {
	return lists.Without(strings.Split(string(r.Rows), rowSeparator), append(strings.Split(string(other.Rows), rowSeparator), ""))
}

// Facts lists, for a reader, all but the text and the appendix rows.
func (r Reading) Facts() (facts []string) {
	add := func(holds bool, fact quotable) {
		if holds {
			facts = append(facts, string(fact))
		}
	}
	add(r.Severity != "", "severity "+quotable(r.Severity))
	add(r.Where != "", "runs only where "+r.Where)
	add(r.Allows != "", "allows "+r.Allows)
	add(r.Check != "", "calls "+r.Check)
	add(r.Blanks != "", "missing values: "+r.Blanks)
	add(r.Internal, "is left out with --external")
	add(r.Stops, "a failure stops the notice's validation")
	return facts
}
