package store

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/store/builtin"
)

// Origin says where a reference table came from.
type Origin struct {
	Table string `json:"table"`
	// From is "" for a table that no source has.
	From string `json:"from"`
	// BuiltIn is set if srsval's own copy was used.
	BuiltIn bool `json:"-"`
	// Rows counts those that were read, which with --notice may be only the ones that matter.
	Rows int `json:"rows"`
	// Gap says why the table is absent, or what it lacks.
	Gap runtime.Reason `json:"gap,omitzero"`
}

// FindReferences says where a run would take each reference table from.
func FindReferences(ctx context.Context, sources Sources, catalogue *runtime.Catalogue, options config.Options) ([]Origin, error) {
	s := &Store{catalogue: catalogue, sources: sources, options: options, library: libraryFor(sources)}
	err := s.loadReferences(ctx)
	return s.Origins, err
}

func (s *Store) loadReferences(ctx context.Context) error {
	for _, reference := range s.catalogue.Schema.References {
		found, err := s.findReference(ctx, reference)
		if err != nil {
			return err
		}
		if found.data == nil {
			found.data = runtime.AbsentReferenceDataFor(reference, found.gap)
		}
		origin := Origin{Table: reference.Name, From: found.from, BuiltIn: found.builtIn, Rows: found.data.Len(), Gap: cmp.Or(found.gap, found.data.Usable(len(reference.Columns)).Reason())}
		s.Inputs.References, s.Origins = append(s.Inputs.References, found.data), append(s.Origins, origin)
	}
	return nil
}

// candidate is what one place has of a reference table. Without rows it has no data, and at most a gap.
type candidate struct {
	data    *runtime.ReferenceData
	from    string
	builtIn bool
	gap     runtime.Reason
}

// findReference takes the table from the first database where it has rows, or else takes the built-in one or derives it.
func (s *Store) findReference(ctx context.Context, reference *runtime.Reference) (candidate, error) {
	kept := s.library.reference(reference)
	var empty, unreadable runtime.Reason
	for _, place := range []struct {
		from *parts.Database
		memo *memo[candidate]
	}{{s.sources.Ref, &kept.ref}, {s.sources.Main, &memo[candidate]{}}, {s.sources.SRS, &kept.srs}} {
		found, err := place.memo.get(ctx, func() (candidate, error) { return s.uniteReference(ctx, reference, place.from) })
		switch {
		case err != nil, found.data != nil:
			return found, err
		case reason.KindOf(found.gap) == reason.EmptyTable:
			empty = found.gap
		case !found.gap.IsZero():
			unreadable = found.gap
		}
	}
	if !unreadable.IsZero() {
		// A stand-in would hide that the table which the user gave was not used.
		return candidate{gap: unreadable}, nil
	}
	found, err := kept.builtIn.get(ctx, func() (candidate, error) { return builtInReference(reference) })
	if err == nil && derivations[reference.Name] != nil {
		found, err = kept.derived.get(ctx, func() (candidate, error) { return s.deriveFromSRS(ctx, reference) })
		if err == nil && !s.sourceIsInSRS() {
			found, err = s.addPublished(ctx, reference, found)
		}
	}
	if err != nil || found.data != nil {
		return found, err
	}
	found.gap = cmp.Or(found.gap, empty)
	if found.gap.IsZero() {
		found.gap, err = s.whyAbsent(ctx, reference)
	}
	return found, err
}

// whyAbsent is the reason for a table that no database has. It does not ask for the SRS if the source is that.
func (s *Store) whyAbsent(ctx context.Context, reference *runtime.Reference) (runtime.Reason, error) {
	kind := reason.NoTable
	if reference.InSRS && len(s.sources.SRS.Parts) == 0 && s.sources.Main.Lack().IsZero() {
		notices, err := s.surveySource(ctx)
		if err != nil {
			return runtime.Reason{}, err
		}
		if notices.isSRS {
			kind = reason.NotInSRS
		}
	}
	return kind.With(reason.Facts{Table: reference.Name}), nil
}

