package message

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
)

const (
	// Longest is the most characters that a message may have.
	Longest = english.LongestMessage
	// usual is the length above which a message gives fewer reasons. It leaves room for a closing sentence.
	usual = Longest - 60
	// longestWord is what remains of a number of very many digits, in a message that is too long.
	longestWord = 20
)

func fits(text string, most int) bool { return utf8.RuneCountInString(text) <= most }

// Compose joins a message's main text, its hints and its closing sentence, which may be "". To stay within Longest it
// abbreviates overlong words, and then leaves out whole hints, the last first. It reports whether that was enough.
func Compose(main string, hints []string, closing string) (string, bool) {
	for kept := len(hints); kept >= 0; kept-- {
		text := strings.Join(distinct(slices.Concat([]string{main}, hints[:kept], []string{closing})), " ")
		if !fits(text, Longest) {
			text = abbreviateWords(text)
		}
		if fits(text, Longest) {
			return text, true
		}
	}
	return "", false
}

func abbreviateWords(text string) string {
	return strings.Join(lists.Map(strings.Split(text, " "), func(word string) string { return english.Abbreviate(word, longestWord) }), " ")
}

// condense writes statements and their notes. If the text is long, it leaves out later faults, which the next run
// will name, then the last reasons, and only then what follows the first sentence.
func condense(statements []statement, notes []string) string {
	for {
		text := strings.Join(distinct(append(lists.Map(statements, statement.sentences), notes...)), " ")
		if fits(text, usual) || len(statements) == 0 {
			return text
		}
		first, tooLong := &statements[0], !fits(abbreviateWords(text), Longest)
		switch {
		case len(statements) > 1 && tooLong:
			statements = statements[:len(statements)-1]
		case len(first.reasons) > 1:
			first.reasons = first.reasons[:len(first.reasons)-1]
		case !tooLong:
			return text
		case len(notes) > 0:
			notes = notes[:len(notes)-1]
		case len(first.further) > 0:
			first.further = first.further[:len(first.further)-1]
		case len(first.reasons) > 0:
			first.reasons = nil
		default:
			return text
		}
	}
}
