package runtime

// Severity is how much a finding weighs.
type Severity uint8

// The severities.
const (
	NoSeverity Severity = iota
	Warning
	Fatal
)

// String returns the document's letter.
func (s Severity) String() string { return [...]string{"", "W", "F"}[s] }

// Status says how far a rule can be run.
type Status string

// The statuses.
const (
	// Generated rules are compiled from their sentence.
	Generated Status = "generated"
	// Extended rules call a hand-written check.
	Extended Status = "extended"
	// Declarative rules have nothing to run.
	Declarative Status = "declarative"
	// Pending rules are not implemented, and are reported as not checked.
	Pending Status = "pending"
)

// Scope says which rows a rule runs on.
type Scope uint8

// The scopes.
const (
	// EachRow of the item's table.
	EachRow Scope = iota
	// EachRowOrNone also runs on a blank row where the table has none.
	EachRowOrNone
	// OtherNoticeTypes runs on each item that the notice's type excludes.
	OtherNoticeTypes
	// RequiredTables runs on a blank row wherever a table with a mandatory item has none.
	RequiredTables
	// EachText runs on the value of each text item that is validated.
	EachText
)

// String returns the name of the scope's constant.
func (s Scope) String() string {
	return [...]string{"EachRow", "EachRowOrNone", "OtherNoticeTypes", "RequiredTables", "EachText"}[s]
}

// Check tests one row.
type Check func(*Row) Outcome

// Tree is the expression that a Check was generated from, as data. It explains a failure, and decides no verdict.
type Tree interface {
	// Eval returns the same outcome as the Check.
	Eval(*Row) Outcome
}

// Wording tells a filer why a rule of the column failed on the row.
type Wording func(*Row, *Column, Severity) string

// Rule is one numbered rule of the document.
type Rule struct {
	ID string
	// Identity stays when the rule is renumbered or reworded. It is the ID under which the rule was first recorded,
	// with "#2" or the like if another rule had that before.
	Identity string
	// Unconfirmed marks a new or changed reading that no maintainer has confirmed yet. The rule runs all the same.
	Unconfirmed bool
	// Text is the sentence as it is printed.
	Text   string
	Errata []Erratum
	// Restated is the plainer sentence that was compiled in the place of Text, if any.
	Restated, RestatedBecause string
	// Reading is the rule as it was understood, written back from its expression.
	Reading string
	// Missing says what values that are not provided do.
	Missing string
	// Expects is what the rule asks of its item, in the document's terms. Findings use Word instead.
	Expects  string
	Severity Severity
	Status   Status
	Scope    Scope
	// Internal rules are left out of a filer's view.
	Internal bool
	// Advice marks a check of srsval's own, which is not in BR's document. Basis is what it rests on.
	// Several such rules may have one ID.
	Advice bool
	Basis  string
	// PointsAt is an item of a row below the rule's, or nil. A failure that rests on such a row is reported there.
	PointsAt *Item
	// YieldsTo holds checks of other advice. A row that fails one of them gets no finding from this rule.
	YieldsTo []Check
	// ComparesSymbols marks a rule that letter case alone can fail.
	ComparesSymbols bool
	// FatalInSomeCases marks a rule whose finding is fatal under a condition, whatever Severity is.
	FatalInSomeCases bool
	// Symbols are the values that a compiled rule lists for its own item.
	Symbols []string
	// ForbidsValue marks a compiled rule that fails because its item is provided, whatever it holds.
	ForbidsValue bool
	// Reads lists the columns that the rule reads besides its item's.
	Reads []*Column
	// Local is nil.
	//
	// Deprecated: It served a cache of rows, whose work Catalogue.Passes now does.
	Local *Local
	// Consults names the other tables and the appendices that it reads.
	Consults []string
	// Func names the generated function, and Calls the hand-written one in package extended.
	Func, Calls string
	// Postponed is why a pending rule is not run.
	Postponed string
	// Check is set for every scope but OtherNoticeTypes, which has CheckValue, and EachText, which has CheckText.
	Check      Check
	CheckValue func(Cell) Outcome
	CheckText  func(Text) Outcome
	// Tree is nil for a rule that does not run, and for the rules about all tables.
	Tree Tree
	// Word is nil where a hand-written check gives its own messages, and for the rules about all tables.
	Word  Wording
	Hints []Hint
	// About heads a finding in the place of the item's label, where the rule is about something else, such as "position".
	About string
	// Amendments say where BR does otherwise than Text. If they change the check, AsPrinted is the rule without them.
	Amendments []Amendment
	AsPrinted  *Rule
}

