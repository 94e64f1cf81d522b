package meaning

import (
	"bytes"

	"github.com/srsval/srsval/runtime/internal/source"
)

// The words with which Access and spreadsheets in several languages export a truth value. The SRS's flags have
// one character, so none of these words can be a mistyped symbol.
var (
	trueWords  = bytes.Fields([]byte("true yes -1 vrai wahr verdadero verdadeiro vero waar истина"))
	falseWords = bytes.Fields([]byte("false no faux falsch falso onwaar ложь"))
)

// readFlag turns a truth value into "Y" or a blank. Where columns have types, a number is one too.
func readFlag(value *source.Value, typed bool) {
	switch {
	case value.Kind == source.Number && (value.Number == -1 || typed && value.Number == 1), isOneOf(value, trueWords):
		SetFlag(value, true)
	case isOneOf(value, falseWords):
		SetFlag(value, false)
	}
}

func isOneOf(value *source.Value, words [][]byte) bool {
	if value.Kind != source.Text || len(value.Text) < 2 {
		return false
	}
	for _, word := range words {
		if bytes.EqualFold(bytes.TrimSpace(value.Text), word) {
			return true
		}
	}
	return false
}

// SetFlag makes the value "Y" or a blank.
func SetFlag(value *source.Value, set bool) {
	value.Kind = source.Null
	if set {
		value.Kind, value.Text = source.Text, []byte{'Y'}
	}
}
