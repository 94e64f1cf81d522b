package open

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// unit is a part that is not yet open: a database, a workbook, the text files of a folder, or a server.
type unit struct {
	open func(context.Context, source.Options) (source.Source, contents, error)
	// at is its file or its folder. A server and loose text files have none.
	at item
	// location is set for a server.
	location string
	// files names the text files or the workbook, and is nil for a database.
	files []string
}

// contents describes an opened unit.
type contents struct {
	// tables are those that a run can use.
	tables []string
	links  []access.Link
	// Account has the unit's other tables, and what an import recorded as missing.
	source.Account
	isGIMS bool
}

// isSame compares units on disk by their files, and servers and loose text files by their names. A unit in a zip
// equals only itself.
func (u *unit) isSame(other *unit) bool {
	sameBase := func(a, b string) bool { return filepath.Base(a) == filepath.Base(b) }
	switch {
	case u == other:
		return true
	case u.at.info == nil || other.at.info == nil:
		return u.at.name == "" && other.at.name == "" && u.location == other.location && slices.Equal(u.files, other.files)
	}
	return os.SameFile(u.at.info, other.at.info) && (!u.at.isFolder() || slices.EqualFunc(u.files, other.files, sameBase))
}

// describe opens a unit to learn what it holds.
func (w *walk) describe(ctx context.Context, name string, u *unit) *node {
	opener := w.Opener
	if w.splitting {
		opener = &Opener{Options: w.Options}
		opener.Options.Assumptions = nil // they are noted when the filing is opened
		defer opener.Close()
	}
	opened, err := opener.part(ctx, u)
	if err != nil {
		return &node{name: name, err: err}
	}
	found := &node{name: name, unit: u, contents: opened.contents, leftOut: opened.contents.LeftOut}
	if u.location != "" {
		found.name = opened.Name()
	}
	// A zip's nodes are cached, and a later walk may split them.
	if w.splitting || u.at.zip != nil {
		hasNotices, err := parts.HasRows(ctx, opened, "notice")
		found.hasNotices = hasNotices || err != nil // the error is the filing's, when it is read
	}
	return found
}

// leaveOutWhole leaves out an opened part, and still lists each of its tables that may hold data.
func leaveOutWhole(it item, described *node, reason source.Reason) *node {
	whole := it.leftOut(reason, "")
	for _, table := range described.leftOut {
		if table.MayHoldData() {
			whole.leftOut = append(whole.leftOut, table)
		}
	}
	return whole
}

func (w *walk) server(ctx context.Context, location string) *node {
	name := HidePasswords(location, []string{location})
	if !isServer(location) {
		scheme, _, _ := strings.Cut(location, "://")
		return &node{name: name, err: fmt.Errorf("%s:// is not a kind of source: give a file or a postgres:// URL", scheme)}
	}
	return w.describe(ctx, name, &unit{location: location, open: func(ctx context.Context, options source.Options) (source.Source, contents, error) {
		database, err := openServer(ctx, location, options)
		if err != nil {
			return nil, contents{}, err
		}
		var held contents
		held.Account, err = source.ReadAccount(ctx, database)
		if err != nil {
			return nil, contents{}, errors.Join(err, database.Close())
		}
		if lister, lists := database.(interface{ LeftOut() []source.LeftOut }); lists {
			held.LeftOut = append(held.LeftOut, lister.LeftOut()...)
		}
		return meaning.OfDatabase(database, options), held, nil
	}})
}

func (w *walk) database(ctx context.Context, it item, kind kind) *node {
	it, err := w.unpack(ctx, it)
	if err != nil {
		return it.failed(err)
	}
	found := w.describe(ctx, it.name, &unit{at: it, open: func(ctx context.Context, options source.Options) (source.Source, contents, error) {
		return openDatabase(ctx, it, kind, options)
	}})
	linksToTable := slices.ContainsFunc(found.contents.links, func(link access.Link) bool { return meaning.IsTable(link.Table) })
	switch {
	case found.err != nil:
		return found
	case found.contents.isGIMS && it.origin != soleLocation:
		return leaveOutWhole(it, found, source.Diagrams)
	case found.contents.tables == nil && !linksToTable && it.origin == inContainer:
		return leaveOutWhole(it, found, source.Unrelated)
	}
	return found
}

