package specdata

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/spec"
)

func TestAsidesOfTheFirstReleaseArePinnedAndOwnOnesKept(t *testing.T) {
	folder := fstest.MapFS{GlossaryFile: {Data: []byte("format = 1\nasides = ['for space plans', 'as agreed in Geneva']")}}
	var glossary Glossary
	testenv.Must(t, loadGlossary(folder, &glossary))
	if !slices.Equal(glossary.Asides, []string{"as agreed in Geneva"}) {
		t.Errorf("left unpinned: %q", glossary.Asides)
	}
	if len(glossary.Pinned) != 1 || !slices.Equal(glossary.Pinned[0].Items, []string{"notice.plan_id", "notice.ntwk_pack"}) {
		t.Errorf("pinned: %v", glossary.Pinned)
	}
}

func TestAReleasedLayoutIsCompletedToTodays(t *testing.T) {
	var today, released Layout
	testenv.Must(t, loadLayout(spec.Files, &today))
	testenv.Must(t, loadLayout(os.DirFS(filepath.Join(testenv.Root(t), "testdata", "released", "0.1.0", "spec")), &released))
	if !released.Completed || !reflect.DeepEqual(released.Consulted, today.Consulted) {
		t.Errorf("the consulted tables are\n%+v\nwant\n%+v", released.Consulted, today.Consulted)
	}
	// An edition may add reference tables after these.
	for i, got := range released.References {
		if want := today.References[i]; !reflect.DeepEqual(got, want) {
			t.Errorf("a reference table is\n%+v\nwant\n%+v", got, want)
		}
	}
}
