package spelling

import (
	"strings"
	"testing"
)

func TestLookUps(t *testing.T) {
	var names Index
	for _, name := range []string{"EXEMPLAR-10E", "EXEMPLAR-10W", "SÃO TOMÉ", "SITE 1", "KUP"} {
		names.Add(name)
	}
	for _, c := range []struct{ text, alike, near string }{
		{"exemplar 1Oe", "EXEMPLAR-10E", "EXEMPLAR-10W"},
		{"Sao-Tome", "SÃO TOMÉ", ""},
		{"SAO TME", "", "SÃO TOMÉ"},
		{"EXEMPLAR-10", "", "EXEMPLAR-10E,EXEMPLAR-10W"},
		{"EXEMPLAR-01E", "", "EXEMPLAR-10E"},
		{"EXEMPLLAR-10W", "", "EXEMPLAR-10W"},
		{"SITE 2", "", "SITE 1"},
		{"SITE 11", "", "SITE 1"},
		{"KUB", "", ""},
		{"--", "", ""},
	} {
		if alike, near := strings.Join(names.Alike(c.text), ","), strings.Join(names.Near(c.text), ","); alike != c.alike || near != c.near {
			t.Errorf("%q is like %q and near %q, want %q and %q", c.text, alike, near, c.alike, c.near)
		}
	}
}

func TestSlipsInShortNames(t *testing.T) {
	for text, want := range map[string]bool{"ku-p": true, "KUPP": true, "KPU": true, "KP": true, "KUB": true, "KUP2": false, "KDN": false} {
		if got := IsSlipOf(text, "KUP"); got != want {
			t.Errorf("%q is a slip of KUP: %t, want %t", text, got, want)
		}
	}
}