func openDatabase(ctx context.Context, it item, kind kind, options source.Options) (source.Source, contents, error) {
	var database source.Database
	var links []access.Link
	var err error
	if kind == accessKind {
		database, links, err = access.Open(it.path, it.name)
	} else {
		database, err = openSQLite(ctx, it.path, it.name, options)
	}
	if err != nil {
		return nil, contents{}, it.explain(err)
	}
	held, err := listTables(ctx, database)
	if err != nil {
		return nil, contents{}, errors.Join(err, database.Close())
	}
	held.links = links
	return meaning.OfDatabase(database, options), held, nil
}

func listTables(ctx context.Context, database source.Database) (held contents, err error) {
	held.Account, err = source.ReadAccount(ctx, database)
	if err != nil {
		return held, err
	}
	names := database.TableNames()
	for _, table := range names {
		switch {
		case slices.Contains(meaning.Tables(), table):
			held.tables = append(held.tables, table)
		case table != source.AccountTable && !strings.HasPrefix(table, "sqlite_"):
			held.LeftOut = append(held.LeftOut, source.LeftOut{Name: database.Name() + ": table " + table, Reason: reasonForTable(ctx, database, table)})
		}
	}
	// A GIMS file has a notice table too, so it is recognised by its diagrams.
	hasDiagrams := slices.Contains(names, "diagram") || slices.Contains(names, "ngeo_diag")
	hasData := slices.ContainsFunc(held.tables, func(table string) bool { return table != "notice" && !meaning.IsLookUp(table) })
	held.isGIMS = hasDiagrams && !hasData && hasOnlySatellites(ctx, database)
	return held, nil
}

func reasonForTable(ctx context.Context, database source.Source, table string) source.Reason {
	if !sheets.IsNamedLikeCopy(table) {
		return source.UnusedTable
	}
	if hasRows, err := parts.HasRows(ctx, database, table); hasRows || err != nil {
		return source.SecondCopy
	}
	return source.UnusedTable
}

// hasOnlySatellites reports whether no notice has the type of an earth station.
func hasOnlySatellites(ctx context.Context, database source.Source) bool {
	columns, err := database.Columns(ctx, "notice")
	if !slices.Contains(columns, "ntc_type") {
		return err == nil
	}
	err = database.Scan(ctx, source.Query{Table: "notice", Columns: []string{"ntc_type"}}, func(values []source.Value) error {
		if values[0].Kind == source.Text && strings.ContainsAny(string(values[0].Text), "STRstr") {
			return errors.New("an earth station")
		}
		return nil
	})
	return err == nil
}

func (w *walk) workbook(ctx context.Context, it item) *node {
	found := w.describe(ctx, it.name, &unit{at: it, files: []string{it.name}, open: func(_ context.Context, options source.Options) (source.Source, contents, error) {
		book, held, err := sheets.OpenWorkbook(it.path, it.name, options)
		if err != nil {
			return nil, contents{}, it.explain(err)
		}
		return book, contentsOf(held), nil
	}})
	switch {
	case found.err != nil, len(found.contents.tables) > 0, it.origin == soleLocation:
		return found
	case slices.ContainsFunc(found.leftOut, func(sheet source.LeftOut) bool { return sheet.Reason == source.EarlierReport }):
		return leaveOutWhole(it, found, source.EarlierReport)
	}
	return leaveOutWhole(it, found, source.Unrelated)
}

func contentsOf(held sheets.Contents) contents {
	return contents{tables: held.Tables, Account: source.Account{LeftOut: held.LeftOut}}
}

// textFiles makes one part of text files. folder is nil where the user named each file.
func (w *walk) textFiles(ctx context.Context, folder *item, items []item) *node {
	u := &unit{}
	var files []sheets.File
	for _, it := range items {
		files, u.files = append(files, it.asText()), append(u.files, it.name)
	}
	name := strings.Join(u.files, ", ")
	if folder != nil {
		u.at, name = *folder, folder.name
	}
	u.open = func(_ context.Context, options source.Options) (source.Source, contents, error) {
		tables, held := sheets.OpenFiles(u.at.name, files, options)
		return tables, contentsOf(held), nil
	}
	found := w.describe(ctx, name, u)
	for _, it := range items {
		if !slices.ContainsFunc(found.leftOut, func(file source.LeftOut) bool { return file.Name == it.name && !file.MayHoldData() }) {
			w.markUsed(it)
		}
	}
	switch {
	case len(found.contents.tables) > 0:
		return found
	case items[0].origin == soleLocation:
		return items[0].failed(fmt.Errorf("a CSV file holds one table and must be named for it, such as rf_sat.csv; for a filing, %w that has notice.csv, e_stn.csv and the others", source.ErrGiveFolder))
	}
	return &node{name: name, leftOut: found.leftOut}
}
