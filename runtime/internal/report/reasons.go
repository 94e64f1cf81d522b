package report

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/words"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// circumstances is what decides the remedy, besides the reason.
type circumstances struct {
	schema *runtime.Schema
	// hasSRS is set if an SRS was given.
	hasSRS bool
	// lookedUp has the tables that, if the reason misses them, are missed in the SRS and not in the filing.
	lookedUp []string
}

// list describes a reference table to a filer.
type list struct {
	title string
	// printed says where BR publishes it, and inSRS that the SRS holds it or what it is made from.
	printed        string
	inSRS, builtIn bool
}

var lists = map[string]list{
	"rf_adm":      {title: "administrations", printed: "Table 1A", builtIn: true},
	"rf_ctry":     {title: "geographical areas", printed: "Table 1B", builtIn: true},
	"rf_polar":    {title: "polarization symbols", printed: "Table 5", builtIn: true},
	"rf_ntwkorg":  {title: "satellite organizations", printed: "Table 2"},
	"rf_ctryorg":  {title: "organizations for coordination agreements", printed: "Tables 1B and 2"},
	"rf_op_agcy":  {title: "agencies", printed: "Tables 12A and 12B"},
	"rf_admresp":  {title: "responsible administrations", printed: "Tables 12A and 12B"},
	"rf_status":   {title: "status codes"},
	"rf_ant_type": {title: "added antenna patterns"},
	"ant_type":    {title: "antenna patterns", inSRS: true},
	"rf_sat":      {title: "satellites", inSRS: true},
	"rf_estn":     {title: "earth stations", inSRS: true},
	"rf_ssn":      {title: "published special sections", inSRS: true},
}

// explainReason words a reason as a sentence for a filer, and finds its remedy.
func explainReason(r runtime.Reason, c circumstances) (string, Remedy) {
	kind, facts := reason.KindOf(r), r.Facts()
	switch kind {
	case reason.NoTable, reason.EmptyTable, reason.NoColumn:
		return c.lacks(facts.Table, facts.Column, kind == reason.EmptyTable)
	case reason.NoBuiltInColumn:
		return "The built-in list of " + listOf(facts.Table).title + " has no column " + facts.Column + ".", remedyFor(kind.Need, facts)
	case reason.DerivedInPart, reason.NotDerived:
		why := "BR's list of " + listOf(facts.Table).title + " could not be made whole from the SRS: " + reason.Why(facts.Cause)
		return words.Sentence(why), remedyFor(reason.KindOf(facts.Cause).Need, facts)
	}
	return words.Sentence(reason.Why(r)), remedyFor(kind.Need, facts)
}

// remedyFor names the table or the column, if the need is for one.
func remedyFor(need Need, facts reason.Facts) Remedy {
	switch {
	case need == NeedExport && facts.Column != "":
		return Remedy{need, facts.Table + "." + facts.Column}
	case need == NeedExport, need == NeedReference:
		return Remedy{need, facts.Table}
	}
	return Remedy{Need: need}
}

func listOf(table string) list {
	known := lists[table]
	known.title = cmp.Or(known.title, table)
	return known
}

// lacks words a table, or a column of it, that is not there.
func (c circumstances) lacks(table, column string, empty bool) (string, Remedy) {
	var own *runtime.Table
	_, isList := lists[table]
	if c.schema != nil {
		isList = slices.ContainsFunc(c.schema.References, func(r *runtime.Reference) bool { return r.Name == table })
		if i := slices.IndexFunc(c.schema.Tables, func(t *runtime.Table) bool { return t.Name == table }); i >= 0 && !slices.Contains(c.lookedUp, table) {
			own = c.schema.Tables[i]
		}
	}
	switch {
	case isList:
		return c.lacksList(table, column, empty)
	case own != nil && column == "":
		return "The filing has no table of " + own.Title + "s (" + table + ").", Remedy{NeedExport, table}
	case own != nil && own.Column(column) != nil:
		name := table + "." + column
		return "The filing has no column for the " + own.Column(column).Called() + " (" + name + ").", Remedy{NeedExport, name}
	case !c.hasSRS:
		return "The filings that these rules look up were not given whole: there is no " + tableOrColumn(table, column) + ".", Remedy{Need: NeedSRS}
	}
	return "The SRS that was given has no " + tableOrColumn(table, column) + ".", Remedy{Need: NeedSRS}
}

func tableOrColumn(table, column string) string {
	if column == "" {
		return "table " + table
	}
	return "column " + table + "." + column
}

func (c circumstances) lacksList(table, column string, empty bool) (string, Remedy) {
	known, remedy := listOf(table), Remedy{NeedReference, table}
	why := "BR's list of " + known.title
	switch {
	case column != "":
		// Such a table is not replaced by one that is derived from the SRS.
		return why + " was given without its column " + column + ".", remedy
	case empty:
		why += " is empty."
	case known.inSRS && c.hasSRS:
		why += " is not in the SRS that was given."
	default:
		why += " was not given."
	}
	if known.printed != "" {
		why += " It is in the Preface to the BR IFIC, " + known.printed + "."
	}
	if known.inSRS && !c.hasSRS {
		remedy = Remedy{Need: NeedSRS}
	}
	return why, remedy
}
