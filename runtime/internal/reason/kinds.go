package reason

import "github.com/srsval/srsval/runtime"

// A table or a column is not there. Reports choose the sentence by whose table it is: the filing's, the SRS's or a reference table.
var (
	NoTable    = define("no table", NeedExport, "no table $table", "$text")
	EmptyTable = define("empty table", NeedExport, "table $table is empty", "$text")
	NoColumn   = define("no column", NeedExport, "no column $table.$column", "$text")
)

// The database is not whole, or its layout is another.
var (
	MissingPart   = define("missing part", NeedParts, "a part of the database is missing: $detail", "$text")
	MissingParts  = define("missing parts", NeedParts, "parts of the database are missing: $detail", "$text")
	UnreadPart    = define("unread part", NeedReadable, "not all was read: $source was left out", "$text")
	DroppedColumn = define("dropped column", NeedNothing, "$detail", "$text")
)

// A reference table is built in or derived, and falls short. Reports put the table's title before these.
var (
	NoBuiltInColumn = define("no built-in column", NeedReference, "no column $column in the built-in $table", "$text")
	DerivedInPart   = define("derived in part", NeedSRS, "the derived $table is incomplete: $cause", "$text")
	NotDerived      = define("not derived", NeedSRS, "no table $table, and none can be derived: $cause", "$text")
)

// The causes of DerivedInPart and NotDerived, besides a missing part and a circular.
var (
	LackInPart  = define("lack in a part", NeedSRS, "$cause in $source", "$text")
	LackInSRS   = define("lack in the SRS", NeedSRS, "$cause in --srs", "$cause in the SRS")
	EmptyInSRS  = define("empty in the SRS", NeedSRS, "--srs has notices of type $detail, but its table $table is empty", "the SRS has notices of type $detail, but its table $table is empty")
	OwnEvidence = define("own evidence", NeedReference, "a notice that is being validated cannot vouch for itself", "$text")
	// The table is derived from the source's published notices. If the source is itself the SRS, the remedy cannot be --srs.
	PublishedInFiling = define("published in a filing", NeedSRS, "it holds only what the source's published notices have", "only the published notices in the files that were given are known")
	PublishedInSRS    = define("published in the SRS", NeedReference, "it holds only what the other published notices have", "$text")
)

// A satellite's filing cannot be looked up.
var (
	Circular             = define("circular", NeedSRS, "the circular $source holds only a part of the SRS", "$text")
	ModifiedInCircular   = define("modified in a circular", NeedSRS, "the satellite's filing is a modification, and $cause", "$text")
	NoSatellites         = define("no satellites", NeedSRS, "no satellite notice in the database", "no satellite's filing is in the files that were given")
	UnpublishedSatellite = define("unpublished satellite", NeedNothing, "the satellite is not in --srs, and its notice in the source is not published", "the satellite is not in the SRS, and BR has not published the notice of it that came with the filing")
	NoFiling             = define("no filing", NeedCorrection, "no filing of the satellite was found", "no filing of the right kind was found under the satellite's name")
	NoSatelliteBeam      = define("no satellite beam", NeedCorrection, "the satellite's filing has no such beam", "the satellite's filing has no beam of this name in the opposite direction")
	BadValue             = define("bad value", NeedRepair, "in table $table, the row with $detail", "in the SRS, $text")
)

// A modification lacks its target.
var (
	TargetNotFound       = define("target not found", NeedTarget, "the target notice was not found", "the notice that is being modified was not found")
	TargetNotAtHand      = define("target not at hand", NeedTarget, "the target notice is not at hand", "the notice that is being modified was not found")
	TargetIsModification = define("target is a modification", NeedTarget, "the target is itself a modification that BR has not published", "the notice that is being modified is itself a modification, which BR has not yet published whole")
	UnjoinedInTarget     = define("unjoined in target", NeedRepair, "a row of table $table with $detail, and could be the target's", "$text")
	NoTargetGroup        = define("no target group", NeedCorrection, "the target notice lacks the group that a modified group names", "$text")
	OwnTarget            = define("own target", NeedCorrection, "the notice names itself as its target", "$text")
	Unmerged             = define("unmerged", NeedTarget,
		"a modification was judged without its target notice, so what it inherits was not checked",
		"the target notice was not at hand")
)

// The filing's own values keep a rule from being checked.
var (
	Stopped    = define("stopped", NeedCorrection, "a fault stopped validation, so the rest of the notice was not checked", "a fatal fault stopped the validation there")
	Arithmetic = define(runtime.ReasonArithmetic, NeedCorrection, "", "$text")
)

// srsval or the document cannot decide the case.
var (
	NoOutline     = define("no outline", NeedNothing, "no outline of area $detail", "there is no outline of the area $detail in srsval")
	SparseOutline = define("sparse outline", NeedNothing, "the outline of area $detail lacks some small islands, and the station may be on one", "$text")
	NoAppendixRow = define("no appendix row", NeedNothing, "the appendix has no row for the group's highest frequency", "$text")
	Crash         = define("crash", NeedNothing, "the check crashed, which is a fault of srsval: $detail", "$text")
	Pending       = define(runtime.ReasonPending, NeedNothing, "", "this version of srsval does not run the rule: $detail")
	// Other is a reason that a rule gives as a text.
	Other = define("", NeedNothing, "", "$text")
)

// NotInSRS is NoTable for a reference table when the source is itself the SRS, so that the remedy cannot be --srs.
var NotInSRS = define("not in the SRS", NeedReference, "no table $table", "the SRS that is being validated has no table $table")
