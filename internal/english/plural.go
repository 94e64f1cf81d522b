package english

import "strings"

// endings gives the plural of each ending that does not just take an "s". The first that fits applies.
var endings = [][2]string{
	{"series", "series"}, {"datum", "data"}, {"spectrum", "spectra"}, {"criterion", "criteria"}, {"radius", "radii"},
	{"matrix", "matrices"}, {"vertex", "vertices"}, {"aircraft", "aircraft"}, {"spacecraft", "spacecraft"}, {"epoch", "epochs"},
	{"ay", "ays"}, {"ey", "eys"}, {"oy", "oys"}, {"uy", "uys"}, {"y", "ies"},
	{"is", "es"}, {"s", "ses"}, {"x", "xes"}, {"z", "zes"}, {"ch", "ches"}, {"sh", "shes"},
}

// Plural returns the plural of a noun phrase: "countries", "classes of station".
func Plural(phrase string) string {
	head := phrase
	for _, preposition := range []string{" of ", " for ", " in ", " on ", " at ", " to ", " with ", " under "} {
		head, _, _ = strings.Cut(head, preposition)
	}
	rest := phrase[len(head):]
	if first, second, isChoice := strings.Cut(head, " or "); isChoice {
		return Plural(first) + " or " + Plural(second) + rest
	}
	for _, ending := range endings {
		if stem, fits := strings.CutSuffix(head, ending[0]); fits {
			return stem + ending[1] + rest
		}
	}
	return head + "s" + rest
}
