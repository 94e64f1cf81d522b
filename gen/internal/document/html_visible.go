package document

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// visibleTokens is [tokens] without struck or hidden text, and with the level of the remaining text.
// Hidden text becomes a comment token, so that lines keep their numbers.
func visibleTokens(source string) iter.Seq[token] {
	if !strings.Contains(source, "<") {
		return tokens(source)
	}
	return func(yield func(token) bool) {
		s := visibilityTracker{sheet: styleSheetOf(source), open: []openElement{{node: &html.Node{Type: html.DocumentNode}}}}
		for t := range tokens(source) {
			in := s.open[len(s.open)-1]
			switch {
			case t.kind == notATag && in.ambiguity != "" && !isBlank(t.raw):
				s.ambiguity = fmt.Sprintf("the text %s may be struck out, hidden or raised: %s", excerpt(t.raw), in.ambiguity)
			case t.kind == notATag && in.hidden && !isBlank(t.raw) && !yield(token{raw: flow.Removed}):
				return
			case t.kind == notATag && in.hidden, t.name == "br" && in.hidden:
				t.kind, t.name = commentTag, ""
			case t.kind == notATag:
				t.level = in.level
			case t.kind != inlineTag && t.kind != blockTag:
			case t.closing:
				s.close(t.name)
			default:
				s.begin(t)
			}
			if s.ambiguity != "" {
				break
			}
			if !yield(t) {
				return
			}
		}
		if s.ambiguity == "" {
			s.closeFrom(1)
		}
		if s.ambiguity != "" {
			yield(token{kind: ambiguousTag, raw: s.ambiguity})
		}
	}
}

// visibilityTracker keeps the stack of open elements, to tell how each text is shown.
type visibilityTracker struct {
	sheet     styleSheet
	open      []openElement
	ambiguity string
}

type openElement struct {
	node *html.Node
	appearance
	// changesText is set if the element is inline, and itself strikes, hides or raises its text.
	changesText bool
}

// appearance is how the text of an element is shown.
type appearance struct {
	hidden    bool
	level     flow.Level
	ambiguity string // why the appearance is uncertain, or ""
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
	if inList("br hr img col link meta base basefont wbr", t.name) || strings.HasSuffix(t.raw, "/>") {
		return
	}
	if implied, ok := endedBy[t.name]; ok {
		s.closeFrom(s.find(implied.ends, implied.within))
	}
	if t.kind == blockTag {
		s.closeFrom(s.find("p", "table"))
	}
	parent := s.open[len(s.open)-1]
	tokenizer := html.NewTokenizer(strings.NewReader(t.raw))
	tokenizer.Next()
	node := &html.Node{Type: html.ElementNode, Data: t.name, Attr: tokenizer.Token().Attr}
	parent.node.AppendChild(node)
	shown := s.sheet.appearanceOf(node, t.kind == inlineTag, parent.appearance)
	s.open = append(s.open, openElement{node, shown, t.kind == inlineTag && shown != parent.appearance})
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
	}
	s.open = s.open[:at]
}
