package english

import "unicode/utf8"

// LongestValue is how much of a filed text a message shows. It is a little more than any name that BR's database can hold.
const LongestValue = 32

// Abbreviate returns a text of at most so many characters. A longer one keeps its start and its end, around an ellipsis.
func Abbreviate(text string, most int) string {
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	characters, end := []rune(text), most/3
	return string(characters[:most-end-1]) + "…" + string(characters[len(characters)-end:])
}
