package open

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

const (
	// maxDepth counts folders and zips inside each other.
	maxDepth = 32
	// maxItems counts the files and folders of one walk, those in zips too.
	maxItems = 200_000
)

// node is the result for one item: a unit, an error, something left out, or the children of a folder or zip.
type node struct {
	name string
	unit *unit
	// contents and hasNotices describe the unit. hasNotices is set only while splitting into filings, and in zips.
	contents   contents
	hasNotices bool
	err        error
	leftOut    []source.LeftOut
	children   []*node
}

// all returns the node and those below it.
func (n *node) all() []*node {
	nodes := []*node{n}
	for _, child := range n.children {
		nodes = append(nodes, child.all()...)
	}
	return nodes
}

// mayHoldData reports whether the node itself may hold data.
func (n *node) mayHoldData() bool {
	return n.unit != nil || n.err != nil || slices.ContainsFunc(n.leftOut, source.LeftOut.MayHoldData)
}

// walk turns locations into nodes. Every item gets one, except litter and the side files of a SQLite database.
type walk struct {
	*Opener
	// splitting closes each part once it is described, since there may be thousands.
	splitting bool
	// only, if set, makes the walk skip every other file on disk.
	only fs.FileInfo

	// folders are those visited, indexed by modification time. They stop symbolic links from causing a loop.
	folders map[int64][]fs.FileInfo
	items   int
	// err ends the whole walk.
	err error
}

// locations returns a node for each location and each match of a wildcard. The text files of one folder share one.
func (w *walk) locations(ctx context.Context, locations []string) ([]*node, error) {
	var expanded []string
	for _, location := range locations {
		if strings.Contains(location, "://") || isServer(location) || !isWildcard(location) {
			expanded = append(expanded, location)
		} else if paths := matches(location); paths != nil {
			expanded = append(expanded, paths...)
		} else {
			return nil, fmt.Errorf("%s: no file matches this wildcard", location)
		}
	}
	origin := amongLocations
	if len(expanded) == 1 {
		origin = soleLocation
	}
	var items []item
	given := map[string]bool{}
	for _, location := range expanded {
		if !given[location] {
			items = append(items, onDisk(location, origin))
		}
		given[location] = true
	}
	nodes := w.siblings(ctx, nil, items)
	return nodes, errors.Join(w.err, ctx.Err())
}

// siblings walks the members of a folder, or the locations if folder is nil.
func (w *walk) siblings(ctx context.Context, folder *item, items []item) (nodes []*node) {
	w.items += len(items)
	if w.items > maxItems && folder != nil {
		w.err = fmt.Errorf("%s: the source holds more than the limit of %d files and folders", folder.name, maxItems)
	}
	// The text files of one folder are read together, since each shows how the others write dates and numbers.
	texts, places := map[string][]item{}, map[string]int{}
	for _, it := range withoutSideFiles(items) {
		if w.err != nil || ctx.Err() != nil {
			return nil
		}
		switch {
		case w.only != nil && it.zip == nil && !it.isFolder() && !os.SameFile(w.only, it.info):
		case it.isTextTable():
			dir := filepath.Dir(it.name)
			if texts[dir] == nil {
				places[dir] = len(nodes)
				nodes = append(nodes, nil)
			}
			texts[dir] = append(texts[dir], it)
		default:
			nodes = append(nodes, w.item(ctx, it))
		}
	}
	for dir, files := range texts {
		nodes[places[dir]] = w.textFiles(ctx, folder, files)
	}
	return slices.DeleteFunc(nodes, func(n *node) bool { return n == nil })
}

// withoutSideFiles takes out each log and journal whose database is there.
func withoutSideFiles(items []item) (rest []item) {
	places := map[string]int{}
	for i, it := range items {
		places[it.name] = i
	}
	isSide := make([]bool, len(items))
	for i, it := range items {
		owner, found := places[ownerOfSideFile(it.name)]
		if !found || it.isFolder() || kindAt(items[owner]) != sqliteKind || kindAt(it) != otherKind {
			continue
		}
		isSide[i] = true
		if it.entry != nil {
			items[owner].sides = append(items[owner].sides, it.entry)
		}
	}
	for i, it := range items {
		if !isSide[i] {
			rest = append(rest, it)
		}
	}
	return rest
}

