package message

import (
	"strings"
	"testing"
)

// sentence returns one of so many characters, which are not all single bytes.
func sentence(length int) string {
	return string([]rune(strings.Repeat("é word ", length))[:length-2]) + "x."
}

func TestComposeLeavesOutOnlyWholeHints(t *testing.T) {
	const closing = "Closing."
	digits := "0." + strings.Repeat("0", 300) + "1"
	for name, c := range map[string]struct {
		main  string
		hints []string
		want  string
	}{
		"all fits exactly":     {sentence(200), []string{sentence(90)}, sentence(200) + " " + sentence(90) + " " + closing},
		"one character over":   {sentence(200), []string{sentence(91)}, sentence(200) + " " + closing},
		"the last hint first":  {sentence(200), []string{"First.", sentence(90)}, sentence(200) + " First. " + closing},
		"a word before a hint": {"It is " + digits + " m.", []string{"Hint."}, "It is 0.00000000000…000001 m. Hint. " + closing},
		"nothing helps":        {sentence(292), nil, ""},
	} {
		if got, ok := Compose(c.main, c.hints, closing); got != c.want || ok != (c.want != "") {
			t.Errorf("%s: got %q, %v, want %q", name, got, ok, c.want)
		}
	}
}

func TestCondenseLeavesOutTheLeastNeededFirst(t *testing.T) {
	long := strings.Repeat("long ", 46) + "reason"
	for want, statements := range map[string][]statement{
		"Give it: first, and second. Note.": {{main: "give it", reasons: []string{"first", "second", long}}},
		"Give it: " + long + ". Note.":      {{main: "give it", reasons: []string{long}}},
		"Give it. Note.":                    {{main: "give it"}, {main: long + long}},
		"Give it: first.":                   {{main: "give it", reasons: []string{"first"}, further: []string{long + long}}},
	} {
		if got := condense(statements, []string{"Note."}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
