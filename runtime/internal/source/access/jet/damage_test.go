package jet

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func wantDamage(t *testing.T, err error, page int, cause string) {
	t.Helper()
	damage, ok := errors.AsType[*DamageError](err)
	if !ok || int(damage.Page) != page || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want damage at page %d with %q", err, page, cause)
	}
}

var damages = []struct {
	name  string
	alter func(image)
	page  int
	cause string
}{
	{"zeroed data page", func(m image) { clear(m.page(secondData)) }, secondData, "blank"},
	{"retyped data page", func(m image) { m.page(secondData)[0] = 4 }, secondData, "type 4"},
	{"data page with another owner", func(m image) { m.put32(secondData, 4, 99) }, secondData, "something else"},
	{"zeroed page and a low header count", func(m image) {
		clear(m.page(secondData))
		m.put32(emissDefinition, statedRowsInImage, 1)
	}, secondData, "blank"},
	{"zeroed catalogue", func(m image) { clear(m.page(catalogueData)) }, catalogueData, "list of tables"},
	{"zeroed definition", func(m image) { clear(m.page(emissDefinition)) }, emissDefinition, "table definition"},
	{"zeroed usage map", func(m image) { clear(m.page(emissMaps)) }, emissMaps, "usage map"},
	{"zeroed bitmap page", func(m image) { clear(m.page(freeBitmap)) }, freeBitmap, "usage map"},
	{"unknown map type", func(m image) { m.page(emissMaps)[inlineMapAt] = 7 }, emissMaps, "unknown type 7"},
	{"page dropped from the map", func(m image) { m.page(emissMaps)[inlineMapAt+5] &^= 2 }, secondData, "missing from the usage map"},
	{"map past the end", func(m image) { m.put32(emissMaps, inlineMapAt+1, 1000) }, 1000, "cut off"},
	{"too many slots", func(m image) { m.put16(firstData, 12, 0xffff) }, firstData, "cannot fit"},
	{"lost slots", func(m image) { m.put16(firstData, 12, 5) }, firstData, "free space"},
	{"offset past the page", func(m image) { m.put16(firstData, 14, 0x1fff) }, firstData, "bad offset"},
	{"offset in the header", func(m image) { m.put16(firstData, 14, 0) }, firstData, "bad offset"},
	{"slot of all ones", func(m image) { m.put16(firstData, 16, 0xffff) }, firstData, "bad offset"},
	{"offset inside a row", func(m image) { m.put16(firstData, 14, m.rowStart(firstData, 0)+6) }, firstData, "claims"},
	{"text past its row", func(m image) { m.put16(firstData, 4096-7, 4000) }, firstData, "emiss.design_emi"},
	{"fixed value past its row", func(m image) { m.put16(emissDefinition, firstColumnBlock+21, 4000) }, firstData, "emiss.grp_id"},
	{"unknown column type", func(m image) { m.page(emissDefinition)[firstColumnBlock] = 0x0d }, emissDefinition, "unknown type 13"},
	{"absurd index count", func(m image) { m.put32(emissDefinition, 51, 0xffffffff) }, emissDefinition, "impossible"},
	{"definition loop", func(m image) { m.put32(emissDefinition, 4, emissDefinition) }, emissDefinition, "loop"},
	{"pointer loop", func(m image) { m.point(firstData, firstData, 0) }, firstData, "loop"},
	{"pointer past the end", func(m image) { m.point(firstData, 1000, 0) }, 1000, "cut off"},
	{"pointer to no slot", func(m image) { m.point(firstData, secondData, 200) }, secondData, "row 200"},
	{"pointer into another table", func(m image) { m.point(firstData, catalogueData, 0) }, catalogueData, "moved from page 4"},
	{"pointer to a live row", func(m image) { m.point(firstData, secondData, 0) }, firstData, "not moved"},
}

func TestDamageIsRefusedWithItsPageAndCause(t *testing.T) {
	sound := smallImage(t)
	for _, c := range damages {
		t.Run(c.name, func(t *testing.T) {
			m := slices.Clone(sound)
			c.alter(m)
			_, err := m.dump()
			wantDamage(t, err, c.page, c.cause)
		})
	}
}

