package document

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// vocabulary counts a document's words, and its pairs of words with the space or hyphen between them, in
// lower case. It serves as a dictionary, to decide whether a break split a word.
type vocabulary struct {
	counts map[string]int
	// hyphenates is set if the typesetter hyphenated words, so that a hyphen at a line's end may not be the author's.
	hyphenates bool
}

// maxVocabulary is many times a real document's; it bounds the memory that any other text can take.
const maxVocabulary = 200_000

func newVocabulary(records []record) vocabulary {
	v := vocabulary{counts: map[string]int{}}
	var split [][2]string // the halves of each word that has a hyphen at the end of a line
	for _, r := range records {
		for _, c := range r.cells {
			if c.inherited {
				continue
			}
			for i, p := range c.text {
				words := p.words
				if i > 0 && p.before != spaceBreak && firstHalf(c.text[i-1].words) != "" {
					split = append(split, [2]string{firstHalf(c.text[i-1].words), firstWord(words)})
					words = words[len(firstWord(words)):]
				}
				if half := firstHalf(words); half != "" {
					words = strings.TrimSuffix(words, half+"-")
				}
				v.learn(strings.ToLower(words))
			}
		}
	}
	added := 0
	for _, halves := range split {
		if v.count(halves[0]+halves[1]) > 0 && v.count(halves[0]+"-"+halves[1]) == 0 {
			added++
		}
	}
	v.hyphenates = 4*added > len(split)
	return v
}

// firstHalf returns the word before a final hyphen, if there is one.
func firstHalf(words string) string {
	if stem, hyphenated := strings.CutSuffix(words, "-"); hyphenated {
		return lastWord(stem)
	}
	return ""
}

func (v vocabulary) learn(words string) {
	previous := -1 // where the word before begins, if only a space or hyphen parts it from this one
	for at := 0; at < len(words) && len(v.counts) < maxVocabulary; {
		word := firstWord(words[at:])
		end := at + len(word)
		if word != "" {
			v.counts[word]++
			if previous >= 0 {
				v.counts[words[previous:end]]++
			}
		}
		separator, size := utf8.DecodeRuneInString(words[end:])
		previous = -1
		if word != "" && (separator == ' ' || separator == '-') {
			previous = at
		}
		at = end + size
	}
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

func firstWord(s string) string { return s[:len(s)-len(strings.TrimLeftFunc(s, inWord))] }

func lastWord(s string) string { return s[len(strings.TrimRightFunc(s, inWord)):] }

func startsWith(s string, class func(rune) bool) bool {
	r, size := utf8.DecodeRuneInString(s)
	return size > 0 && class(r)
}

// join returns t as one string, and rejoins the words that a break split.
func (v vocabulary) join(t text) string {
	whole, _ := v.joinWithOffsets(t)
	return whole
}

// joinWithOffsets also returns where each piece begins in the string.
func (v vocabulary) joinWithOffsets(t text) (whole string, offsets []int) {
	var joined []byte
	for i, p := range t {
		if i > 0 {
			switch v.jointBetween(t[i-1], p) {
			case betweenWords:
				joined = append(joined, ' ')
			case atAddedHyphen:
				joined = joined[:len(joined)-1]
			case insideWord:
			}
		}
		offsets = append(offsets, len(joined))
		joined = append(joined, p.words...)
	}
	return string(joined), offsets
}

type joint int

const (
	betweenWords joint = iota
	insideWord
	atAddedHyphen
)

func (v vocabulary) jointBetween(before, after piece) joint {
	if after.before == spaceBreak {
		return betweenWords
	}
	if before.softHyphen {
		return insideWord
	}
	stem, hyphenated := strings.CutSuffix(before.words, "-")
	left, right := lastWord(stem), firstWord(after.words)
	switch {
	case left == "" || right == "":
		return betweenWords
	case hyphenated && v.hyphenIsAdded(left, right):
		return atAddedHyphen
	case hyphenated:
		return insideWord
	case after.before == pageBreak && startsWith(left, unicode.IsLetter) && v.count(left+right) > v.count(left+" "+right):
		return insideWord
	}
	return betweenWords
}

// hyphenIsAdded reports whether the typesetter added a hyphen, as in "manda-/tory" but not in "non-/blank".
// A hyphen in a number or an unknown symbol always stays, because dropping it would silently change a value.
func (v vocabulary) hyphenIsAdded(left, right string) bool {
	if !startsWith(left, unicode.IsLetter) || !startsWith(right, unicode.IsLetter) {
		return false
	}
	if whole, compound := v.count(left+right), v.count(left+"-"+right); whole+compound > 0 {
		return compound == 0
	}
	return v.hyphenates && startsWith(right, unicode.IsLower) && (v.count(left) == 0 || v.count(right) == 0)
}

func (v vocabulary) count(words string) int { return v.counts[strings.ToLower(words)] }