func kindAt(it item) kind {
	header, _ := it.header() // the error is met again when the item is walked
	return kindOf(header)
}

// item returns nil for litter.
func (w *walk) item(ctx context.Context, it item) *node {
	switch {
	case it.origin != inContainer && (isServer(it.path) || strings.Contains(it.path, "://")):
		return w.server(ctx, it.path)
	case it.isFolder():
		return w.folder(ctx, it)
	}
	found := w.file(ctx, it)
	if found != nil && slices.ContainsFunc(found.all(), (*node).mayHoldData) {
		w.markUsed(it)
	}
	return found
}

func (w *walk) folder(ctx context.Context, it item) *node {
	base := strings.ToLower(it.base())
	switch {
	case it.origin != soleLocation && slices.Contains(litterFolders, base):
		return nil
	case it.origin != soleLocation && slices.Contains(historyFolders, base):
		return it.leftOut(source.OtherFile, "it belongs to version control")
	case len(it.within) >= maxDepth:
		return it.leftOut(source.TooDeep, "")
	}
	if !w.markVisited(it) {
		return it.leftOut(source.Repeated, "")
	}
	return w.members(ctx, it)
}

// members walks what a folder or a zip holds.
func (w *walk) members(ctx context.Context, it item) *node {
	members, err := it.members()
	switch {
	case err != nil:
		return it.unreadable(err)
	case len(members) == 0 && !isLitter(it.name):
		return it.leftOut(source.EmptyFolder, "")
	}
	return &node{name: it.name, children: w.siblings(ctx, &it, members)}
}

// markVisited records a folder, and reports whether this is its first visit.
func (w *walk) markVisited(folder item) bool {
	if folder.entries != nil {
		return true
	}
	changed := folder.info.ModTime().UnixNano()
	if slices.ContainsFunc(w.folders[changed], func(earlier fs.FileInfo) bool { return os.SameFile(earlier, folder.info) }) {
		return false
	}
	if w.folders == nil {
		w.folders = map[int64][]fs.FileInfo{}
	}
	w.folders[changed] = append(w.folders[changed], folder.info)
	return true
}

// file classifies a file by its content first, so that a database is found under any name.
func (w *walk) file(ctx context.Context, it item) *node {
	header, err := it.header()
	kind := kindOf(header)
	isRead := kind.isDatabase() || kind == zipKind
	switch {
	case !isRead && it.origin != soleLocation && isLitter(it.name) && it.statErr == nil:
		return nil
	case err != nil:
		return it.unreadable(err)
	case isRead && it.origin == inContainer && endsIn(it.name, downloadEndings):
		return it.leftOut(source.Unreadable, "it is not finished: wait for it, or remove it")
	case kind == zipKind:
		return w.zip(ctx, it)
	case isRead:
		return w.database(ctx, it, kind)
	case it.origin == soleLocation, endsIn(it.name, databaseEndings):
		return it.failed(sheets.ExplainUnknown(it.name, header))
	}
	return w.otherFile(it, header)
}

// otherFile classifies a file that srsval cannot read by whether it may hold data.
func (w *walk) otherFile(it item, header []byte) *node {
	switch kind := kindOf(header); {
	case kind != archiveKind && endsIn(it.name, documentEndings):
		return it.leftOut(source.Document, "")
	case endsIn(it.name, bundleEndings) && kind == otherKind:
		return it.failed(sheets.ExplainUnknown(it.name, header))
	case kind == compoundKind && !endsIn(it.name, []string{".msg"}):
		return it.leftOut(source.Unsupported, sheets.ExplainUnknown(it.name, header).Error())
	case kind != otherKind, isNamedLikeData(it.name):
		return it.leftOut(source.Unsupported, "")
	case len(header) > 0 && endsIn(it.name, []string{"-wal"}):
		return it.leftOut(source.Unreadable, "it is the log of a SQLite file that is not beside it")
	case sheets.LooksLikeTable(it.asText(), w.Options):
		return it.leftOut(source.SecondCopy, "")
	case it.origin == amongLocations && !endsIn(it.name, []string{".xml"}):
		return it.failed(sheets.ExplainUnknown(it.name, header))
	}
	return it.leftOut(source.OtherFile, "")
}
