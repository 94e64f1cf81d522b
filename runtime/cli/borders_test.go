package cli

import (
	"fmt"
	"slices"
	"testing"
)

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