// Local describes a rule that reads only single cells.
//
// Deprecated: No rule has one.
type Local struct {
	// Values lists the columns of which it reads more than the State.
	Values []*Column
}

// Erratum is a correction of the printed text.
type Erratum struct {
	// Printed is "" where the erratum adds something.
	Printed string
	Read    string
	Reason  string
}

// String gives the correction and its reason.
func (e Erratum) String() string {
	switch {
	case e.Printed == "":
		return "add [" + e.Read + "]. " + e.Reason
	case e.Read == "":
		return "leave out [" + e.Printed + "]. " + e.Reason
	}
	return "read [" + e.Printed + "] as [" + e.Read + "]. " + e.Reason
}

// NoticeType is a row of the document's list of notice types. Applies tests a notice row.
type NoticeType struct {
	Code, Description, Reading string
	Applies                    Check
	// Reads lists the columns that the document's condition reads.
	Reads []*Column
	// AsPrinted is Applies without the amendments, or nil if none changes it.
	AsPrinted Check
	// Tree is that of Applies, and PrintedTree that of AsPrinted.
	Tree, PrintedTree Tree
	// Word tells why a row may not have a value in a column that is only for this type.
	Word Wording
}

// Item is one row of the document's tables.
type Item struct {
	Number int
	// Column and NoticeType are nil for the item that holds the rules about all tables.
	Column      *Column
	NoticeType  *NoticeType
	Ap4, Format string
	// Width is how many characters the format of a text item has, and 0 for any other.
	Width     int
	Errata    []Erratum
	Mandatory bool
	// NotValidated items may be provided in a notice of any type.
	NotValidated bool
	// ZeroIsBlank marks attachment numbers and flags, for which BR's software writes 0 when unset.
	ZeroIsBlank bool
	// Allowed is met where an amendment lets the item be provided outside its notice type. It may be nil.
	Allowed Check
	// FormerColumns names, as table.field, the columns that the item had in earlier editions.
	FormerColumns []string
	// File is the generated file, relative to the repository.
	File  string
	Rules []Rule
}

// Exit ends a notice's validation early: when it is met, only its rules run.
type Exit struct {
	When  Check
	Rules []string
	// Complete marks a notice that needs no more checking, as against one too faulty for more.
	Complete bool
	// AsPrinted is When without the amendments, or nil if none changes it.
	AsPrinted Check
	// Tree is that of When, and PrintedTree that of AsPrinted.
	Tree, PrintedTree Tree
}

// Suppression limits the checks of a row that is being removed to a few of its columns.
type Suppression struct {
	Table   *Table
	When    Check
	Columns []*Column
}

// TablePass tests a row against all the rules of its table at once, so that a rule's own Check need run only where
// it may not pass. It answers only for the very Rules that it lists, and not for copies of them.
type TablePass struct {
	Rules []*Rule
	// Run calls mayFail(i) unless the Check of Rules[i] is True or NoValue on the row. It must have run on the rows
	// above, with the same conditions: they are the verdicts that rules share.
	Run func(row *Row, conditions []Verdict, mayFail func(rule int))
	// Conditions counts those that Run sets. The slice has room for those of all tables.
	Conditions int
}

// Catalogue is one edition of the rules.
type Catalogue struct {
	// Document is the rules document's path in the repository, and SHA256 its digest.
	Document, SHA256 string
	Schema           *Schema
	Items            []*Item
	// Advice holds srsval's own rules, an item each. They run only once WithAdvice has moved them to Items.
	Advice []*Item
	// Satellite is met by a notice that is counted and skipped.
	Satellite    Check
	Exits        []Exit
	Suppressions []Suppression
	// Modification is nil if modifications are judged as they are submitted.
	Modification *Modification
	// TableWide lists the columns whose repeats must be counted over the whole table.
	TableWide []*Column
	// Passes is nil, or has one for each of Schema.Tables.
	Passes []TablePass
	// AdvicePasses continue those with the rules of Advice, whose numbers and conditions follow the document's.
	// A table that needs none has the zero pass.
	AdvicePasses []TablePass
	// Removed lists the identities of the rules that only earlier editions had.
	Removed []string
	// Lines gives each rule's line in the document.
	Lines map[string]int
}
