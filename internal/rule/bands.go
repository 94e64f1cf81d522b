package rule

import (
	"cmp"
	"fmt"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// NoUpperEdge is the upper edge, in MHz, of "above" a frequency. "Below" starts at 0.
const NoUpperEdge = 1e12

// InBand is met when an assignment of a row of Group overlaps the band.
type InBand struct {
	Group *runtime.Table `outline:"-"`
	Band  runtime.Band
}

func (InBand) operator() operator { return &inBandEntry }

var inBandEntry = predicate[InBand]{
	call: func(n InBand) Term { return method(spectrumCall(n.Group), "InBand", n.Band.Low, n.Band.High) },
	eval: func(n InBand, env Env) runtime.Outcome { return env.spectrum(n.Group).InBand(n.Band.Low, n.Band.High) },
	english: forms[InBand]{
		{pattern: "the {Group} <extends> above {Band.Low} MHz", fill: func(n *InBand) { n.Band.High = NoUpperEdge }},
		{pattern: "the {Group} <extends> below {Band.High} MHz"},
		{pattern: "the {Group} <overlaps> the band {Band.Low} to {Band.High} MHz"},
	},
	validate: func(n InBand) error {
		return cmp.Or(validateGroup(n.Group), require(0 <= n.Band.Low && n.Band.Low <= n.Band.High, "a band goes from its lower edge to its upper"))
	},
	message:    func(n InBand, d describer) clause.Clause { return bandClause(d, bandName(n.Band)) },
	blank:      blankFrequencies[InBand],
	boundaries: bandBoundaries[InBand],
	traits:     Traits{Reach: Spectrum},
}

func validateGroup(table *runtime.Table) error {
	return require(table.Frequency != nil, "only a group overlaps a band, and not "+english.A(table.Title))
}

// bandName returns "the band 1 to 2 MHz".
func bandName(band runtime.Band) string {
	low, high := runtime.FormatNumber(band.Low), runtime.FormatNumber(band.High)
	switch {
	case band.High == NoUpperEdge:
		return "a frequency above " + low + " MHz"
	case band.Low == 0:
		return "a frequency below " + high + " MHz"
	}
	return "the band " + low + " to " + high + " MHz"
}

// InBands is InBand for any band of an appendix.
type InBands struct {
	Group    *runtime.Table `outline:"-"`
	Appendix *Appendix
	// Unlisted names the bands that the sentence means too, but the appendix lacks.
	Unlisted string `outline:"unlisted bands,omitzero"`
}

func (InBands) operator() operator { return &inBandsEntry }

var inBandsEntry = predicate[InBands]{
	call: func(n InBands) Term {
		if n.Unlisted != "" {
			return method(spectrumCall(n.Group), "InPartlyListedBands", AppendixBands{n.Appendix}, n.UnlistedReason())
		}
		return method(spectrumCall(n.Group), "InAnyBand", AppendixBands{n.Appendix})
	},
	eval: func(n InBands, env Env) runtime.Outcome {
		if n.Unlisted != "" {
			return env.spectrum(n.Group).InPartlyListedBands(n.Appendix.Bands, n.UnlistedReason())
		}
		return env.spectrum(n.Group).InAnyBand(n.Appendix.Bands)
	},
	english: say[InBands](
		"the {Group} <overlaps> a band of {Appendix}",
		"the {Group} <overlaps> a band of {Appendix} (any other frequency is not checked, since the rule also covers {Unlisted})",
	),
	validate: func(n InBands) error { return validateGroup(n.Group) },
	message: func(n InBands, d describer) clause.Clause {
		return bandClause(d, "a band listed in "+n.Appendix.Name()+" of BR's validation rules")
	},
	blank:      blankFrequencies[InBands],
	boundaries: bandBoundaries[InBands],
	traits:     Traits{Reach: Spectrum},
}

// bandClause is about the assignment that is in the band, if there is one, and otherwise about the group.
func bandClause(d describer, band string) clause.Clause {
	subject := clause.Value{Description: "the group"}
	if assignment := d.outcome.Witness(); assignment != nil {
		subject.Description = "the " + assignment.Table.Title + " at " + d.rowNames.Values(assignment)
	}
	c := clause.Is(clause.Plain, subject, "in "+band)
	c.Uses = band
	return c
}

// UnlistedReason says why a frequency outside the appendix's bands is not checked.
func (n InBands) UnlistedReason() string {
	return "the rule also covers " + n.Unlisted + ", which " + n.Appendix.Name() + " does not list"
}

// BandsOf returns the table of groups and the bands of a predicate that reads a spectrum, and nil for any other.
func BandsOf(expr Expr) (group *runtime.Table, bands []runtime.Band) {
	if entry, ok := predicateOf(expr); !ok || entry.traitsOf().Reach != Spectrum {
		return nil, nil
	}
	for member := range members(expr) {
		switch member := member.(type) {
		case *runtime.Table:
			group = member
		case runtime.Band:
			bands = append(bands, member)
		case *Appendix:
			bands = append(bands, member.Bands...)
		}
	}
	return group, bands
}

func spectrumCall(group *runtime.Table) Term { return method(RowOf{group}, "Spectrum") }

func (e Env) spectrum(group *runtime.Table) *runtime.Spectrum {
	return runtime.SpectrumOf(e.Row(group), group.Frequency)
}

func blankFrequencies[T Expr](node T) []Blank {
	group, _ := BandsOf(node)
	from := group.Frequency
	const fallback = "Without %s, the frequency that %s and %s give takes its place; an assignment with neither is in no band."
	return []Blank{
		{Note: fmt.Sprintf(fallback, FieldName(from.Megahertz), FieldName(from.Value), FieldName(from.Unit))},
		{Note: "Without " + FieldName(from.WidthKHz) + ", an assignment has no width."},
	}
}

// bandBoundaries returns a frequency inside each band, and its edges.
func bandBoundaries[T Expr](node T, _ Env, _ runtime.Cell) []runtime.Cell {
	group, bands := BandsOf(node)
	var cells []runtime.Cell
	for _, band := range bands {
		// The middle of a band without an upper edge would be far too high.
		inside := min((band.Low+band.High)/2, 2*band.Low+band.High/NoUpperEdge+1000)
		cells = append(cells, numberCells(inside, band.Low, min(band.High, group.Frequency.Megahertz.Format.Largest()))...)
	}
	return cells
}
