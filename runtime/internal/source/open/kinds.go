package open

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source/access/jet"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// kind is what a file holds, as its first bytes tell.
type kind uint8

const (
	otherKind kind = iota
	accessKind
	sqliteKind
	zipKind
	// archiveKind is an archive or a dump that srsval cannot read.
	archiveKind
	// compoundKind is an old Office file, or an encrypted new one.
	compoundKind
)

// headerSize is enough to include the signature of a tar file.
const headerSize = 512

const sqliteMagic = "SQLite format 3\x00"

// archiveMagics start 7-Zip, RAR, gzip, bzip2, xz, Zstandard and cabinet files, and PostgreSQL's dumps.
var archiveMagics = []string{"7z\xbc\xaf\x27\x1c", "Rar!\x1a", "\x1f\x8b", "BZh9", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "MSCF\x00", "PGDMP"}

func kindOf(header []byte) kind {
	starts := func(magic string) bool { return bytes.HasPrefix(header, []byte(magic)) }
	const tarMarkAt = 257
	switch {
	case starts(sqliteMagic):
		return sqliteKind
	case jet.Sniff(header):
		return accessKind
	case archive.Sniff(header):
		return zipKind
	case starts(sheets.CompoundMagic):
		return compoundKind
	case slices.ContainsFunc(archiveMagics, starts), len(header) > tarMarkAt && bytes.HasPrefix(header[tarMarkAt:], []byte("ustar")):
		return archiveKind
	}
	return otherKind
}

func (k kind) isDatabase() bool { return k == accessKind || k == sqliteKind }

// These names and endings classify a file whose content is of no kind that srsval reads.
var (
	databaseEndings = strings.Fields(".mdb .accdb .itu .db .sqlite .sqlite3")
	bundleEndings   = strings.Fields(".zip .xlsx .xlsm")
	// unsupportedEndings are of other archives, workbooks and dumps, of saved mail, and of encrypted files.
	unsupportedEndings = strings.Fields(".7z .rar .gz .tgz .tar .bz2 .xz .zst .cab .zipx .z01 .001 .iso .xls .xlsb .ods .fods .sql .dump .dbf .msg .eml .gpg .pgp")
	documentEndings    = strings.Fields(".pdf .doc .dot .rtf .ppt .vsd .md .html .htm .jsonl .toml .log .png .jpg .jpeg .gif .tif .tiff .bmp .svg .gxt")
	// sideEndings are of the files that SQLite keeps beside a database.
	sideEndings = strings.Fields("-wal -shm -journal")
	// downloadEndings are of files that are still being written.
	downloadEndings = strings.Fields(".part .crdownload")

	litterNames   = strings.Fields("thumbs.db ehthumbs.db desktop.ini .ds_store .localized .directory")
	litterFolders = []string{".spotlight-v100", ".fseventsd", ".trashes", ".temporaryitems", "$recycle.bin", "system volume information"}
	// historyFolders belong to version control.
	historyFolders = strings.Fields(".git .svn .hg")
)

func endsIn(name string, endings []string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// isLitter reports whether the name is one that operating systems and Office leave beside a user's files.
func isLitter(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	hasPrefix := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	return slices.Contains(litterNames, name) || slices.ContainsFunc([]string{"._", "~$", ".~lock."}, hasPrefix) ||
		endsIn(name, []string{".ldb", ".laccdb"}) || slices.Contains(strings.Split(filepath.ToSlash(path), "/"), "__MACOSX")
}

// ownerOfSideFile returns the database that a SQLite log or journal of this name belongs to, or "".
func ownerOfSideFile(name string) string {
	for _, ending := range sideEndings {
		if owner, isSide := strings.CutSuffix(name, ending); isSide {
			return owner
		}
	}
	return ""
}

// isNamedLikeData reports whether the name is that of an archive, a workbook, a dump, or a backup such as filing.mdb.bak.
func isNamedLikeData(path string) bool {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	return endsIn(path, unsupportedEndings) || endsIn(path, bundleEndings) || endsIn(stem, databaseEndings)
}
