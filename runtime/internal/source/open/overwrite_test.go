package open

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

func TestAZipInASourceIsProtectedIfItMayHoldData(t *testing.T) {
	folder := testenv.Folder(t, files{
		"notice.csv":  notices,
		"tables.zip":  testenv.Zip(t, files{"grp.csv": "grp_id\n1\n"}),
		"archive.zip": testenv.Zip(t, files{"annex/filing.7z": "7z\xbc\xaf\x27\x1c"}),
		"letters.zip": testenv.Zip(t, files{"cover.pdf": "%PDF"}),
	})
	for name, want := range map[string]bool{"tables.zip": true, "archive.zip": true, "letters.zip": false} {
		if got := WouldChange(t.Context(), folder, filepath.Join(folder, name)); got != want {
			t.Errorf("writing %s would change the source: %v, want %v", name, got, want)
		}
	}
}
