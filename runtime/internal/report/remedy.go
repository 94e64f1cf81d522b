package report

import (
	"slices"

	"github.com/srsval/srsval/internal/words"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// Need is the kind of thing that would let a rule be checked.
type Need = reason.Need

// The needs.
const (
	NeedSRS        = reason.NeedSRS
	NeedTarget     = reason.NeedTarget
	NeedReference  = reason.NeedReference
	NeedExport     = reason.NeedExport
	NeedParts      = reason.NeedParts
	NeedCorrection = reason.NeedCorrection
	NeedRepair     = reason.NeedRepair
	NeedNothing    = reason.NeedNothing
)

// Remedy is what would let a rule be checked. It is data, so that a program without flags can word it in its own way.
type Remedy struct {
	Need Need `json:"need"`
	// Name is set for NeedReference and NeedExport.
	Name string `json:"name,omitempty"`
}

// String words the remedy for the command line.
func (r Remedy) String() string { return CommandRemedy(r.Need, r.Name) }

// CommandRemedy words a need, with all the names that it has, for the command line.
func CommandRemedy(need Need, names ...string) string {
	switch need {
	case NeedSRS:
		return "Give the whole SRS, in all its parts, with --srs."
	case NeedTarget:
		return "Name the target notice in the modification, and give the SRS that holds it with --srs."
	case NeedReference:
		command, files := "srsval ref --write tables", slices.Clone(names)
		for i := range files {
			files[i] += ".csv"
		}
		if slices.ContainsFunc(names, func(name string) bool { return lists[name].builtIn }) {
			command += " --built-in"
		}
		return "Run `" + command + "`, fill in " + words.List(files, "and") + " there, and give --ref tables."
	case NeedExport:
		return "Export the filing again with " + words.List(names, "and") + ", even if empty."
	case NeedParts:
		return "Put the missing parts in the same folder as the others, or name them too."
	case NeedCorrection:
		return "Correct the filing, and validate it again."
	case NeedRepair:
		return "Correct that value in your copy of the SRS, or get a new copy."
	case NeedNothing:
	}
	return "No further file would help: check this yourself, or leave it to BR."
}

// GapsOfNeed is the gaps that one kind of remedy closes. Names has those of their remedies, each once.
type GapsOfNeed struct {
	Need  Need
	Names []string
	Gaps  []Gap
}

// ByNeed puts the gaps of one need together, so that its remedy is said once. What a filer can do most easily comes first.
func ByNeed(gaps []Gap) (groups []GapsOfNeed) {
	for _, need := range reason.Needs {
		group := GapsOfNeed{Need: need}
		for _, gap := range gaps {
			if gap.Remedy.Need != need {
				continue
			}
			if group.Gaps = append(group.Gaps, gap); gap.Remedy.Name != "" && !slices.Contains(group.Names, gap.Remedy.Name) {
				group.Names = append(group.Names, gap.Remedy.Name)
			}
		}
		if group.Gaps != nil {
			groups = append(groups, group)
		}
	}
	return groups
}
