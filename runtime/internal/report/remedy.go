package report

import (
	"slices"

	"github.com/srsval/srsval/internal/english"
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
	// given is set if the flag that meets the need was given, and builtIn for a reference table of which srsval has a copy.
	given, builtIn bool
}

// String words the remedy for the command line.
func (r Remedy) String() string { return r.forNames([]string{r.Name}) }

// forNames words the remedy for several tables or columns. It asks for nothing that was given.
func (r Remedy) forNames(names []string) string {
	switch r.Need {
	case NeedSRS:
		if r.given {
			return "Add what is missing to the files of --srs, or replace them by a complete copy of the SRS."
		}
		return "Give the whole SRS, in all its parts, with --srs."
	case NeedTarget:
		if r.given {
			return "Check that the modification names its target notice, and that the files of --srs hold all of that notice."
		}
		return "Name the target notice in the modification, and give the SRS that holds it with --srs."
	case NeedReference:
		return r.fillIn(names)
	case NeedExport:
		return "Export the filing again with " + english.List(names, "and") + ", even if empty."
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

// fillIn words how to supply reference tables.
func (r Remedy) fillIn(tables []string) string {
	command, files := "srsval ref --write tables", slices.Clone(tables)
	for i := range files {
		files[i] += ".csv"
	}
	if r.builtIn {
		command += " --built-in"
	}
	if r.given {
		return "Complete your --ref tables with " + english.List(files, "and") + ". `" + command + "` writes files to fill in."
	}
	return "Run `" + command + "`, fill in " + english.List(files, "and") + " there, and give --ref tables."
}

// GapsOfNeed is the gaps that one kind of remedy closes. Names has those of their remedies, each once.
type GapsOfNeed struct {
	Need  Need
	Names []string
	Gaps  []Gap
}

// Remedy words, for the command line, what closes all the gaps.
func (g GapsOfNeed) Remedy() string {
	remedy := g.Gaps[0].Remedy
	remedy.builtIn = slices.ContainsFunc(g.Gaps, func(gap Gap) bool { return gap.Remedy.builtIn })
	return remedy.forNames(g.Names)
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
