package emit

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/spec"
)

// unusedForms are rules of a group's bandwidth, in forms that the present rules may not have.
var unusedForms = []string{
	`the number of emissions in the group must be at least 2`,
	`the number of assignments in the notice must be below the number of values of this item in the beam times 3`,
	`the number of times that {e_ant.emi_rcp} is "E" in the notice must be 1`,
	`the number of different values of {grp.polar_type} in the beam must be at most 1`,
	`this item must be below the highest value of {assgn.freq_mhz} in the group`,
	`for every beam of the notice (if it has any): the lowest value of {emiss.pep_max} in the beam must be below the total of this item in the beam`,
	`this item must be the same in every group of the notice`,
	`the length of {grp.polar_type} must be 1`,
	`{grp.polar_type} must contain " " or must end with "R"`,
	`{grp.polar_type} must be made only of the characters "A-Z" or "-"`,
	`this item must be within 3 of 20 log10({e_ant.gain})`,
	`this item must be within 50 per cent of {e_ant.gain}`,
	`the lesser of this item and 20 must be below the greater of {e_ant.gain} and 2`,
	`the angle between {grp.polar_ang} and this item must be below the clockwise angle from {grp.polar_ang} to this item`,
}

// presentEdition compiles spec/, which generated/srs is made from.
func presentEdition(t *testing.T) *model.Model {
	t.Helper()
	data, err := specdata.Load(spec.Files)
	if err != nil {
		t.Fatal(err)
	}
	doc, err := document.Read(filepath.Join(testenv.Root(t), rules.Catalogue.Document))
	if err != nil {
		t.Fatal(err)
	}
	return compile.Compile(doc, data).Model
}

// The program in testdata/agree holds each function against its tree. An overlay gives it the file that is written here.
func TestTheCodeOfUnusedFormsCompilesAndAgreesWithItsTree(t *testing.T) {
	t.Parallel()
	m := presentEdition(t)
	own := m.Frequency.WidthKHz
	var samples []jen.Code
	for _, sentence := range unusedForms {
		reading, err := phrasebook.Parse(sentence, phrasebook.Scope{Model: m, Self: own})
		if err != nil {
			t.Fatalf("%s: %v", sentence, err)
		}
		samples = append(samples, jen.Values(text(sentence), check(m, own.Table, reading.Expr), tree(m, own.Table, reading.Expr)))
	}
	file := newFile("main")
	file.Var().Id("samples").Op("=").Index().Id("sample").Add(lines(samples...))

	written, overlay := filepath.Join(t.TempDir(), "samples.go"), filepath.Join(t.TempDir(), "overlay.json")
	place := filepath.Join(testenv.Root(t), "gen", "internal", "emit", "testdata", "agree", "samples.go")
	replacements, _ := json.Marshal(map[string]map[string]string{"Replace": {place: written}})
	if err := errors.Join(file.Save(written), os.WriteFile(overlay, replacements, 0o644)); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.CommandContext(t.Context(), "go", "run", "-overlay", overlay, "./testdata/agree").CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
