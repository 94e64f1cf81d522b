package specdata

import (
	"slices"
	"testing"
)

func TestAsidesOfTheFirstReleaseArePinnedAndOwnOnesKept(t *testing.T) {
	glossary := Glossary{Asides: []string{"for space plans", "as agreed in Geneva"}}
	if err := migrateGlossary(&glossary); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(glossary.Asides, []string{"as agreed in Geneva"}) {
		t.Errorf("left unpinned: %q", glossary.Asides)
	}
	if len(glossary.Pinned) != 1 || !slices.Equal(glossary.Pinned[0].Items, []string{"notice.plan_id", "notice.ntwk_pack"}) {
		t.Errorf("pinned: %v", glossary.Pinned)
	}
}
