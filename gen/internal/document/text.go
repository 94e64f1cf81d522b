package document

import (
	"strings"
	"unicode"
)

// gap is what parts a piece of text from the one before it.
type gap int

const (
	spaceGap gap = iota
	lineGap      // a new line or paragraph, where a word may be hyphenated
	pageGap      // a page break, where a word may be split even without a hyphen
)

// piece is normalised text, never empty, from one source line.
type piece struct {
	words      string
	line       int
	before     gap
	softHyphen bool // it ends in the middle of a word
}

// text is the content of a cell or paragraph. It keeps its seams until the whole document's
// vocabulary is there to mend the words that they split.
type text []piece

// String joins the pieces with spaces and mends nothing.
func (t text) String() string {
	if len(t) == 1 {
		return t[0].words
	}
	words := make([]string, len(t))
	for i, p := range t {
		words[i] = p.words
	}
	return strings.Join(words, " ")
}

// extend appends more to t after a seam.
func (t *text) extend(seam gap, more text) {
	*t = append(*t, more...)
	if len(more) > 0 {
		(*t)[len(*t)-len(more)].before = seam
	}
}

// reads reports whether t has other's words. Its cost depends on t alone.
func (t text) reads(other text) bool {
	size := t.size()
	return len(other) <= size && other.size() == size && other.String() == t.String()
}

func (t text) size() int {
	size := 0
	for _, p := range t {
		size += len(p.words) + 1
	}
	return max(size-1, 0)
}

func isBlank(s string) bool { return strings.TrimSpace(s) == "" }

// typography undoes what word processors and typesetters do to ASCII.
var typography = strings.NewReplacer(
	"‘", "'", "’", "'", "‚", "'", "‛", "'", "′", "'",
	"“", `"`, "”", `"`, "„", `"`, "‟", `"`, "″", `"`, "«", `"`, "»", `"`,
	"‐", "-", "‑", "-", "‒", "-", "–", "-", "—", "-", "―", "-", "−", "-",
	"\x1e", "-", "\x1f", "\u00ad", // Word's own no-break and optional hyphens
	"…", "...", "‥", "..",
	"ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl",
)

// bullets are list markup that converters write out as characters.
const bullets = "•·▪◦\uf0b7\uf0a7"

// textBuilder collects a text from runs that may begin and end anywhere, even inside a word.
type textBuilder struct {
	done        text
	current     piece
	words       []byte
	spaced      bool
	superscript bool
}

func (b *textBuilder) write(run string, line int) {
	for _, r := range typography.Replace(run) {
		switch {
		case unicode.IsSpace(r):
			b.spaced = true
		case r == '\u00ad':
			b.current.softHyphen = !b.spaced
		case unicode.In(r, unicode.Cf, unicode.Cc): // zero-width
		case len(b.words) == 0 && strings.ContainsRune(bullets, r):
		default:
			b.writeVisible(r, line)
		}
	}
}

func (b *textBuilder) writeVisible(r rune, line int) {
	if b.spaced && line != b.current.line {
		b.endPiece(spaceGap)
	}
	if len(b.words) == 0 {
		b.current.line = line
	} else if b.spaced {
		b.words = append(b.words, ' ')
	}
	// A raised 3 after 10 must not read as 103, though a raised "st" after 1 is just 1st.
	if b.superscript && !unicode.IsLetter(r) {
		b.words = append(b.words, '^')
	}
	b.words = append(b.words, string(r)...)
	b.spaced, b.superscript, b.current.softHyphen = false, false, false
}

func (b *textBuilder) breakLine() { b.endPiece(lineGap) }

func (b *textBuilder) endPiece(next gap) {
	if len(b.words) == 0 {
		b.current.before = max(b.current.before, next)
		return
	}
	b.current.words = string(b.words)
	b.done = append(b.done, b.current)
	b.current, b.words = piece{before: next}, b.words[:0]
}

// take returns the text so far and starts a new one.
func (b *textBuilder) take() text {
	b.breakLine()
	taken := b.done
	*b = textBuilder{words: b.words}
	return taken
}
