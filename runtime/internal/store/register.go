package store

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
)

// wanted is what the earth stations refer to. Only that much of the SRS is held in memory.
type wanted struct {
	satellites map[string]bool
	// stations is nil unless the rows of other names can be skipped.
	stations map[string]bool
}

func newWanted(sources Sources, options config.Options) wanted {
	w := wanted{satellites: map[string]bool{}}
	// A library that is shared must hold the rows of other filings' names too.
	if len(options.Notices) > 0 && !options.Suggest && sources.Library == nil {
		w.stations = map[string]bool{}
	}
	return w
}

// station notes the names in a row of e_stn.
func (w wanted) station(row srs.EStn) {
	if row.SatName().HasValue() {
		w.satellites[row.SatName().String()] = true
	}
	if w.stations != nil && row.StnName().HasValue() {
		w.stations[row.StnName().String()] = true
	}
}

// narrow lets the source skip the rows that no station names, where only some notices are validated.
func (w wanted) narrow(chosen *selection, column *runtime.Column) *selection {
	switch {
	case w.stations == nil:
	case column.Name == srs.EStnStnNameColumn.Name:
		return chosen.onlyNamed(column, w.stations)
	case column.Name == srs.EStnSatNameColumn.Name:
		return chosen.onlyNamed(column, w.satellites)
	}
	return chosen
}

// loadRegister finds the filings of the wanted satellites in --srs, and then in the source.
func (s *Store) loadRegister(ctx context.Context) error {
	register := &runtime.Register{Filings: map[string][]*runtime.Filing{}}
	s.Inputs.Register = register
	if s.options.Suggest {
		s.Unfiled = map[string]bool{}
	}
	places, err := s.findSatellites(ctx)
	if err != nil {
		return err
	}
	for _, place := range places {
		// What a later place lacks does not matter once an earlier one has satellites, but one without a name may be any.
		gap := place.gap
		if register.HasSatellites {
			gap = place.unnamed
		}
		register.SetGap(runtime.RegisterFilings, cmp.Or(register.Gap(runtime.RegisterFilings), gap))
		register.HasSatellites = register.HasSatellites || place.hasSatellites
	}
	for name := range s.wanted.satellites {
		enterSatellite(register, places, name)
		if !s.options.Suggest || slices.ContainsFunc(places, func(place *satellites) bool { return place.hasName(name) }) {
			continue
		}
		s.Unfiled[name] = true
		for _, place := range places {
			for _, near := range place.near[name] {
				enterSatellite(register, places, near)
			}
		}
	}
	return nil
}

// findSatellites returns what --srs has of the wanted satellites, and what the source has.
func (s *Store) findSatellites(ctx context.Context) (places []*satellites, err error) {
	if len(s.wanted.satellites) == 0 {
		return nil, nil
	}
	own := registrar{
		from: s.sources.Main, wanted: s.wanted, mistyped: s.mistyped,
		nearNames: s.options.Suggest, allFrequencies: slices.ContainsFunc(s.catalogue.Items, isAdvice),
	}
	if len(s.sources.SRS.Parts) > 0 {
		given := own
		given.from = s.sources.SRS
		if !slices.ContainsFunc(s.sources.Main.Parts, s.sources.SRS.Has) {
			given.mistyped = nil
		}
		found, err := s.library.satellitesFor(ctx, given)
		if err != nil {
			return nil, err
		}
		places = append(places, found)
		if s.sourceIsInSRS() || s.Satellites == 0 && len(s.options.Notices) == 0 {
			return places, nil
		}
	}
	found, err := own.load(ctx)
	return append(places, found), err
}

// sourceIsInSRS reports whether --srs has every part of the source, which then adds nothing to a look-up.
func (s *Store) sourceIsInSRS() bool {
	for _, part := range s.sources.Main.Parts {
		if !s.sources.SRS.Has(part) {
			return false
		}
	}
	return true
}

// enterSatellite gives the register a satellite's filings. A later place adds those of a category that the
// earlier ones lack, and those that BR has published since: a filer's own copy never overrules the SRS.
func enterSatellite(register *runtime.Register, places []*satellites, name string) {
	var filings []*runtime.Filing
	var gap runtime.Reason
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
			gap = cmp.Or(gap, place.unjoined[name])
		}
	}
	if len(filings) > 0 {
		register.Filings[name] = filings
	}
	if !gap.IsZero() {
		register.SetSatelliteGap(name, gap)
	}
}

func isAdvice(item *runtime.Item) bool { return len(item.Rules) > 0 && item.Rules[0].Advice }

func keysOf[Value any](set map[runtime.Cell]Value) []runtime.Cell {
	return slices.Collect(maps.Keys(set))
}
