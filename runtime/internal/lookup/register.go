package lookup

import (
	"cmp"
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Register finds the filings of the wanted satellites in --srs, and then in the source, if that may have
// satellites. Mistyped holds the source's earth stations that have the type of a satellite notice.
// With near names, unfiled holds the wanted names that no filing has, and the register has all that are spelt like them.
func (l *Loader) Register(ctx context.Context, mistyped map[runtime.Cell]bool, mayHaveSatellites bool) (register *runtime.Register, unfiled map[string]bool, err error) {
	places, err := l.findSatellites(ctx, mistyped, mayHaveSatellites)
	if err != nil {
		return nil, nil, err
	}
	register, unfiled = &runtime.Register{Filings: map[string][]*runtime.Filing{}}, map[string]bool{}
	for _, place := range places {
		// What a later place lacks does not matter once an earlier one has satellites, but one without a name may be any.
		lack := place.lack
		if register.HasSatellites {
			lack = place.unnamed
		}
		register.MarkIncomplete(runtime.RegisterFilings, cmp.Or(register.WhyIncomplete(runtime.RegisterFilings), lack))
		register.HasSatellites = register.HasSatellites || place.hasSatellites
	}
	for name := range l.wanted.satellites {
		addSatellite(register, places, name)
		if !l.nearNames || slices.ContainsFunc(places, func(place *satellites) bool { return place.hasName(name) }) {
			continue
		}
		unfiled[name] = true
		for _, place := range places {
			for _, near := range place.near[name] {
				addSatellite(register, places, near)
			}
		}
	}
	return register, unfiled, nil
}

// findSatellites returns what --srs has of the wanted satellites, and what the source has.
func (l *Loader) findSatellites(ctx context.Context, mistyped map[runtime.Cell]bool, mayHaveSatellites bool) (places []*satellites, err error) {
	if len(l.wanted.satellites) == 0 {
		return nil, nil
	}
	own := satelliteReader{
		from: l.sources.Main, wanted: l.wanted, mistyped: mistyped,
		nearNames: l.nearNames, allFrequencies: slices.ContainsFunc(l.catalogue.Items, isAdvice),
	}
	if len(l.sources.SRS.Parts) > 0 {
		given := own
		given.from = l.sources.SRS
		if !l.sources.SRS.HasAny(l.sources.Main) {
			given.mistyped = nil
		}
		found, err := l.library.satellitesFor(ctx, given)
		if err != nil {
			return nil, err
		}
		places = append(places, found)
		if l.sources.SRS.HasAll(l.sources.Main) || !mayHaveSatellites {
			return places, nil
		}
	}
	found, err := own.load(ctx)
	return append(places, found), err
}

// addSatellite gives the register a satellite's filings. A later place adds those of a category that the
// earlier ones lack, and those that BR has published since: a filer's own copy never overrules the SRS.
func addSatellite(register *runtime.Register, places []*satellites, name string) {
	var filings []*runtime.Filing
	var lack runtime.Reason
	for _, place := range places {
		earlier := filings
		for _, next := range place.filings[name] {
			overruled := slices.ContainsFunc(earlier, func(first *runtime.Filing) bool {
				return first.Category == next.Category && (first.Notice == next.Notice || !place.published[next.Notice])
			})
			if !overruled {
				filings = append(filings, next)
			}
		}
		if len(earlier) == 0 {
			lack = cmp.Or(lack, place.unjoined[name])
		}
	}
	if len(filings) > 0 {
		register.Filings[name] = filings
	}
	if !lack.IsZero() {
		register.MarkSatelliteIncomplete(name, lack)
	}
}

func isAdvice(item *runtime.Item) bool { return len(item.Rules) > 0 && item.Rules[0].Advice }
