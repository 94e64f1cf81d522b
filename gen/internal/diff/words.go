package diff

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/internal/lists"
)

// changedValues describes how two texts' numbers and symbols differ.
func changedValues(before, after string) (details []string) {
	old, now := pairing.Values(before), pairing.Values(after)
	if len(old) != len(now) {
		return membership("values", old, now)
	}
	for i := range old {
		if detail := arrow(old[i], now[i]); old[i] != now[i] && !slices.Contains(details, detail) {
			details = append(details, detail)
		}
	}
	return details
}

// membership describes what a list has gained and lost.
func membership(name string, before, after []string) (details []string) {
	if gained := lists.Without(after, before); len(gained) > 0 {
		details = append(details, name+" added "+strings.Join(gained, " "))
	}
	if lost := lists.Without(before, after); len(lost) > 0 {
		details = append(details, name+" removed "+strings.Join(lost, " "))
	}
	return details
}

// changedWords quotes the stretch from the first word that differs to the last.
func changedWords(before, after string) string {
	old, now := strings.Fields(before), strings.Fields(after)
	for len(old) > 0 && len(now) > 0 && old[0] == now[0] {
		old, now = old[1:], now[1:]
	}
	for len(old) > 0 && len(now) > 0 && old[len(old)-1] == now[len(now)-1] {
		old, now = old[:len(old)-1], now[:len(now)-1]
	}
	return "[" + strings.Join(old, " ") + "] -> [" + strings.Join(now, " ") + "]"
}

// compareTexts judges two different texts that are not compiled.
func compareTexts(before, after string) (Kind, []string) {
	if details := changedValues(before, after); details != nil && grammar.SameWording(before, after) {
		return Meaning, details
	}
	return Unverified, []string{changedWords(before, after)}
}
