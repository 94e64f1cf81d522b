package textfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// punctuation may occur beside any word.
	punctuation = "–—‘’‚“”„«»…•·´°\u00a0"
	// neverBeforeLetter are signs that no letter follows in Western text. In other code pages they are letters or lead bytes.
	neverBeforeLetter = "£¥³¹¤¦¨¯¸¬¼¾ƒˆ˜‰"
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

// endsWord does not count [, _ and the like as separators, because they may be the second byte of a character.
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
		w.foreign = w.foreign || strings.ContainsRune(neverBeforeLetter, last) && unicode.IsLetter(character)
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
