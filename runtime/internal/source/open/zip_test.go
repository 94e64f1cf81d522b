package open

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"

	"github.com/srsval/srsval/internal/testenv"
)

// files gives the content of files by name.
type files = map[string]string

var must = testenv.Must

const notices = "ntc_id\n1\n"

// zipDeclaringEntries returns a zip whose entries have no data, and say that they unpack to 30 MB each.
func zipDeclaringEntries(t *testing.T, entries int) string {
	var content bytes.Buffer
	writer := zip.NewWriter(&content)
	for i := range entries {
		_, err := writer.CreateRaw(&zip.FileHeader{Name: fmt.Sprint(i, ".db"), Method: zip.Deflate, UncompressedSize64: 30 << 20})
		must(t, err)
	}
	must(t, writer.Close())
	return content.String()
}

func TestAZipThatUnpacksToTooMuchIsRefusedUnread(t *testing.T) {
	folder := testenv.Folder(t, files{
		"a.zip": testenv.Zip(t, files{"inner.zip": zipDeclaringEntries(t, 32)}),
		"b.zip": testenv.Zip(t, files{"notice.csv": notices}),
	})
	var opener Opener
	defer opener.Close()
	filings, _, err := opener.Filings(t.Context(), folder)
	if err != nil || len(filings) != 2 {
		t.Fatalf("%d filings, %v", len(filings), err)
	}
	if _, err := opener.Filing(t.Context(), filings[0]); !strings.Contains(fmt.Sprint(err), "inner.zip: it unpacks to 960 MB, past the limit") {
		t.Errorf("got %v", err)
	}
	_, err = opener.Filing(t.Context(), filings[1])
	must(t, err)
}

func TestZipsShareTheirLimits(t *testing.T) {
	outerOf := func(size uint64) *outerZip { return &outerZip{allowance: archive.MaxExpansion * size} }
	var opener Opener
	must(t, opener.reserve(outerOf(100<<20), 8<<30)) // the whole SRS, packed 80 times
	must(t, opener.reserve(outerOf(1000), 200<<20))
	if opener.reserve(outerOf(1000), 200<<20) == nil {
		t.Error("each small zip got the spare size anew")
	}
	if opener.reserve(outerOf(1<<30), 60<<30) == nil {
		t.Error("the zips unpack to 68 GB")
	}
}

func TestZipsNestedTooDeeplyMayHoldData(t *testing.T) {
	inner := testenv.Zip(t, files{"notice.csv": notices})
	for range maxZipDepth {
		inner = testenv.Zip(t, files{"inner.zip": inner})
	}
	var opener Opener
	defer opener.Close()
	database, err := opener.Database(t.Context(), testenv.Folder(t, files{"a.zip": inner, "notice.csv": notices}))
	must(t, err)
	if len(database.LeftOut) != 1 || database.LeftOut[0].Reason != source.TooDeep || database.Complete() {
		t.Errorf("left out: %v", database.LeftOut)
	}
}

// FuzzZip checks that a zip is refused by name, or that each of its entries but litter is read or named.
func FuzzZip(f *testing.F) {
	plain := testenv.Zip(f, files{"notice.csv": notices, `a\grp.csv`: "grp_id\n1\n", "cover.pdf": "%PDF", "\x95\\.txt": "x"})
	f.Add(plain)
	f.Add("PK\x07\x08" + plain)
	f.Add(testenv.Zip(f, files{"inner.zip": plain, "../b/emiss (2).csv": "grp_id\n1\n", "__MACOSX/._a": "", "a.7z": "7z"}))
	f.Add(testenv.Zip(f, files{"notice.txt": notices, "a.db": sqliteMagic, "a.db-wal": "log"}))
	path := filepath.Join(f.TempDir(), "fuzzed")
	f.Fuzz(func(t *testing.T, content string) {
		must(t, os.WriteFile(path, []byte(content), 0o644))
		var opener Opener
		defer opener.Close()
		roots, err := (&walk{Opener: &opener}).locations(t.Context(), []string{path})
		must(t, err)
		var names []string
		for _, n := range roots[0].all() {
			if n.err != nil && !strings.HasPrefix(n.err.Error(), path) {
				t.Errorf("the error names no source: %v", n.err)
			}
			for _, item := range n.leftOut {
				names = append(names, item.Name)
			}
			switch {
			case n.unit != nil && n.unit.at.isFolder():
				names = append(names, n.unit.files...)
			case n.children == nil:
				names = append(names, n.name)
			}
		}
		zip, err := archive.Open(path)
		if err != nil {
			return
		}
		defer zip.Close()
		accounted := len(names)
		for _, entry := range zip.Entries {
			if !isLitter(entry.Path) && ownerOfSideFile(entry.Path) == "" {
				accounted--
			}
		}
		// A zip or a folder that is dealt with as a whole stands for all its entries.
		isWhole := func(name string) bool {
			return name == path || slices.ContainsFunc(zip.Entries, func(entry archive.Entry) bool {
				return strings.HasPrefix(filepath.Join(path, entry.Path), name+string(filepath.Separator))
			})
		}
		if accounted < 0 && !slices.ContainsFunc(names, isWhole) {
			t.Errorf("%d entries, but only %q", len(zip.Entries), names)
		}
	})
}

func TestAnEmptyFolderInAZipIsNamed(t *testing.T) {
	packed := testenv.Zip(t, files{"./": "", "a/": "", "a/notice.csv": notices, "a/old/": "", "__MACOSX/": ""})
	path := filepath.Join(testenv.Folder(t, files{"a.zip": packed}), "a.zip")
	var opener Opener
	defer opener.Close()
	database, err := opener.Database(t.Context(), path)
	must(t, err)
	want := []source.LeftOut{{Name: filepath.Join(path, "a", "old"), Reason: source.EmptyFolder}}
	if !slices.Equal(database.LeftOut, want) || !database.Complete() {
		t.Errorf("left out %v, want %v", database.LeftOut, want)
	}
}