// uniteReference reads the rows that any part of a database has. It gives no gap if no part has the table.
func (s *Store) uniteReference(ctx context.Context, reference *runtime.Reference, from *parts.Database) (candidate, error) {
	data := runtime.NewReferenceData(reference, "")
	var givers []string
	var empty, unreadable runtime.Reason
	for _, part := range from.Parts {
		chosen, err := choose(ctx, part, reference.Name, reference.Columns, reference.Columns[0])
		if err != nil {
			return candidate{}, err
		}
		rowsBefore := data.Len()
		if err := s.readReference(ctx, reference, chosen, data); err != nil {
			return candidate{}, err
		}
		switch {
		case data.Len() > rowsBefore:
			givers = append(givers, part.Name())
		case chosen.gap.IsZero():
			empty = reason.EmptyTable.With(reason.Facts{Table: reference.Name})
		case reason.KindOf(chosen.gap) != reason.NoTable:
			unreadable = chosen.gap
		}
	}
	if data.Len() == 0 {
		return candidate{gap: cmp.Or(unreadable, empty)}, nil
	}
	// A part that is missing, or whose table cannot be read, may have further rows.
	gap := cmp.Or(unreadable, from.Lack())
	data.MarkPartialFor(gap)
	return candidate{data: data, from: strings.Join(givers, ", "), gap: gap}, nil
}

// readReference adds one part's rows to those of the parts before it.
func (s *Store) readReference(ctx context.Context, reference *runtime.Reference, chosen *selection, data *runtime.ReferenceData) error {
	keep := data.Add
	if data.Len() > 0 {
		keep = data.AddDistinct // parts mostly repeat each other's tables
	}
	var fault error
	add := func(row []runtime.Cell) {
		if fault == nil && row[0].Present() {
			fault = checkReferenceRow(chosen.source, reference, row)
			keep(row)
		}
	}
	narrowed := s.wanted.narrow(chosen, reference.Columns[0])
	if err := narrowed.scan(ctx, add); err != nil || data.Len() > 0 || narrowed == chosen {
		return cmp.Or(err, fault)
	}
	// A table that lacks the names must not be taken for an empty one.
	err := chosen.scanOne(ctx, reference.Columns[0], add)
	return cmp.Or(err, fault)
}

// spreadsheetError matches what a formula that failed leaves in a cell.
var spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])$`)

// checkReferenceRow refuses a faulty value. No rule reports on a reference table, so it would pass for a blank.
func checkReferenceRow(from source.Source, reference *runtime.Reference, row []runtime.Cell) error {
	for i, cell := range row {
		column, fault := reference.Columns[i], ""
		switch {
		case cell.Present() && !cell.HasValue():
			fault = "is not a plain number"
		case cell.HasValue() && column.Kind == runtime.KindSymbol && strings.HasPrefix(cell.String(), "#") && spreadsheetError.MatchString(cell.String()):
			fault = "is a spreadsheet's error"
		default:
			continue
		}
		return fmt.Errorf("%s: table %s, in the row with %s %q: %s %q %s; correct it, or delete the row",
			from.Name(), reference.Name, reference.Columns[0].Name, row[0].String(), column.Name, cell.String(), fault)
	}
	return nil
}

func builtInReference(reference *runtime.Reference) (candidate, error) {
	table, err := builtin.Find(reference.Name)
	if table == nil {
		return candidate{}, err
	}
	data := runtime.NewReferenceData(reference, "The list is built in, unofficial and dated "+builtin.Month+": if BR's differs, give that one (--ref).")
	cells := make([]runtime.Cell, len(reference.Columns))
	for _, row := range table.Rows {
		for i, column := range reference.Columns {
			if place := slices.Index(table.Columns, column.Name); place >= 0 {
				cells[i] = TextCell(row[place], column)
			} else {
				cells[i] = reason.NoBuiltInColumn.With(reason.Facts{Table: reference.Name, Column: column.Name}).UnavailableCell()
			}
		}
		data.Add(cells)
	}
	return candidate{data: data, from: "built in (" + builtin.Label + ")", builtIn: true}, nil
}
