package document

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/srsval/srsval/gen/internal/document/field"
	"github.com/srsval/srsval/gen/internal/document/flow"
)

// visibleTokens is [tokens] without struck or hidden text, and with the level of the remaining text.
// Hidden text becomes a comment token, so that lines keep their numbers. Pictures, fields and numbered lists add text tokens.
func visibleTokens(source string) iter.Seq[token] {
	if !strings.Contains(source, "<") {
		return tokens(source)
	}
	return func(yield func(token) bool) {
		s := visibilityTracker{sheet: styleSheetOf(source), open: []openElement{{node: &html.Node{Type: html.DocumentNode}}}}
		for t := range tokens(source) {
			s.read(t)
			if !s.flush(yield) {
				return
			}
		}
		s.closeFrom(1)
		if s.ambiguity == "" && s.fields.Unfinished() {
			s.ambiguity = "a field of Word's never ends; save the page again"
		}
		s.flush(yield)
	}
}

// visibilityTracker keeps the stack of open elements, to tell how each text is shown.
type visibilityTracker struct {
	sheet  styleSheet
	open   []openElement
	fields field.Stack
	// ready is what the last token of the source became.
	ready     []token
	ambiguity string
}

// flush yields the ready tokens or the ambiguity, and reports whether to go on.
func (s *visibilityTracker) flush(yield func(token) bool) bool {
	if s.ambiguity != "" {
		yield(token{kind: ambiguousTag, raw: s.ambiguity})
		return false
	}
	for _, t := range s.ready {
		if !yield(t) {
			return false
		}
	}
	s.ready = s.ready[:0]
	return true
}

func (s *visibilityTracker) read(t token) {
	in := s.open[len(s.open)-1].appearance
	switch {
	case t.kind == notATag:
		s.write(t.raw, in)
		return
	case t.name == "br" && in.hidden:
		t.kind, t.name = commentTag, ""
	case t.kind == commentTag && wordDrawing.MatchString(t.raw), t.kind == hiddenTag && t.name == "svg":
		s.write(flow.Picture, in)
	case t.kind != inlineTag && t.kind != blockTag:
	case t.closing:
		s.close(t.name)
	default:
		// The tag comes before any text that it adds.
		s.ready = append(s.ready, t)
		s.begin(t)
		return
	}
	s.ready = append(s.ready, t)
}

// wordDrawing matches the comments in which Word saves a shape or an equation. An <img> for browsers need not follow.
var wordDrawing = regexp.MustCompile(`^<!--\[if gte (?:vml|msEquation) `)

// write adds a run of text, with its entities undecoded, as it is shown.
func (s *visibilityTracker) write(raw string, in appearance) {
	switch {
	case !s.fields.Write(unescape(raw), in.inField()):
		s.ready = append(s.ready, token{kind: commentTag, raw: raw})
	case in.ambiguity != "" && !isBlank(raw):
		s.ambiguity = fmt.Sprintf("the text %s may be struck out, hidden or raised: %s", excerpt(raw), in.ambiguity)
	case in.hidden && isBlank(raw):
		s.ready = append(s.ready, token{kind: commentTag, raw: raw})
	case in.hidden:
		s.ready = append(s.ready, token{raw: flow.Removed}, token{kind: commentTag, raw: raw})
	case in.font != flow.TextFont && raw != flow.Picture:
		s.ready = append(s.ready, token{raw: html.EscapeString(strings.Map(in.font.Character, unescape(raw))), level: in.level})
	default:
		s.ready = append(s.ready, token{raw: raw, level: in.level})
	}
}

type openElement struct {
	node *html.Node
	appearance
	// changesText is set if the element is inline, and itself strikes, hides or raises its text.
	changesText bool
	// isField is set if the element is a whole field, whose content is the result.
	isField bool
	// numbered is how far past its start the next item of an <ol> is.
	numbered int
}

// appearance is how the text of an element is shown.
type appearance struct {
	hidden     bool
	level      flow.Level
	font       flow.Font
	unnumbered bool   // its lists show no numbers
	ambiguity  string // why the appearance is uncertain, or ""
}

