package validation

import (
	"runtime/debug"
	"testing"
)

func TestRevision(t *testing.T) {
	for recorded, want := range map[string]string{
		"":                    "",
		"mod\tm\t(devel)\t\n": "",
		"mod\tm\tv0.1.0\t\n":  "v0.1.0",
		"mod\tm\tv0.1.0\t\nbuild\tvcs.revision=7d98dc7\nbuild\tvcs.modified=false\n": "7d98dc7",
		"mod\tm\t(devel)\t\nbuild\tvcs.revision=7d98dc7\nbuild\tvcs.modified=true\n": "7d98dc7 (modified)",
	} {
		build, err := debug.ParseBuildInfo(recorded)
		if err != nil {
			t.Fatal(err)
		}
		if got := revisionOf(build); got != want {
			t.Errorf("the revision of %q is %q, want %q", recorded, got, want)
		}
	}
}
