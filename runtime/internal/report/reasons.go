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
	inPage         bool
	// lookedUp has the tables that the rule reads in the SRS. If one is missing, it is the SRS that lacks it, and not the filing.
	lookedUp []string
}

// explainReason returns a reason's sentence for a filer, and its remedy.
func explainReason(r runtime.Reason, c circumstances) (string, Remedy) {
	kind, facts := reason.KindOf(r), r.Facts()
	switch kind {
	case reason.NoTable, reason.EmptyTable, reason.NoColumn:
		return c.explainMissing(facts, kind == reason.EmptyTable)
	case reason.NoBuiltInColumn:
		return "The built-in copy of " + c.reference(facts.Table).Called() + " has no column " + facts.Column + ".", c.remedy(kind.Need, facts)
	case reason.DerivedInPart, reason.NotDerived:
		why := c.reference(facts.Table).Called() + " could not be made whole from the SRS: " + reason.Why(facts.Cause)
		return english.Sentence(why), c.remedy(reason.KindOf(facts.Cause).Need, facts)
	}
	return english.Sentence(reason.Why(r)), c.remedy(kind.Need, facts)
}

// remedy adds to a need the table or column that it is for, and whether its flag was given.
func (c circumstances) remedy(need reason.Need, facts reason.Facts) Remedy {
	remedy := Remedy{Need: need, inPage: c.inPage}
	switch need {
	case reason.NeedExport:
		remedy.Name = qualifiedName(facts)
	case reason.NeedReference:
		remedy.Name, remedy.given, remedy.builtIn = facts.Table, c.hasRef, c.reference(facts.Table).BuiltIn
	case reason.NeedSRS, reason.NeedTarget:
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

// explainMissing is explainReason for a missing table or column.
func (c circumstances) explainMissing(facts reason.Facts, empty bool) (string, Remedy) {
	if reference := c.schema.Reference(facts.Table); reference != nil {
		return c.explainMissingReference(reference, facts, empty)
	}
	table, name := c.schema.Table(facts.Table), qualifiedName(facts)
	inFiling := slices.Contains(c.schema.Tables, table) && !slices.Contains(c.lookedUp, facts.Table)
	missing := "table " + name
	if facts.Column != "" {
		missing = "column " + name
	}
	switch {
	case inFiling && facts.Column == "":
		return "The filing has no table of " + table.PluralTitle() + " (" + name + ").", c.remedy(reason.NeedExport, facts)
	case inFiling && table.Column(facts.Column) != nil:
		return "The filing has no column for the " + table.Column(facts.Column).Called() + " (" + name + ").", c.remedy(reason.NeedExport, facts)
	case !c.hasSRS:
		return "The filings that these rules look up were not given whole: there is no " + missing + ".", c.remedy(reason.NeedSRS, facts)
	}
	return "The SRS that was given has no " + missing + ".", c.remedy(reason.NeedSRS, facts)
}

func (c circumstances) explainMissingReference(reference *runtime.Reference, facts reason.Facts, empty bool) (string, Remedy) {
	why, need := Capital(reference.Called()), reason.NeedReference
	switch {
	case facts.Column != "":
		// Such a table is not replaced by one that is derived from the SRS.
		return why + " was given without its column " + facts.Column + ".", c.remedy(need, facts)
	case empty:
		why += " is empty in the files that were given."
	case reference.InSRS && c.hasSRS:
		why += " is not in the SRS that was given."
	default:
		why += " was not given."
	}
	if reference.Printed != "" {
		why += " It is in the Preface to the BR IFIC, " + reference.Printed + "."
	}
	if reference.InSRS && !c.hasSRS {
		need = reason.NeedSRS
	}
	return why, c.remedy(need, facts)
}

// Remedy is what would let a rule be checked. It is data, so that a program without flags can put it in its own words.
type Remedy struct {
	Need reason.Need `json:"need"`
	// Name is set for NeedReference and NeedExport.
	Name string `json:"name,omitempty"`
	// given is set if the flag that meets the need was given, and builtIn for a reference table of which srsval has a copy.
	given, builtIn bool
	inPage         bool
}

// String is the remedy in words, which name flags or, in the page, its controls.
func (r Remedy) String() string { return r.forNames([]string{r.Name}) }

// forNames is the remedy for several tables or columns. It never asks for what was given.
func (r Remedy) forNames(names []string) string {
	withSRS := english.Choose(r.inPage, `with "Add SRS files"`, "with --srs")
	switch r.Need {
	case reason.NeedSRS:
		if r.given {
			return "Add what is missing to the SRS that you gave, or replace it by a complete copy."
		}
		return "Give the whole SRS, in all its parts, " + withSRS + "."
	case reason.NeedTarget:
		if r.given {
			return "Check the number of the target notice. If it is right, the SRS that you gave lacks all or part of that notice, so use a newer or fuller copy."
		}
		return "Check the number of the target notice, and give the SRS that holds it " + withSRS + "."
	case reason.NeedReference:
		return r.fillIn(names)
	case reason.NeedExport:
		return "Export the filing again with " + english.List(names, "and") + ", even if empty."
	case reason.NeedParts:
		return english.Choose(r.inPage, "Choose all the parts together, or drop their folder.", "Put the missing parts in the same folder as the others, or name them too.")
	case reason.NeedReadable:
		return "Correct or remove what was left out. The list of what was not read says why it was."
	case reason.NeedCorrection:
		return "Correct the filing, and validate it again."
	case reason.NeedRepair:
		return "Correct that value in your copy of the SRS, or get a new copy."
	case reason.NeedNothing:
	}
	return "No further file would help: check this yourself, or leave it to BR."
}

// fillIn says how to supply reference tables.
func (r Remedy) fillIn(tables []string) string {
	command, files := "srsval ref --write tables", slices.Clone(tables)
	for i := range files {
		files[i] += ".csv"
	}
	if r.builtIn {
		command += " --built-in"
	}
	wanted := english.List(files, "and")
	switch {
	case r.inPage && r.given:
		return "Complete your reference tables with " + wanted + `. If you lack a file, "Save empty tables" has one to fill in.`
	case r.inPage:
		return `Choose "Save empty tables", fill in ` + wanted + `, and give the tables with "Add reference tables".`
	case r.given:
		return "Complete your --ref tables with " + wanted + ". If you lack a file, `" + command + "` writes one to fill in."
	}
	return "Run `" + command + "`, fill in " + wanted + " there, and give --ref tables."
}

// NeedGroup is all that one kind of remedy would get checked. Names has the tables or columns of the remedies, each once.
type NeedGroup struct {
	Names   []string
	Entries []Unchecked
}

// Remedy is the one remedy for all the entries.
func (g NeedGroup) Remedy() string {
	remedy := g.Entries[0].Remedy
	remedy.builtIn = slices.ContainsFunc(g.Entries, func(entry Unchecked) bool { return entry.Remedy.builtIn })
	return remedy.forNames(g.Names)
}

// IsOptional reports whether the remedy only saves confirming by hand, as giving the SRS does.
func (g NeedGroup) IsOptional() bool {
	need := g.Entries[0].Remedy.Need
	return need == reason.NeedSRS || need == reason.NeedTarget || need == reason.NeedReference
}

// GroupByNeed lets a report give each remedy once. What a filer can do most easily comes first.
func GroupByNeed(entries []Unchecked) (groups []NeedGroup) {
	for _, need := range reason.Needs {
		var group NeedGroup
		for _, entry := range entries {
			if entry.Remedy.Need != need {
				continue
			}
			group.Entries = append(group.Entries, entry)
			if name := entry.Remedy.Name; name != "" && !slices.Contains(group.Names, name) {
				group.Names = append(group.Names, name)
			}
		}
		if group.Entries != nil {
			groups = append(groups, group)
		}
	}
	return groups
}
