package cli

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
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

func TestHorizonsOfRealStations(t *testing.T) {
	got := validate(t, fccStations(t), "--advice")
	// 59 is the count of an independent calculation.
	if flagged := len(slices.DeleteFunc(got.findings, func(f line) bool { return f.Rule != "advice/below-horizon" })); flagged != 59 {
		t.Errorf("advice/below-horizon flags %d stations, want 59", flagged)
	}
}

func TestAreasOfRealStations(t *testing.T) {
	flagged := slices.DeleteFunc(validate(t, fccStations(t)).findings, func(f line) bool { return f.Rule != cases.BorderRule })
	inHawaii, inAtlantic := 0, 0
	for _, finding := range flagged {
		var north, west float64
		_, err := fmt.Sscanf(finding.Message, "The station, at %f N, %f W", &north, &west)
		must(t, err)
		switch {
		case north < 23 && west > 154:
			inHawaii++
		case west < 66:
			inAtlantic++
		}
	}
	// All are filed as USA, and Hawaii is an area of its own. One longitude is mistyped.
	if len(flagged) != 25 || inHawaii != 24 || inAtlantic != 1 {
		t.Errorf("%d stations are flagged, %d in Hawaii and %d in the Atlantic; want 25, 24 and 1", len(flagged), inHawaii, inAtlantic)
	}
}

// BR numbered and published these stations, so a fatal finding on one is wrong.
func TestStationsOfARealCircular(t *testing.T) {
	rows := contentOf(t, testenv.Shared(t, "data/ific3074-stations.sql"))
	layout := contentOf(t, testenv.Shared(t, "data/schema-v10.sql"))
	inserts := slices.DeleteFunc(slices.Collect(strings.Lines(string(rows))), func(line string) bool { return !strings.HasPrefix(line, "insert") })
	for name, script := range map[string]string{"in their own tables": string(rows), "in a real file's columns": string(layout) + strings.Join(inserts, "")} {
		t.Run(name, func(t *testing.T) {
			path := runtest.SQLite(t, script)
			fatal := func(flags ...string) (rules []string) {
				got := validate(t, path, append(flags, "--as-of", "2026-07-01")...)
				if got.summary.Notices != 3 || got.reasonFor("20/2") != "" || got.reasonFor("1021/2") != "" {
					t.Errorf("want 3 notices, read as version 10: %+v", got.summary)
				}
				for _, finding := range got.findings {
					if finding.Severity == "F" {
						rules = append(rules, finding.Rule)
					}
				}
				return rules
			}
			if got := fatal(); got != nil {
				t.Errorf("fatal findings %v, want none", got)
			}
			for _, finding := range validate(t, path, "--advice", "--as-of", "2026-07-01").findings {
				if strings.HasPrefix(finding.Rule, "advice/") {
					t.Errorf("want no advice, got %s: %s", finding.Rule, finding.Message)
				}
			}
			if got := fatal("--as-printed"); !slices.Equal(got, []string{"1/6.2", "1/6.2", "1/6.2"}) {
				t.Errorf("fatal findings as printed %v, want three of 1/6.2", got)
			}
		})
	}
}
