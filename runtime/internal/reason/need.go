package reason

// Need is the kind of thing that would let a rule be checked. Its value is its name in jsonl.
type Need string

// The needs.
const (
	// NeedSRS is the whole SRS, in all its parts.
	NeedSRS Need = "srs"
	// NeedTarget is the SRS too, and a modification that names a notice in it.
	NeedTarget Need = "target"
	// NeedReference is the reference table that the remedy names.
	NeedReference Need = "ref"
	// NeedExport is the filing's table or table.column that the remedy names.
	NeedExport Need = "export"
	// NeedParts is the parts of a database that were not found.
	NeedParts Need = "parts"
	// NeedCorrection is a correction in the filing, which a finding or the reason points at.
	NeedCorrection Need = "correct"
	// NeedRepair is a correction of the value in the SRS that the reason names.
	NeedRepair Need = "repair"
	// NeedNothing means that nothing a user could give would help.
	NeedNothing Need = "nothing"
)

// Needs lists them, starting with what a filer can do most easily.
var Needs = []Need{NeedCorrection, NeedExport, NeedParts, NeedTarget, NeedSRS, NeedRepair, NeedReference, NeedNothing}
