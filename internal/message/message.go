package message

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// On adapts the wording of a rule about a typed row for the catalogue.
func On[V runtime.View](build func(V) Test) runtime.Wording {
	return func(row *runtime.Row, column *runtime.Column, severity runtime.Severity) string {
		return Message(build(V{Row: row}), column, severity)
	}
}

// Only adapts the test of a notice type, to word why a notice of another type may not have a value.
func Only(build func(srs.Notice) Test) runtime.Wording {
	return func(row *runtime.Row, column *runtime.Column, _ runtime.Severity) string {
		faults := build(srs.Notice{Row: row.See(srs.NoticeTable)}).faults(nil)
		if len(faults) == 0 || len(faults[0].ways) == 0 {
			return ""
		}
		return finish(obstacle("remove "+Field(row, column).named(), "it is allowed", faults[0].ways, faults[0].reasons).String())
	}
}

// mostFaults is how many faults one message words.
const mostFaults = 3

// Message words the failure of a rule of the column. It is "" if the test did not fail.
func Message(test Test, column *runtime.Column, severity runtime.Severity) string {
	writer := writer{column, english.Choose(severity == runtime.Fatal, "must", "should")}
	faults := slices.DeleteFunc(test.faults(nil), func(f fault) bool { return len(f.ways) == 0 })
	var sentences, notes []string
	if blanks := slices.DeleteFunc(slices.Clone(faults), func(f fault) bool { return !f.isBlank() }); len(blanks) > 1 || len(blanks) == 1 && blanks[0].restating() != "" {
		sentences, faults = append(sentences, finish(writer.blanks(blanks).String())), slices.DeleteFunc(faults, fault.isBlank)
	}
	// Once a field is wrong, what else is wrong with it can wait.
	faults = slices.CompactFunc(faults, func(a, b fault) bool { return slices.Equal(a.ways[0].subject.inputs, b.ways[0].subject.inputs) })
	faults = faults[:min(len(faults), mostFaults)]
	said := each(sharing(each(faults, writer.word)), statement.String)
	for _, fault := range faults {
		notes = append(notes, fault.notes()...)
	}
	sentences = append(sentences, each(said, finish)...)
	return strings.Join(distinct(append(sentences, notes...)), " ")
}

// writer words the faults of one rule.
type writer struct {
	// own is the column of the rule's item, which the finding points at.
	own  *runtime.Column
	must string
}

func (w writer) word(f fault) statement {
	about := func(test Test) bool { return test.reads(w.own) }
	trigger := slices.IndexFunc(f.reasons, about)
	if trigger < 0 || slices.ContainsFunc(f.ways, about) {
		return w.forward(f)
	}
	// The rule is backward: "Y must be so when this item is so".
	own, others := f.reasons[trigger], slices.Delete(slices.Clone(f.reasons), trigger, trigger+1)
	switch {
	case own.unwanted():
		return give(own.subject, f.ways, others)
	case everyOne(f.ways, Test.missing):
		return w.forward(f)
	case own.missing() && everyOne(f.ways, Test.unwanted):
		return w.forward(fault{append([]Test{Not(own)}, f.ways...), others})
	case own.missing():
		return obstacle("remove "+own.subject.named(), "it is allowed", f.ways, others)
	case !own.isLeaf() || slices.ContainsFunc(f.ways, func(way Test) bool { return way.form != choice }):
		if len(f.ways) == 1 {
			return w.forward(f).followedBy("Change one of the two")
		}
		return w.forward(f)
	case own.form == choice:
		return obstacle("change "+own.subject.named(), "it is allowed", f.ways, others)
	}
	return statement{demand: own.fact()}.followedBy("That is allowed only where " + conditions(f.ways)).besides(others)
}

// forward words a fault as the rule has it: what must be so, and why.
func (w writer) forward(f fault) statement {
	way, reasons := f.ways[0], f.telling()
	switch {
	case everyOne(f.ways, Test.missing):
		return because("give "+english.List(each(f.ways, Test.name), "or"), "", reasons)
	case len(f.ways) == 2 && everyOne(f.ways, Test.unwanted):
		return because("give "+english.List(each(f.ways, Test.name), "or")+", not both", "", reasons)
	case everyOne(f.ways, Test.unwanted):
		return because("remove "+english.List(each(f.ways, Test.named), "or"), "", reasons)
	case len(f.ways) > 1 && way.complaint != nil && !way.negated && len(reasons) == 0:
		return statement{demand: way.complaint() + otherwise(way, f.ways[1:])}
	case len(f.ways) > 1:
		return because(Any(f.ways...).demand(w.must), "", reasons)
	case way.negated || way.within != nil:
	case way.isSetting() && !way.subject.held().Present():
		return because("set "+way.name()+" to "+way.is(false).String(), "", reasons)
	case way.form == choice && len(reasons) == 0:
		return statement{demand: f.wrongSymbol()}
	case way.complaint != nil && len(reasons) == 0:
		return statement{demand: way.complaint()}
	}
	return because(way.demand(w.must), way.origin, reasons)
}

// otherwise offers what would do in the place of mending a value. Another field's value that excuses it is no remedy.
func otherwise(wrong Test, ways []Test) string {
	remedies := distinct(each(ways, func(way Test) string {
		same := way.subject.column != nil && way.subject.column == wrong.subject.column
		switch {
		case way.missing():
			return "give " + way.name()
		case same && way.unwanted():
			return "leave it blank"
		case same && way.isSetting():
			return "enter " + way.is(false).String()
		}
		return ""
	}))
	return english.Choose(remedies == nil, "", ". Correct it, or "+english.List(remedies, "or"))
}

