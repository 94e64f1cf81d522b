package project

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

func TestAnAreaWithoutARegionIsNoted(t *testing.T) {
	p := Project{Root: t.TempDir()}
	path := filepath.Join(p.Root, areasFile)
	testenv.Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	testenv.Must(t, os.WriteFile(path, []byte("ctry,adm,name\nF,F,France\nGUF,F,Guiana\n"), 0o644))
	notes, err := p.checkAreas(&model.Model{Regulations: &runtime.Regulations{Areas: []runtime.Area{{Symbol: "F"}}}})
	testenv.Must(t, err)
	if len(notes) != 1 || !strings.Contains(notes[0].String(), "rf_ctry.csv:3: area GUF has no row in spec/regions.tsv") {
		t.Errorf("the notes are %v", notes)
	}
	if _, err := os.Stat(filepath.Join(testenv.Root(t), areasFile)); err != nil {
		t.Errorf("the list of areas has moved, so it is no longer checked: %v", err)
	}
}
