package report

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/words"
	"github.com/srsval/srsval/runtime"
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

// The reasons are released as text, in jsonl and the Go API, so they are told by their words.
var (
	missingTable   = regexp.MustCompile(`^(?:no table (\w+)|table (\w+) is empty)$`)
	missingColumn  = regexp.MustCompile(`^no column (\w+)\.(\w+)$`)
	builtInColumn  = regexp.MustCompile(`^no column (\w+) in the built-in (\w+)$`)
	derivedInPart  = regexp.MustCompile(`^(?:the derived (\w+) is incomplete|no table (\w+), and none can be derived): (.*)$`)
	reasonsInWords = []struct {
		// why may use the pattern's groups. With none, the reason itself is plain enough.
		pattern *regexp.Regexp
		why     string
		need    Need
	}{
		{regexp.MustCompile(`^` + StoppedReason), "A fatal fault stopped the validation there.", NeedCorrection},
		{regexp.MustCompile(`^` + UnmergedReason), "The target notice was not at hand.", NeedTarget},
		{regexp.MustCompile(`^the target notice (was not found|is not at hand)`), "The notice that is being modified was not found.", NeedTarget},
		{regexp.MustCompile(`^the notice names itself`), "", NeedCorrection},
		{regexp.MustCompile(`^(a part|parts) of the database`), "", NeedParts},
		{regexp.MustCompile(`^(.*holds only a part of the SRS); give .*`), "$1.", NeedSRS},
		{regexp.MustCompile(`^no satellite notice in the database`), "No satellite's filing is in the files that were given.", NeedSRS},
		{regexp.MustCompile(`^no filing of the satellite`), "No filing of the right kind was found under the satellite's name.", NeedCorrection},
		{regexp.MustCompile(`^the satellite's filing has no such beam`), "The satellite's filing has no beam of this name in the opposite direction.", NeedCorrection},
		{regexp.MustCompile(`^in table \w+, the row with`), "In the SRS, $0", NeedRepair},
		{regexp.MustCompile(`^the rule (divides|takes the logarithm)|^a value is too large`), "", NeedCorrection},
		{regexp.MustCompile(`^no outline of area (.*)`), "There is no outline of the area $1 in srsval.", NeedNothing},
		{regexp.MustCompile(`^pending: (.*)`), "This version of srsval does not run the rule: $1", NeedNothing},
	}
)

// explainReason words an engine's reason as a sentence, and finds its remedy. One that it does not know stays as it is.
func explainReason(reason string, c circumstances) (string, Remedy) {
	if found := missingTable.FindStringSubmatch(reason); found != nil {
		return c.lacks(found[1]+found[2], "", found[2] != "")
	}
	if found := missingColumn.FindStringSubmatch(reason); found != nil {
		return c.lacks(found[1], found[2], false)
	}
	if found := builtInColumn.FindStringSubmatch(reason); found != nil {
		return "The built-in list of " + listOf(found[2]).title + " has no column " + found[1] + ".", Remedy{NeedReference, found[2]}
	}
	if found := derivedInPart.FindStringSubmatch(reason); found != nil {
		return derivedLacks(found[1]+found[2], found[3])
	}
	for _, known := range reasonsInWords {
		if known.pattern.MatchString(reason) {
			if known.why != "" {
				head := known.pattern.FindStringSubmatchIndex(reason)
				said := string(known.pattern.ExpandString(nil, known.why, reason, head))
				if !strings.HasSuffix(said, ".") {
					said += reason[head[1]:]
				}
				reason = said
			}
			return words.Sentence(reason), Remedy{Need: known.need}
		}
	}
	return words.Sentence(reason), Remedy{Need: NeedNothing}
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

// derivedLacks words a list that could be made from the SRS only in part, or not at all.
func derivedLacks(table, cause string) (string, Remedy) {
	remedy := Remedy{Need: NeedSRS}
	switch {
	case strings.Contains(cause, "vouch for itself"):
		remedy = Remedy{NeedReference, table}
	case strings.Contains(cause, "of the database"):
		remedy.Need = NeedParts
	}
	cause, _, _ = strings.Cut(cause, "; give ")
	return "BR's list of " + listOf(table).title + " could not be made whole from the SRS: " + strings.ReplaceAll(cause, "--srs", "the SRS") + ".", remedy
}