// endedBy gives, for a start tag, the elements that it closes implicitly, and those at which the search for them ends.
var endedBy = map[string]struct{ ends, within string }{
	"td": {"td th", "table"}, "th": {"td th", "table"}, "tr": {"tr", "table"},
	"tbody": {"thead tbody", "table"}, "tfoot": {"thead tbody", "table"},
	"li": {"li", "ul ol table"}, "dd": {"dd dt", "dl table"}, "dt": {"dd dt", "dl table"},
}

func inList(names, name string) bool { return slices.Contains(strings.Fields(names), name) }

// find returns the place of the innermost open element with one of the names, or 0.
func (s *visibilityTracker) find(names, within string) int {
	const farthest = 512 // the parser refuses what nests deeper
	for i := len(s.open) - 1; i > max(len(s.open)-farthest, 0); i-- {
		if name := s.open[i].node.Data; inList(names, name) {
			return i
		} else if inList(within, name) {
			break
		}
	}
	return 0
}

func (s *visibilityTracker) begin(t token) {
	isEmpty := inList("br hr img col link meta base basefont wbr", t.name) || strings.HasSuffix(t.raw, "/>")
	if implied, ok := endedBy[t.name]; ok && !isEmpty {
		s.closeFrom(s.find(implied.ends, implied.within))
	}
	if t.kind == blockTag && !isEmpty {
		s.closeFrom(s.find("p", "table"))
	}
	parent := s.open[len(s.open)-1]
	tokenizer := html.NewTokenizer(strings.NewReader(t.raw))
	tokenizer.Next()
	node := &html.Node{Type: html.ElementNode, Data: t.name, Attr: tokenizer.Token().Attr}
	parent.node.AppendChild(node)
	shown := s.sheet.appearanceOf(node, t.kind == inlineTag, parent.appearance)
	// The parts of an equation would run together, so that a half read as 12.
	if inList("img v:shape v:imagedata m:omath", t.name) {
		s.write(flow.Picture, shown)
	}
	if t.name == "li" && parent.node.Data == "ol" {
		s.numberItem(node, shown)
	}
	isField := s.markField(node, shown)
	changesText := !isEmpty && t.kind == inlineTag && shown != parent.appearance
	s.open = append(s.open, openElement{node: node, appearance: shown, changesText: changesText, isField: isField})
	if isEmpty {
		s.closeFrom(len(s.open) - 1)
	}
}

// listFormats gives Word's name for each type of <ol>.
var listFormats = map[string]string{"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}

// numberItem writes the number that is shown before an item of the innermost open element, an <ol>.
func (s *visibilityTracker) numberItem(item *html.Node, in appearance) {
	list := &s.open[len(s.open)-1]
	start := numberAttribute(list.node, "start")
	if _, renumbered := attribute(item, "value"); renumbered {
		list.numbered = numberAttribute(item, "value") - start
	}
	kind, _ := attribute(list.node, "type")
	label, known := flow.Numeral(start+list.numbered, listFormats[kind])
	if !known {
		label = flow.Picture
	}
	list.numbered++
	if !in.unnumbered {
		s.write(label+". ", in)
	}
}

func (s *visibilityTracker) close(name string) {
	within := "table"
	if name == "body" || name == "html" {
		within = ""
	}
	if at := s.find(name, within); at > 0 {
		s.open[at].changesText = false
		s.closeFrom(at)
	}
}

// closeFrom closes the element at a place, unless that is 0, and all inside it.
func (s *visibilityTracker) closeFrom(at int) {
	if at == 0 {
		return
	}
	for _, e := range s.open[at:] {
		if e.changesText {
			s.ambiguity = fmt.Sprintf("a <%s> that strikes out, hides or raises text is not closed, so its reach is unsure; close it", e.node.Data)
		}
		if e.isField {
			s.endField()
		}
	}
	s.open = s.open[:at]
}
