package message

import (
	"strings"

	"github.com/srsval/srsval/internal/english"
)

func each[T, U any](values []T, change func(T) U) []U {
	changed := make([]U, len(values))
	for i, value := range values {
		changed[i] = change(value)
	}
	return changed
}

// distinct drops repeats and empty texts.
func distinct(texts []string) (kept []string) {
	seen := map[string]bool{"": true}
	for _, text := range texts {
		if !seen[text] {
			seen[text], kept = true, append(kept, text)
		}
	}
	return kept
}

// closed ends an aside, as in "the gain, 50 dBi,". It is a character that no filing can show, so that finish
// never takes a value's own comma for one.
const closed = "\x00"

var punctuate = strings.NewReplacer(closed+",", ",", closed+":", ":", closed+".", ".", closed+";", ";", closed+")", ")", closed, ",")

// finish makes a sentence, in which an aside ends with a comma unless other punctuation follows.
func finish(text string) string { return punctuate.Replace(english.Sentence(text)) }
