package english

import "testing"

func TestPlural(t *testing.T) {
	for singular, want := range map[string]string{
		"beam": "beams", "country": "countries", "relay": "relays", "feed assembly": "feed assemblies", "address": "addresses",
		"switch": "switches", "axis": "axes", "class of station": "classes of station", "spectrum": "spectra",
		"country or geographical area": "countries or geographical areas",
	} {
		if got := Plural(singular); got != want {
			t.Errorf("the plural of %q is %q, want %q", singular, got, want)
		}
	}
}
