package textfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// punctuation stands beside any word.
	punctuation = "–—‘’‚“”„«»…•·´°\u00a0"
	// strangers never stand before a letter in Western text, but are letters or half characters elsewhere.
	strangers = "£¥³¹¤¦¨¯¸¬¼¾ƒˆ˜‰"
	// maxAccents is the most accented letters that a Western word has in a row.
	maxAccents = 3
)

// word judges whether a run of letters and signs that was read as windows-1252 can be Western.
// Text in other code pages comes out as heaps of accents and signs: 北京 as ±±¾©, and Уфа as Óôà.
type word struct {
	// guessed is set once a character was read as windows-1252.
	guessed, hasASCII, foreign bool
	// accents counts the letters that are not ASCII, and inRow those since the last one that is.
	accents, inRow int
	last           rune
}

// endsWord takes [, _ and the like for letters, since they may be the second half of a character.
func endsWord(character rune) bool { return character < '@' || character == '|' }

func isSign(character rune) bool {
	return character >= utf8.RuneSelf && !unicode.IsLetter(character) && !strings.ContainsRune(punctuation, character)
}

func (w *word) add(character rune, guessed bool) {
	last := w.last
	w.guessed, w.last = w.guessed || guessed, character
	switch {
	case character < utf8.RuneSelf:
		w.hasASCII, w.inRow = true, 0
		w.foreign = w.foreign || strings.ContainsRune(strangers, last) && unicode.IsLetter(character)
	case character == utf8.RuneError, unicode.IsControl(character):
		w.foreign = true // windows-1252 has no such byte
	case strings.ContainsRune(punctuation, character):
	case isSign(character):
		w.foreign = w.foreign || isSign(last) || w.inRow > 0 && !strings.ContainsRune("®©™", character)
	default:
		w.accents, w.inRow = w.accents+1, w.inRow+1
		w.foreign = w.foreign || w.inRow > maxAccents || isSign(last) && last != '¿' && last != '¡'
	}
}

func (w *word) isForeign() bool { return w.guessed && (w.foreign || w.accents > 1 && !w.hasASCII) }
