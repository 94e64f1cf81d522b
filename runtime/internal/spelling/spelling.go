// Package spelling finds the names that a misspelt one may stand for.
package spelling

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Index is a set of names. The zero Index is empty. A look-up takes the same time whatever their number.
type Index struct{ names map[string][]string }

// Add adds a name.
func (x *Index) Add(name string) { x.AddAs(name, name) }

// AddAs adds a name that is found under another spelling.
func (x *Index) AddAs(spelling, name string) {
	if x.names == nil {
		x.names = map[string][]string{}
	}
	if key := foldLookalikes(normalize(spelling)); key != "" && !slices.Contains(x.names[key], name) {
		x.names[key] = append(x.names[key], name)
	}
}

// Alike returns the names that differ from the text only in case, accents, spaces and punctuation, or by O for 0 and I for 1.
func (x *Index) Alike(text string) []string {
	return slices.Sorted(slices.Values(x.names[foldLookalikes(normalize(text))]))
}

// A short name is one slip away from many others, and a very long text is no name.
const (
	shortestToEdit = 5
	longestToEdit  = 64
)

// Near returns the names that are Alike but for one character that is added, lost or wrong, or two
// that are swapped. They may be other names, as SITE 2 is beside SITE 1.
func (x *Index) Near(text string) (near []string) {
	plain := []rune(normalize(text))
	if len(x.names) == 0 || len(plain) < shortestToEdit || len(plain) > longestToEdit {
		return nil
	}
	key := []rune(foldLookalikes(string(plain)))
	var spelt []byte
	try := func(before []rune, after []rune, between ...rune) {
		spelt = spelt[:0]
		for _, part := range [...][]rune{before, between, after} {
			for _, r := range part {
				spelt = utf8.AppendRune(spelt, r)
			}
		}
		if names := x.names[string(spelt)]; names != nil && string(spelt) != string(key) {
			near = append(near, names...)
		}
	}
	for i := range len(key) + 1 {
		for _, letter := range foldedAlphabet {
			try(key[:i], key[i:], letter)
			if i < len(key) {
				try(key[:i], key[i+1:], letter)
			}
		}
		if i < len(key) {
			try(key[:i], key[i+1:])
		}
		if i+1 < len(key) {
			try(key[:i], key[i+2:], key[i+1], key[i])
		}
	}
	slices.Sort(near)
	return slices.Compact(near)
}

// IsSlipOf reports whether a text is a name, however short, written Alike or with one slip in its letters.
func IsSlipOf(text, name string) bool {
	a, b := foldLookalikes(normalize(text)), foldLookalikes(normalize(name))
	return a == b || digits(text) == digits(name) && IsOneSlipApart(a, b)
}

// IsOneSlipApart reports whether two texts differ by one character that is added, lost or wrong, or by two that are swapped.
func IsOneSlipApart(a, b string) bool {
	if a == b {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a) <= 1 && len(b) <= 1
}

var (
	foldLookalikes = strings.NewReplacer("O", "0", "I", "1").Replace
	foldedAlphabet = foldLookalikes("ABCDEFGHIJKLMNOPQRSTUVWXYZ23456789")
)

// normalize keeps the letters and digits, in upper case and without accents.
func normalize(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToUpper(r)
	}, norm.NFD.String(text))
}

// digits counts each digit of a text.
func digits(text string) (counts [10]int) {
	for _, r := range text {
		if '0' <= r && r <= '9' {
			counts[r-'0']++
		}
	}
	return counts
}
