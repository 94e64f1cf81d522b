// Package lookup loads what rules look up beyond the notice: the reference tables, and the filings of the
// satellites that the earth stations name.
package lookup

import (
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Sources is the databases of a run.
type Sources struct {
	// Main holds the notices to validate.
	Main *parts.Database
	// SRS is where satellite filings and target notices are. If it has no part, they are in Main.
	SRS *parts.Database
	// Ref is asked first for each reference table.
	Ref *parts.Database
	// Beside, if set, holds further notices that are not validated, but may have rows in Main.
	Beside *parts.Database
	// Library, if set, is shared with other filings. Main need then not have every notice that is asked for.
	Library *Library
}

// OfTargets returns the database in which targets are looked up.
func (s Sources) OfTargets() *parts.Database {
	if len(s.SRS.Parts) > 0 {
		return s.SRS
	}
	return s.Main
}

// Loader loads the look-ups of one source.
type Loader struct {
	sources   Sources
	catalogue *runtime.Catalogue
	library   *Library
	nearNames bool
	// mutex guards wanted while the stations are read.
	mutex  sync.Mutex
	wanted wanted
	// ownNotices is read when the first reference table is derived from the source.
	ownNotices scan.Memo[*noticeSurvey]
}

// NewLoader returns a loader. With Options.Suggest, it also loads what a respelt name needs.
func NewLoader(sources Sources, catalogue *runtime.Catalogue, options config.Options) *Loader {
	l := &Loader{sources: sources, catalogue: catalogue, library: sources.Library, nearNames: options.Suggest}
	l.wanted.satellites = map[string]bool{}
	// A shared library must hold the rows of other filings' names too.
	if len(options.Notices) > 0 && !l.nearNames && l.library == nil {
		l.wanted.stations = map[string]bool{}
	}
	// A filing that is a part of --srs gets a library of its own, since it must not confirm itself.
	if l.library == nil || sources.SRS.HasAny(sources.Main) {
		l.library = NewLibrary()
	}
	return l
}

// wanted is what the earth stations refer to. Only that much of the SRS is held in memory.
type wanted struct {
	satellites map[string]bool
	// stations is nil unless the rows of other names can be skipped.
	stations map[string]bool
}

// Want notes the names in a row of e_stn. All calls must come before Register and, with Options.Notices, before References.
func (l *Loader) Want(station, satellite runtime.Cell) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if satellite.HasValue() {
		l.wanted.satellites[satellite.String()] = true
	}
	if l.wanted.stations != nil && station.HasValue() {
		l.wanted.stations[station.String()] = true
	}
}

// narrow lets the source skip the rows that no station names, where only some notices are validated.
func (w wanted) narrow(selection *scan.Selection, column *runtime.Column) *scan.Selection {
	switch {
	case w.stations == nil:
	case column.Name == srs.EStnStnNameColumn.Name:
		return selection.OnlyNames(column, w.stations)
	case column.Name == srs.EStnSatNameColumn.Name:
		return selection.OnlyNames(column, w.satellites)
	}
	return selection
}