func (f fault) wrongSymbol() string {
	way := f.ways[0]
	field, symbols := way.subject, way.symbols
	for _, reason := range f.reasons {
		// "If it is not A or B, it must be C" allows all three.
		if reason.form == choice && reason.negated && reason.subject.column == field.column {
			symbols = distinct(slices.Concat(reason.symbols, symbols))
		}
	}
	use := ". Use " + english.List(choices(field.column, symbols, false), "or") + english.Choose(way.orBlank, ", or leave it blank", "")
	if field.column.Means(field.held().String()) != "" {
		return field.named() + field.be() + "not accepted" + use
	}
	return field.shown() + " is not a symbol for " + field.name() + use
}

// give asks for the rule's own field, or for those that may stand in for it.
func give(own Value, ways, reasons []Test) statement {
	names := []string{own.name()}
	ways = slices.DeleteFunc(slices.Clone(ways), func(way Test) bool {
		// Only a field beside this one is a stand-in. One of another row is a circumstance.
		standsIn := way.missing() && way.subject.row == own.row
		if standsIn {
			names = append(names, way.name())
		}
		return standsIn
	})
	if len(ways) == 0 {
		return because("give "+english.List(names, "or"), "", reasons)
	}
	return obstacle("give "+english.List(names, "or"), english.Choose(len(names) > 1, "they", "it")+" may be left out", ways, reasons)
}

// obstacle says why none of the ways is open: as a plain fact if that says it all, and otherwise with what would do.
func obstacle(demand, allowed string, ways, reasons []Test) statement {
	plain := func(way Test) bool {
		return way.form == presence || way.form == choice && way.subject.held().Present() && (way.negated || way.says() != "" && len(way.subject.column.Meanings) == 2)
	}
	if everyOne(ways, plain) {
		return because(demand, "", slices.Concat(each(ways, Not), reasons))
	}
	return statement{demand: demand, reason: allowed + " only where " + conditions(ways)}.besides(reasons)
}

func conditions(ways []Test) string {
	return strings.Join(each(ways, func(way Test) string { return way.condition() + way.instead() }), ", or where ")
}

// besides adds the conditions that held, in a sentence of their own.
func (s statement) besides(reasons []Test) statement {
	if why := facts(reasons); why != "" {
		return s.followedBy("The rule applies because " + why)
	}
	return s
}

// blanks asks for all the missing fields at once.
func (w writer) blanks(faults []fault) statement {
	names := distinct(each(faults, func(f fault) string { return f.ways[0].place(Phrase(f.ways[0].subject.column)) }))
	if notice := faults[0].restating(); notice != "" && everyOne(faults, func(f fault) bool { return f.restating() == notice }) {
		table := faults[0].ways[0].subject.row.Table
		for i, name := range names {
			names[i] = withoutTitle(name, table)
		}
		return statement{demand: notice + " " + w.must + " restate the " + table.Title + "'s " + english.List(names, "and")}
	}
	var reasons []Test
	for _, f := range faults {
		reasons = append(reasons, f.telling()...)
	}
	return because("give the "+english.List(names, "and"), "", reasons)
}

// restating returns "a modification" if that is why a field of the notice's one station is asked for, and otherwise "".
func (f fault) restating() string {
	if field := f.ways[0].subject; field.row.Table.Single {
		for _, reason := range f.reasons {
			if column := reason.subject.column; column == srs.NoticeActCodeColumn && reason.subject.held().String() != "A" && !reason.negated {
				return complementOf(reason.says(), column.Table)
			}
		}
	}
	return ""
}

func (f fault) isBlank() bool { return len(f.ways) == 1 && f.ways[0].missing() }

// telling returns the reasons but for those that go without saying, as that a value which is wrong is there.
func (f fault) telling() []Test {
	kept := slices.DeleteFunc(slices.Clone(f.reasons), func(reason Test) bool {
		column := reason.subject.column
		if column != nil && reason.within != nil && reason.form == choice && reason.negated && !reason.subject.held().Present() && len(f.reasons) > 1 {
			return true // another row's blank field is none of the symbols that would excuse the fault
		}
		if column == nil || !slices.ContainsFunc(f.ways, func(way Test) bool { return way.reads(column) }) {
			return false
		}
		return reason.missing() || reason.negated && f.ways[0].subject.column == column && (reason.form == choice || reason.form == measure && f.ways[0].complaint != nil)
	})
	for i, reason := range kept {
		if column := reason.subject.column; column != nil && column == f.ways[0].subject.column && reason.form != presence {
			kept[i].familiar = true
		}
	}
	return kept
}

// notes returns what else the filer should know: that case matters, and which copy of a list was used.
func (f fault) notes() (notes []string) {
	for _, test := range slices.Concat(f.ways, each(f.reasons, Not)) {
		if test.exact && !test.negated {
			notes = append(notes, "Capital and small letters count as different.")
		}
		if test.form == leaf && !test.outcome.Explained() {
			notes = append(notes, english.Sentence(test.outcome.Note()))
		}
	}
	return notes
}

// because gives a demand its reason: where its limit comes from, and the conditions that held.
func because(demand, origin string, reasons []Test) statement {
	if origin != "" {
		return statement{demand: demand, reason: origin}.besides(reasons)
	}
	return statement{demand: demand, reason: facts(reasons)}
}

func facts(reasons []Test) string {
	// That a blank is not some symbol is worth saying only where there is no better reason.
	if better := slices.DeleteFunc(slices.Clone(reasons), func(reason Test) bool {
		return reason.form == choice && reason.negated && !reason.subject.held().Present()
	}); len(better) > 0 {
		reasons = better
	}
	return english.Clauses(distinct(each(reasons, Test.fact)))
}

func everyOne[T any](values []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(values, func(value T) bool { return !holds(value) })
}
