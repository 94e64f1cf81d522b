package repocheck

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// direction forbids the packages of from to import those of to. docs/maintain/architecture.md gives the reasons.
type direction struct {
	name             string
	from, exceptFrom string
	to, exceptTo     string
	// linked also forbids reaching them through other packages.
	linked bool
	// breach is an import that must be caught: the importer, and the imported.
	breach [2]string
}

const (
	jennifer = "github.com/dave/jennifer/..."
	goquery  = "github.com/PuerkitoBio/goquery"
	pdfium   = "github.com/klippa-app/go-pdfium/... github.com/tetratelabs/wazero/..."
	testOnly = `testing/... net/http/httptest github.com/chromedp/... github.com/google/go-cmp/... pgregory.net/rapid
		./internal/testenv/... ./gen/internal/specdata/spectest ./gen/internal/document/documenttest ./runtime/internal/source/access/accesstest
		./runtime/internal/report/reporttest ./runtime/internal/lab/maker ./runtime/internal/lab/bench ./runtime/internal/lab/mutation ./runtime/internal/lab/recording ./runtime/internal/lab/runtest`
)

var directions = slices.Concat(apart("source", sourceKinds), apart("report", reportFormats), []direction{
	{
		name: "what the kinds share, and what reads them, knows no kind", linked: true,
		from:   "./runtime/internal/source/sqlscan ./runtime/internal/source/meaning ./runtime/internal/source/parts ./runtime/internal/source/scan ./runtime/internal/lookup ./runtime/internal/notices ./runtime/internal/engine",
		to:     below("source", sourceKinds),
		breach: [2]string{"./runtime/internal/notices", "./runtime/internal/source/sheets"},
	},
	{
		name: "only open knows the kinds, but for what writes a database",
		from: "./...", to: below("source", sourceKinds),
		exceptFrom: below("source", sourceKinds) + " ./runtime/internal/source/open ./runtime/internal/importer ./runtime/internal/sample ./runtime/internal/lab/...",
		breach:     [2]string{"./runtime/internal/validation", "./runtime/internal/source/postgres"},
	},
	{
		name: "the generator builds without its output", linked: true,
		from: "./gen/... ./cmd/srsgen ./spec", to: "./generated/... ./runtime/...", exceptTo: "./runtime",
		breach: [2]string{"./internal/rule", "./generated/srs"},
	},
	{
		name: "only emit imports jennifer",
		from: "./...", exceptFrom: "./gen/internal/emit", to: jennifer,
		breach: [2]string{"./gen/internal/grammar", "github.com/dave/jennifer/jen"},
	},
	{
		name: "only document imports goquery",
		from: "./...", exceptFrom: "./gen/internal/document", to: goquery,
		breach: [2]string{"./gen/internal/check", goquery},
	},
	{
		name: "only the PDF reader imports PDFium",
		from: "./...", exceptFrom: "./gen/internal/document/pdf", to: pdfium,
		breach: [2]string{"./gen/internal/document", "github.com/klippa-app/go-pdfium"},
	},
	{
		name: "the validator links no PDF reader", linked: true,
		from: "./cmd/srsval ./runtime/...", to: pdfium,
		breach: [2]string{"./internal/textfile", "github.com/klippa-app/go-pdfium/webassembly"},
	},
	{
		name: "only the SQL sources import sqlx",
		from: "./...", exceptFrom: "./runtime/internal/source/sqlscan ./runtime/internal/source/sqlite ./runtime/internal/source/postgres", to: "github.com/jmoiron/sqlx/...",
		breach: [2]string{"./runtime/internal/notices", "github.com/jmoiron/sqlx"},
	},
	{
		name: "rules import only checks, rows and the vocabulary",
		from: "./generated/rules", to: "./...", exceptTo: "./runtime/extended ./generated/srs ./runtime ./internal/rule ./internal/message",
		breach: [2]string{"./generated/rules", "./runtime/internal/notices"},
	},
	{
		name: "hand-written checks know rows, and no rule or source", linked: true,
		from: "./runtime/extended", to: "./...", exceptTo: "./generated/srs ./runtime ./internal/english ./internal/lists ./runtime/internal/reason ./runtime/internal/allocation ./runtime/internal/earth/geometry ./runtime/internal/earth/outlines/...",
		breach: [2]string{"./runtime/internal/earth/geometry", "./runtime/internal/source"},
	},
	{
		name: "rows import only the vocabulary",
		from: "./generated/srs", to: "./...", exceptTo: "./runtime",
		breach: [2]string{"./generated/srs", "./runtime/extended"},
	},
	{
		name: "the vocabulary stands alone",
		from: "./runtime", to: "./...",
		breach: [2]string{"./runtime", "./internal/textfile"},
	},
	{
		name: "the Access reader knows nothing of the SRS",
		from: "./runtime/internal/source/access/jet ./runtime/internal/source/access/accesstest", to: "./...",
		breach: [2]string{"./runtime/internal/source/access/jet", "./generated/srs"},
	},
	{
		name: "a run is handed the catalogue", linked: true,
		from: "./runtime/internal/engine ./runtime/internal/validation ./runtime/internal/report/...", to: "./generated/rules ./runtime/extended",
		breach: [2]string{"./runtime/internal/notices", "./generated/rules"},
	},
	{
		name: "the validator links nothing of the generator", linked: true,
		from: "./cmd/srsval ./runtime/validator", to: "./gen/... " + jennifer + " " + goquery,
		breach: [2]string{"./runtime/internal/audit", "./gen/internal/emit"},
	},
	{
		name: "nothing for tests is shipped", linked: true,
		from: "./cmd/... ./runtime/validator ./runtime/internal/page/check", to: testOnly,
		breach: [2]string{"./runtime/internal/sample", "./runtime/internal/lab/maker"},
	},
	{
		name: "commands are wiring only",
		from: "./cmd/...", to: "./... github.com/... golang.org/... modernc.org/...", exceptTo: "./gen ./runtime/cli",
		breach: [2]string{"./cmd/srsval", "./generated/rules"},
	},
})

