package specdata

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/spec"
)

func TestAReleasedLayoutIsCompletedToTodays(t *testing.T) {
	var today, released Layout
	if err := loadLayout(spec.Files, &today); err != nil {
		t.Fatal(err)
	}
	if err := loadLayout(os.DirFS(filepath.Join(testenv.Root(t), "testdata", "released", "0.1.0", "spec")), &released); err != nil {
		t.Fatal(err)
	}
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
