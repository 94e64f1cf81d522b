package specdata

import (
	"testing"
	"testing/fstest"
)

func TestAFileThatMarksNoAngleTakesTheBuiltInMarks(t *testing.T) {
	const older = `format = 1
[field."e_stn.long_nom"]
unit = "degrees"
[field."e_stn.elev_min"]
unit = "degrees"
`
	for text, want := range map[string][2]bool{older: {true, false}, older + "circular = true\n": {false, true}} {
		var fields Fields
		if err := loadFields(fstest.MapFS{FieldsFile: {Data: []byte(text)}}, &fields); err != nil {
			t.Fatal(err)
		}
		if got := [2]bool{fields.ByName["e_stn.long_nom"].Circular, fields.ByName["e_stn.elev_min"].Circular}; got != want {
			t.Errorf("%sgives the marks %v, want %v", text, got, want)
		}
	}
}

func TestAFileWithoutRolesTakesTheBuiltInOnes(t *testing.T) {
	const older = "format = 1\n[field.\"provn.agree_st\"]\n[field.\"emiss.pep_min\"]\n"
	var fields Fields
	if err := loadFields(fstest.MapFS{FieldsFile: {Data: []byte(older)}}, &fields); err != nil {
		t.Fatal(err)
	}
	if role, end := fields.ByName["provn.agree_st"].Role, fields.ByName["emiss.pep_min"].UpTo; role != "fact" || end != "pep_max" {
		t.Errorf("an agreement has the role %q, and the minimum power goes up to %q", role, end)
	}
}
