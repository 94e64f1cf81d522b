package cli

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

// fccStations makes the database of 409 stations that are registered with the US FCC.
func fccStations(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "fcc.db")
	script := testenv.Shared(t, "data/fcc-to-srs")
	if printed, err := exec.Command(testenv.Program(t, "python3"), script, path).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	return path
}

func TestElevationsOfRealStations(t *testing.T) {
	got := validate(t, fccStations(t))
	flagged := len(slices.DeleteFunc(got.findings, func(f line) bool { return f.Rule != "1014/5" }))
	// 116 is the count of an independent calculation.
	if got.summary.Notices != 409 || flagged != 116 {
		t.Errorf("1014/5 flags %d of %d stations, want 116 of 409", flagged, got.summary.Notices)
	}
}

func TestAreasOfRealStations(t *testing.T) {
	flagged := slices.DeleteFunc(validate(t, fccStations(t)).findings, func(f line) bool { return f.Rule != borderRule })
	inHawaii, inAtlantic := 0, 0
	for _, finding := range flagged {
		var north, east float64
		_, err := fmt.Sscanf(finding.Message, "latitude %f, longitude %f", &north, &east)
		must(t, err)
		switch {
		case north < 23 && east < -154:
			inHawaii++
		case east > -66:
			inAtlantic++
		}
	}
	// All are filed as USA, and Hawaii is an area of its own. One longitude is mistyped.
	if len(flagged) != 25 || inHawaii != 24 || inAtlantic != 1 {
		t.Errorf("%d stations are flagged, %d in Hawaii and %d in the Atlantic; want 25, 24 and 1", len(flagged), inHawaii, inAtlantic)
	}
}
