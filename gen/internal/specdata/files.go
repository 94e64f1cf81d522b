package specdata

// Pin names the rule that an entry was written for: its id at that time, its item, and its whole sentence.
type Pin struct{ Rule, Item, Sentence string }

// Restatements is restatements.toml.
type Restatements struct {
	Versioned
	Restatements []Restatement `toml:"restatement"`
}

// Restatement rewords a sentence so that the grammar can read it.
type Restatement struct {
	Pin
	Read, Reason string
}

// Errata is errata.toml.
type Errata struct {
	Versioned
	Cells              []CellErratum       `toml:"cell"`
	Rules              []RuleErratum       `toml:"rule"`
	Appendices         []AppendixErratum   `toml:"appendix"`
	MissingRules       []MissingRule       `toml:"missing_rule"`
	MissingNoticeTypes []MissingNoticeType `toml:"missing_notice_type"`
}

// CellErratum corrects a cell of an item's row.
type CellErratum struct {
	Item, Column, Printed, Read, Reason string
	// DataFormat is the part of a fused cell that belongs in the next one.
	DataFormat string `toml:"data_format"`
}

// RuleErratum corrects a sentence, or gives it the severity that it lacks.
type RuleErratum struct {
	Pin
	Printed, Read, Severity, Reason string
}

// AppendixErratum corrects an appendix's text or one of its cells.
type AppendixErratum struct {
	Number                int
	Printed, Read, Reason string
	// Row is the printed cells of the row to correct, with " | " between them.
	Row string
}

// MissingRule adds a rule.
type MissingRule struct{ Item, Number, Read, Reason string }

// MissingNoticeType adds a notice type.
type MissingNoticeType struct{ Code, Read, Reason string }

// Bindings is bindings.toml.
type Bindings struct {
	Versioned
	Bindings []Binding `toml:"binding"`
	Pending  []Pending
}

// Binding maps a sentence to a hand-written check.
type Binding struct {
	Rule, Item, Text string
	Check
	// Appendices pins the text of the appendices that the check implements.
	Appendices []PinnedAppendix `toml:"appendix"`
	// AlsoPasses holds placeholders for arguments that the sentence does not spell out.
	AlsoPasses string `toml:"also_passes"`
}

// Check is a hand-written check, as a binding or advice describes it.
type Check struct {
	Func, Reading, Missing string
	Reads, Consults        []string
	// NeedsFormOf names a field whose rule on length and characters must pass first.
	NeedsFormOf string `toml:"needs_form_of"`
}

// PinnedAppendix is the wording of an appendix in prose.
type PinnedAppendix struct {
	Number int
	Text   string
}

// Pending marks a rule as known but not run. A mark of release 0.1.0 has no item or sentence, and may
// have Text: words that the rule must still say.
type Pending struct {
	Pin
	Text, Reason string
}

// Glossary is glossary.toml.
type Glossary struct {
	Versioned
	Provision string
	// Asides are those of release 0.1.0, which named no rule. Load pins the ones that it knows.
	Asides []string
	Pinned []Aside `toml:"aside"`
	// Titles holds, by table, other words for one of its rows.
	Titles       map[string][]string
	Terms        []Term         `toml:"term"`
	Names        []Name         `toml:"name"`
	PartlyListed []PartlyListed `toml:"partly_listed"`
}

// Aside is an explanatory phrase that is ignored in those rules of Items that contain the words Says.
type Aside struct {
	Phrase, Says string
	Items        []string
}

// PartlyListed is a description of bands, and those of them that its appendix lacks.
type PartlyListed struct{ Phrase, Unlisted string }

// Term is phrases that stand for a condition.
type Term struct {
	Phrases []string
	Means   string
}

// Name is a phrase that stands for items.
type Name struct {
	Phrase string
	Fields []string
}

