package document

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// breakKind is what separates a piece of text from the one before it.
type breakKind int

const (
	spaceBreak breakKind = iota
	wrapBreak            // a new line that may be due to wrapping alone
	lineBreak            // a new line or paragraph, where a word may be hyphenated
	pageBreak            // a page break, where a word may be split even without a hyphen
)

// piece is normalised text, never empty, from one source line.
type piece struct {
	words      string
	line       int
	before     breakKind
	softHyphen bool // it ends in the middle of a word
}

// text is the content of a cell or paragraph. It stays in pieces until the whole document has been read,
// because only the document's vocabulary shows which breaks split a word.
type text []piece

// String joins the pieces with spaces, even where a break split a word.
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

// extend appends more to t after a break.
func (t *text) extend(before breakKind, more text) {
	*t = append(*t, more...)
	if len(more) > 0 {
		(*t)[len(*t)-len(more)].before = before
	}
}

// equals reports whether t and other have the same words. Its cost depends on the size of t alone.
func (t text) equals(other text) bool {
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
	"ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl", "ﬅ", "st", "ﬆ", "st",
)

// bullets are list markup that converters write out as characters.
const bullets = "•·▪◦\uf0b7\uf0a7"

// textBuilder collects a text from runs that may begin and end anywhere, even inside a word.
type textBuilder struct {
	done    text
	current piece
	words   []byte
	spaced  bool
	level   flow.Level
	// raised collects superscript text, which is written at its end so that it can be bracketed.
	raised     []byte
	raisedLine int
	// lowering is set until the first character below the line is written.
	lowering bool
	// removed is set once it has passed [flow.Removed].
	removed bool
}

func (b *textBuilder) setLevel(level flow.Level) {
	if level != b.level {
		b.writeRaised()
		b.level, b.lowering = level, level == flow.Lowered
	}
}

// writeRaised writes superscript text after a "^", so that 10³ does not become 103. An ordinal such as 1st gets none.
func (b *textBuilder) writeRaised() {
	raised := string(b.raised)
	b.raised = b.raised[:0]
	trimmed := strings.TrimSpace(raised)
	if trimmed != "" && !slices.Contains([]string{"st", "nd", "rd", "th"}, trimmed) {
		raised = strings.Replace(raised, trimmed, "^"+flow.Group(trimmed), 1)
	}
	b.writeOnLine(raised, b.raisedLine)
}

func (b *textBuilder) write(run string, line int) {
	if strings.Contains(run, flow.Removed) {
		b.removed, run = true, strings.ReplaceAll(run, flow.Removed, "")
	}
	if b.level == flow.Raised {
		b.raised, b.raisedLine = append(b.raised, run...), line
	} else {
		b.writeOnLine(run, line)
	}
}

func (b *textBuilder) writeOnLine(run string, line int) {
	for _, r := range typography.Replace(run) {
		switch {
		case unicode.IsSpace(r):
			b.spaced = true
		case r == '\u00ad':
			b.current.softHyphen = !b.spaced
		case '\u0080' <= r && r <= '\u009f': // some programs draw these as in windows-1252, where two are dashes
			b.writeVisible(unicode.ReplacementChar, line)
		case unicode.In(r, unicode.Cf, unicode.Cc): // zero-width
		case len(b.words) == 0 && strings.ContainsRune(bullets, r):
		default:
			b.writeVisible(r, line)
		}
	}
}

func (b *textBuilder) writeVisible(r rune, line int) {
	if b.spaced && line != b.current.line {
		b.endPiece(spaceBreak)
	}
	if len(b.words) == 0 {
		b.current.line = line
	} else if b.spaced {
		b.words = append(b.words, ' ')
	}
	// A subscript is an index after a letter. Anywhere else it gets a "_", so that it cannot become part of a number.
	if last, _ := utf8.DecodeLastRune(b.words); b.lowering && !unicode.IsLetter(last) {
		b.words = append(b.words, '_')
	}
	b.words = append(b.words, string(r)...)
	b.spaced, b.lowering, b.current.softHyphen = false, false, false
}

func (b *textBuilder) breakLine() { b.endPiece(lineBreak) }

func (b *textBuilder) endPiece(next breakKind) {
	if len(b.raised) > 0 {
		b.writeRaised()
	}
	if len(b.words) == 0 {
		b.current.before = max(b.current.before, next)
		return
	}
	b.current.words = string(b.words)
	b.done = append(b.done, b.current)
	b.current, b.words = piece{before: next}, b.words[:0]
}

// takeCell is take for the text of a cell.
func (b *textBuilder) takeCell(span int) cell {
	removed := b.removed
	taken := b.take()
	return cell{text: taken, span: span, emptied: removed && len(taken) == 0}
}

// take returns the text so far and starts a new one.
func (b *textBuilder) take() text {
	b.breakLine()
	taken := b.done
	*b = textBuilder{words: b.words}
	return taken
}