var (
	sourceKinds   = []string{"access", "sqlite", "postgres", "sheets"}
	reportFormats = []string{"text", "jsonl", "table", "junit", "html"}
)

// below returns the patterns of some packages under one of runtime/internal.
func below(parent string, names []string) (patterns string) {
	for _, name := range names {
		patterns += " ./runtime/internal/" + parent + "/" + name + "/..."
	}
	return patterns
}

// apart keeps each of the packages out of the others, and out of the parent that has their interface.
func apart(parent string, names []string) (walls []direction) {
	folder := "./runtime/internal/" + parent
	for i, name := range names {
		others := slices.Delete(slices.Clone(names), i, i+1)
		walls = append(walls, direction{
			name: parent + "/" + name + " stands apart", linked: true,
			from: folder + below(parent, others), to: below(parent, []string{name}),
			breach: [2]string{folder + "/" + others[0], folder + "/" + name},
		})
	}
	return walls
}

func (d direction) breaches(imports graph) (found []string) {
	for name := range imports {
		if !matches(d.from, name) || matches(d.exceptFrom, name) {
			continue
		}
		for reached, chain := range imports.chains(name) {
			if (d.linked || slices.Contains(imports[name], reached)) && matches(d.to, reached) && !matches(d.exceptTo, reached) {
				found = append(found, chain)
			}
		}
	}
	slices.Sort(found)
	return found
}

func TestImportDirections(t *testing.T) {
	imports := loadGraph(t)
	names := slices.Collect(maps.Keys(imports))
	for _, d := range directions {
		t.Run(d.name, func(t *testing.T) {
			for _, chain := range d.breaches(imports) {
				t.Error(chain)
			}

			// A direction about a package that has been renamed would hold for ever.
			for pattern := range strings.FieldsSeq(strings.Join([]string{d.from, d.exceptFrom, d.to, d.exceptTo}, " ")) {
				if pattern[0] == '.' && !slices.ContainsFunc(names, func(name string) bool { return matches(pattern, name) }) {
					t.Errorf("there is no package %s", pattern)
				}
			}

			broken, importer := maps.Clone(imports), d.breach[0]
			broken[importer] = append(slices.Clone(broken[importer]), d.breach[1])
			if d.breaches(broken) == nil {
				t.Errorf("it would go unnoticed if %s imported %s", importer, d.breach[1])
			}
		})
	}
}

func TestABrowserBuildLinksNoSQLDriver(t *testing.T) {
	for name := range strings.FieldsSeq(goOutput(t, "js", "list", "-deps", "./runtime/validator", "./runtime/internal/page/worker")) {
		if matches("github.com/jmoiron/... github.com/lib/... modernc.org/...", name) {
			t.Errorf("it links %s", name)
		}
	}
}