// Readings is readings.toml.
type Readings struct {
	Versioned
	DatePrefix       string `toml:"date_prefix"`
	AttachmentPrefix string `toml:"attachment_prefix"`
	FlagSymbol       string `toml:"flag_symbol"`
	Receipt          string
	Satellite        string
	SuppliedByBR     []Selector    `toml:"supplied_by_br"`
	Exits            []Exit        `toml:"exit"`
	Suppressions     []Suppression `toml:"suppression"`
	Modification     *Modification
}

// Modification says how a modification is merged with its target.
type Modification struct {
	When, Published string
	NeverInherited  []string   `toml:"never_inherited"`
	AsSubmitted     []Selector `toml:"as_submitted"`
	Alternatives    [][]string
	Dependences     []Dependence `toml:"dependence"`
}

// Dependence names what is not inherited once one of some fields changes.
type Dependence struct {
	On           []string
	NotInherited []string `toml:"not_inherited"`
}

// Selector chooses the rule of an item that contains the words Says or, without those, all of the item's rules.
type Selector struct {
	Pin
	Says string
}

// Exit is an early end of a notice's validation.
type Exit struct {
	When      string
	WhenFails *Selector `toml:"when_fails"`
	Rules     []Selector
	Complete  bool
}

// Suppression says what is checked of a row that is being removed.
type Suppression struct {
	Table, When string
	Fields      []string
}

// AdviceDocument is advice.toml, srsval's own rules document.
type AdviceDocument struct {
	Versioned
	Advice []Advice
}

// Advice is one check, with a rule for each place where it can give a finding.
type Advice struct {
	ID, Basis string
	Rules     []AdviceRule `toml:"rule"`
}

// AdviceRule is a sentence for the grammar or, with Func, for a hand-written check.
type AdviceRule struct {
	Item, Text string
	// PointsAt is an item of a row below. A failure that rests on such a row is reported there.
	PointsAt string `toml:"points_at"`
	// Adds is text that is appended to the finding's message, and Message takes the place of all of it.
	Adds, Message string
	// YieldsTo is the id of earlier advice. A row that gets that advice does not get this.
	YieldsTo string `toml:"yields_to"`
	// About heads a finding in the place of the item's label.
	About string
	Check
}

// Amendments is amendments.toml.
type Amendments struct {
	Versioned
	Amendments []Amendment `toml:"amendment"`
	Hints      []Hint      `toml:"hint"`
}

// Amendment changes a rule to what BR does today. Its form is given by Printed, Skip, Severity, Symbol or Allows.
type Amendment struct {
	Pin
	Evidence string
	// When is the condition of every form but Printed.
	When string

	Printed, Read string
	Skip          bool
	Severity      string
	Symbol        string
	CountsAs      string `toml:"counts_as"`
	Allows        string
}

// Hint adds Text to a rule's findings, or to those on one Table or under a condition.
type Hint struct {
	Selector
	Table, When, Text string
	// Replaces is set if Text takes the place of the rule's own message.
	Replaces bool
	// About heads all the rule's findings in the place of the item's label. It needs no Text.
	About string
}

// Fields is fields.toml.
type Fields struct {
	Versioned
	// ByName is keyed by table.field.
	ByName map[string]Field `toml:"field"`
	// BuiltIn is set where the folder has no such file.
	BuiltIn bool `toml:"-"`
}

// Field says what a column is.
type Field struct {
	Label, Phrase, Unit, Ap4 string
	UnitFrom                 string `toml:"unit_from"`
	Circular                 bool
	Role                     string
	UpTo                     string `toml:"up_to"`
	Names                    []string
	Symbols                  []Symbol
	Confirm                  []Confirmation
}

// Confirmation words what a filer must confirm by hand. See runtime.Confirmation.
type Confirmation struct{ In, That, Each string }

// Symbol is a symbol, what it means, and other words for that.
type Symbol struct {
	Symbol, Means string
	Names         []string
	// Says is the symbol as a clause, such as "this beam transmits", or "".
	Says string
}
