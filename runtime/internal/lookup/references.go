package lookup

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lookup/builtin"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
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
	// Lack says why the table is absent, or what it lacks.
	Lack runtime.Reason `json:"gap,omitzero"`
}

// References returns each of the schema's reference tables, and where it came from.
func (l *Loader) References(ctx context.Context) (tables []*runtime.ReferenceData, origins []Origin, err error) {
	for _, reference := range l.catalogue.Schema.References {
		found, err := l.findReference(ctx, reference)
		if err != nil {
			return nil, nil, err
		}
		if found.data == nil {
			found.data = runtime.AbsentReferenceDataFor(reference, found.lack)
		}
		lack := cmp.Or(found.lack, found.data.Usable(len(reference.Columns)).Reason())
		tables = append(tables, found.data)
		origins = append(origins, Origin{Table: reference.Name, From: found.from, BuiltIn: found.builtIn, Rows: found.data.Len(), Lack: lack})
	}
	return tables, origins, nil
}

// candidate is what one place has of a reference table. Without rows it has no data, and at most the reason for that.
type candidate struct {
	data    *runtime.ReferenceData
	from    string
	builtIn bool
	lack    runtime.Reason
}

// findReference takes the table from the first database where it has rows, or else takes the built-in one or derives it.
func (l *Loader) findReference(ctx context.Context, reference *runtime.Reference) (candidate, error) {
	kept := l.library.reference(reference)
	var empty, unreadable runtime.Reason
	for _, place := range []struct {
		from *parts.Database
		memo *scan.Memo[candidate]
	}{{l.sources.Ref, &kept.ref}, {l.sources.Main, &scan.Memo[candidate]{}}, {l.sources.SRS, &kept.srs}} {
		found, err := place.memo.Get(ctx, func() (candidate, error) { return l.readFromParts(ctx, reference, place.from) })
		switch {
		case err != nil, found.data != nil:
			return found, err
		case reason.KindOf(found.lack) == reason.EmptyTable:
			empty = found.lack
		case !found.lack.IsZero():
			unreadable = found.lack
		}
	}
	if !unreadable.IsZero() {
		// A built-in or derived table would hide that the table which the user gave was not used.
		return candidate{lack: unreadable}, nil
	}
	found, err := kept.builtIn.Get(ctx, func() (candidate, error) { return builtInReference(reference) })
	if err == nil && derivations[reference] != nil {
		found, err = kept.derived.Get(ctx, func() (candidate, error) { return l.deriveFromSRS(ctx, reference) })
		if err == nil && !l.sources.SRS.HasAll(l.sources.Main) {
			found, err = l.addPublished(ctx, reference, found)
		}
	}
	if err != nil || found.data != nil {
		return found, err
	}
	found.lack = cmp.Or(found.lack, empty)
	if found.lack.IsZero() {
		found.lack, err = l.whyAbsent(ctx, reference)
	}
	return found, err
}

// whyAbsent is the reason for a table that no database has. It does not ask for the SRS if the source is that.
func (l *Loader) whyAbsent(ctx context.Context, reference *runtime.Reference) (runtime.Reason, error) {
	kind := reason.NoTable
	if reference.InSRS && len(l.sources.SRS.Parts) == 0 && l.sources.Main.Lack().IsZero() {
		notices, err := l.surveySource(ctx)
		if err != nil {
			return runtime.Reason{}, err
		}
		if notices.isSRS {
			kind = reason.NotInSRS
		}
	}
	return kind.With(reason.Facts{Table: reference.Name}), nil
}

// readFromParts reads the rows that any part of a database has. It gives no reason if no part has the table.
func (l *Loader) readFromParts(ctx context.Context, reference *runtime.Reference, from *parts.Database) (candidate, error) {
	data := runtime.NewReferenceData(reference, "")
	var origins []string
	var empty, unreadable runtime.Reason
	for _, part := range from.Parts {
		selection, err := scan.Select(ctx, part, reference.Name, reference.Columns, reference.Columns[0])
		if err != nil {
			return candidate{}, err
		}
		rowsBefore := data.Len()
		if err := l.readReference(ctx, reference, selection, data); err != nil {
			return candidate{}, err
		}
		switch {
		case data.Len() > rowsBefore:
			origins = append(origins, part.Name())
		case selection.Readable():
			empty = reason.EmptyTable.With(reason.Facts{Table: reference.Name})
		case reason.KindOf(selection.Unreadable) != reason.NoTable:
			unreadable = selection.Unreadable
		}
	}
	if data.Len() == 0 {
		return candidate{lack: cmp.Or(unreadable, empty)}, nil
	}
	// A part that is missing, or whose table cannot be read, may have further rows.
	lack := cmp.Or(unreadable, from.Lack())
	data.MarkPartialFor(lack)
	return candidate{data: data, from: strings.Join(origins, ", "), lack: lack}, nil
}

// readReference adds one part's rows to those of the parts before it.
func (l *Loader) readReference(ctx context.Context, reference *runtime.Reference, selection *scan.Selection, data *runtime.ReferenceData) error {
	keep := data.Add
	if data.Len() > 0 {
		keep = data.AddDistinct // parts mostly repeat each other's tables
	}
	var fault error
	add := func(row []runtime.Cell) {
		if fault == nil && row[0].Present() {
			fault = checkReferenceRow(selection.Source, reference, row)
			keep(row)
		}
	}
	narrowed := l.wanted.narrow(selection, reference.Columns[0])
	if err := narrowed.Rows(ctx, add); err != nil || data.Len() > 0 || narrowed == selection {
		return cmp.Or(err, fault)
	}
	// A table that lacks the names must not be taken for an empty one.
	// A server sends all that was asked for, so a few rows are tried first.
	for _, attempt := range []*scan.Selection{selection.Limit(16), selection} {
		found, err := attempt.Find(ctx, func(row []runtime.Cell) bool {
			add(row)
			return row[0].Present()
		})
		if err != nil || found {
			return cmp.Or(err, fault)
		}
	}
	return nil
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
	data := runtime.NewReferenceData(reference, "The list is built in, unofficial and dated "+builtin.Month+", so BR's may differ.")
	cells := make([]runtime.Cell, len(reference.Columns))
	for _, row := range table.Rows {
		for i, column := range reference.Columns {
			if place := slices.Index(table.Columns, column.Name); place >= 0 {
				cells[i] = scan.TextCell(row[place], column)
			} else {
				cells[i] = reason.NoBuiltInColumn.With(reason.Facts{Table: reference.Name, Column: column.Name}).UnavailableCell()
			}
		}
		data.Add(cells)
	}
	return candidate{data: data, from: "built in (" + builtin.Label + ")", builtIn: true}, nil
}