func eachImage(t *testing.T, test func(*testing.T, image)) {
	t.Run("written", func(t *testing.T) { test(t, smallImage(t)) })
	for _, name := range []string{"earth-v9.mdb", "overflowTestV2000.mdb", "test2V2000.mdb", "testV2010.accdb"} {
		t.Run(name, func(t *testing.T) { test(t, must(os.ReadFile(samplePath(t, name)))) })
	}
}

func TestACutAnywhereIsRefusedOrLosesNothing(t *testing.T) {
	eachImage(t, func(t *testing.T, m image) {
		whole := must(m.open())
		for size := pageSize / 2; size < len(m); size += pageSize / 2 {
			_, err := m[:size].open()
			if damage, ok := errors.AsType[*DamageError](err); ok && damage.CutOff {
				continue
			}
			if size%pageSize != 0 || !whole.free.has(uint32(size/pageSize)) {
				t.Fatalf("cut at byte %d: got %v", size, err)
			}
			if rows, err := m[:size].dump(); err == nil && !slices.Equal(rows, must(dump(whole))) {
				t.Fatalf("cut at byte %d: read as other rows", size)
			}
		}
	})
}

func TestReservedPagesPastTheEndAreNoCut(t *testing.T) {
	for _, name := range []string{"earth-v9.mdb", "overflowTestV2000.mdb", "test2V2000.mdb", "testV2000.mdb", "testV2010.accdb",
		"delTestV2000.mdb", "delColTestV2000.mdb", "generated-types-churn.mdb", "oldDatesV2007.accdb"} {
		m := image(must(os.ReadFile(samplePath(t, name))))
		want, free := must(m.dump()), m.page(1)[m.rowStart(1, 0)+inlineBitsOffset:]
		for number := len(m) / pageSize; number < len(m)/pageSize+16; number++ {
			free[number/8] &^= 1 << (number % 8)
		}
		if got, err := m.dump(); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: %d of %d rows, %v", name, len(got), len(want), err)
		}
	}
}

func TestAZeroedPageAnywhereIsRefusedOrLosesNothing(t *testing.T) {
	eachImage(t, func(t *testing.T, sound image) {
		want, m := must(sound.dump()), slices.Clone(sound)
		for number := range len(m) / pageSize {
			clear(m.page(number))
			if rows, err := m.dump(); err == nil && !slices.Equal(rows, want) {
				t.Errorf("page %d zeroed: read as other rows", number)
			}
			copy(m.page(number), sound.page(number))
		}
	})
}

func TestAFileThatShrinksWhileOpenIsRefused(t *testing.T) {
	path := writeEmissions(t, smallRows)
	db := must(Open(path))
	defer db.Close()
	table := must(db.Table("emiss"))
	check(t, os.Truncate(path, secondData*pageSize))
	wantDamage(t, readColumns(table, 1), secondData, "shrank")
}

func TestUnreadableFilesSayWhatToDo(t *testing.T) {
	for _, c := range []struct {
		name   string
		alter  func(image) image
		want   error
		advice string
	}{
		{"empty", func(image) image { return nil }, ErrNotAccess, ""},
		{"SQLite", func(m image) image { copy(m, "SQLite format 3\x00"); return m }, ErrNotAccess, ""},
		{"Jet 3", func(m image) image { m[0x14] = 0; return m[:3*2048] }, ErrJet3, "convert"},
		{"encrypted", func(m image) image { m[0x3e]++; return m }, ErrEncrypted, "Decrypt"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "file.mdb")
			check(t, os.WriteFile(path, c.alter(smallImage(t)), 0o600))
			if _, err := Open(path); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.advice) {
				t.Errorf("got %v, want %v", err, c.want)
			}
		})
	}
}

func TestLinkedAndMissingTables(t *testing.T) {
	const typeInRow = 2 + 4 + 4 // after the column count, Id and ParentId
	for _, linkType := range []int{4, 6} {
		m := smallImage(t)
		m.put16(catalogueData, m.rowStart(catalogueData, 0)+typeInRow, linkType)
		db := must(m.open())
		if _, err := db.Table("Emiss"); !errors.Is(err, ErrLinked) || !strings.Contains(err.Error(), "emiss") {
			t.Errorf("link of type %d: got %v", linkType, err)
		}
		if _, err := db.Table("grp"); !errors.Is(err, ErrNoTable) {
			t.Errorf("missing table: got %v", err)
		}
	}
}
