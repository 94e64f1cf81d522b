package report

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// circumstances is what decides the remedy, besides the reason.
type circumstances struct {
	schema *runtime.Schema
	// hasSRS and hasRef are set if --srs and --ref were given.
	hasSRS, hasRef bool
	// lookedUp has the tables that, if the reason misses them, are missed in the SRS and not in the filing.
	lookedUp []string
}

// explainReason words a reason as a sentence for a filer, and finds its remedy.
func explainReason(r runtime.Reason, c circumstances) (string, Remedy) {
	kind, facts := reason.KindOf(r), r.Facts()
	switch kind {
	case reason.NoTable, reason.EmptyTable, reason.NoColumn:
		return c.lacks(facts, kind == reason.EmptyTable)
	case reason.NoBuiltInColumn:
		return "The built-in copy of " + c.reference(facts.Table).Called() + " has no column " + facts.Column + ".", c.remedy(kind.Need, facts)
	case reason.DerivedInPart, reason.NotDerived:
		why := c.reference(facts.Table).Called() + " could not be made whole from the SRS: " + reason.Why(facts.Cause)
		return english.Sentence(why), c.remedy(reason.KindOf(facts.Cause).Need, facts)
	}
	return english.Sentence(reason.Why(r)), c.remedy(kind.Need, facts)
}

// remedy fills in a need with the table or the column that it is for, and with what was given for it.
func (c circumstances) remedy(need Need, facts reason.Facts) Remedy {
	remedy := Remedy{Need: need}
	switch need {
	case NeedExport:
		remedy.Name = qualifiedName(facts)
	case NeedReference:
		remedy.Name, remedy.given, remedy.builtIn = facts.Table, c.hasRef, c.reference(facts.Table).BuiltIn
	case NeedSRS, NeedTarget:
		remedy.given = c.hasSRS
	default:
	}
	return remedy
}

// qualifiedName is the table, or table.column.
func qualifiedName(facts reason.Facts) string {
	if facts.Column == "" {
		return facts.Table
	}
	return facts.Table + "." + facts.Column
}

// reference returns the schema's reference table, or one that has only the name.
func (c circumstances) reference(name string) *runtime.Reference {
	return cmp.Or(c.schema.Reference(name), &runtime.Reference{Name: name})
}

// lacks words a table, or a column of it, that is not there.
func (c circumstances) lacks(facts reason.Facts, empty bool) (string, Remedy) {
	if reference := c.schema.Reference(facts.Table); reference != nil {
		return c.lacksReference(reference, facts, empty)
	}
	table, name := c.schema.Table(facts.Table), qualifiedName(facts)
	inFiling := slices.Contains(c.schema.Tables, table) && !slices.Contains(c.lookedUp, facts.Table)
	missing := "table " + name
	if facts.Column != "" {
		missing = "column " + name
	}
	switch {
	case inFiling && facts.Column == "":
		return "The filing has no table of " + table.PluralTitle() + " (" + name + ").", c.remedy(NeedExport, facts)
	case inFiling && table.Column(facts.Column) != nil:
		return "The filing has no column for the " + table.Column(facts.Column).Called() + " (" + name + ").", c.remedy(NeedExport, facts)
	case !c.hasSRS:
		return "The filings that these rules look up were not given whole: there is no " + missing + ".", c.remedy(NeedSRS, facts)
	}
	return "The SRS that was given has no " + missing + ".", c.remedy(NeedSRS, facts)
}

func (c circumstances) lacksReference(reference *runtime.Reference, facts reason.Facts, empty bool) (string, Remedy) {
	why, need := Capital(reference.Called()), NeedReference
	switch {
	case facts.Column != "":
		// Such a table is not replaced by one that is derived from the SRS.
		return why + " was given without its column " + facts.Column + ".", c.remedy(need, facts)
	case empty:
		why += " is empty."
	case reference.InSRS && c.hasSRS:
		why += " is not in the SRS that was given."
	default:
		why += " was not given."
	}
	if reference.Printed != "" {
		why += " It is in the Preface to the BR IFIC, " + reference.Printed + "."
	}
	if reference.InSRS && !c.hasSRS {
		need = NeedSRS
	}
	return why, c.remedy(need, facts)
}
