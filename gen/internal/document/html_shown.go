package document

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// shownTokens is [tokens] without the text that is struck out or hidden, and with the level of the rest.
// The line ends of what is left out stay, in a remark, so that lines keep their numbers.
func shownTokens(source string) iter.Seq[token] {
	if !strings.Contains(source, "<") {
		return tokens(source)
	}
	return func(yield func(token) bool) {
		s := shower{sheet: styleSheetOf(source), open: []openElement{{node: &html.Node{Type: html.DocumentNode}}}}
		for t := range tokens(source) {
			in := s.open[len(s.open)-1]
			switch {
			case t.kind == notATag && in.doubt != "" && !isBlank(t.raw):
				s.doubt = fmt.Sprintf("the text %s may be struck out, hidden or raised: %s", excerpt(t.raw), in.doubt)
			case t.kind == notATag && in.gone && !isBlank(t.raw) && !yield(token{raw: flow.Removed}):
				return
			case t.kind == notATag && in.gone, t.name == "br" && in.gone:
				t.kind, t.name = remarkTag, ""
			case t.kind == notATag:
				t.level = in.level
			case t.kind != inlineTag && t.kind != blockTag:
			case t.closing:
				s.close(t.name)
			default:
				s.begin(t)
			}
			if s.doubt != "" || !yield(t) {
				if s.doubt != "" {
					yield(token{kind: doubtfulTag, raw: s.doubt})
				}
				return
			}
		}
		if s.closeFrom(1); s.doubt != "" {
			yield(token{kind: doubtfulTag, raw: s.doubt})
		}
	}
}

// shower follows which elements are open.
type shower struct {
	sheet styleSheet
	open  []openElement
	doubt string
}

type openElement struct {
	node *html.Node
	appearance
	// marks is set if the element is inline, and itself strikes, hides or raises its text.
	marks bool
}

// appearance is how the text of an element is shown.
type appearance struct {
	gone  bool
	level flow.Level
	doubt string // why that is not sure
}

// endedBy lists the elements that a tag ends without an end tag, and those beyond which it does not look.
var endedBy = map[string]struct{ ends, within string }{
	"td": {"td th", "table"}, "th": {"td th", "table"}, "tr": {"tr", "table"},
	"tbody": {"thead tbody", "table"}, "tfoot": {"thead tbody", "table"},
	"li": {"li", "ul ol table"}, "dd": {"dd dt", "dl table"}, "dt": {"dd dt", "dl table"},
}

func among(names, name string) bool { return slices.Contains(strings.Fields(names), name) }

// find returns the place of the innermost open element with one of the names, or 0.
func (s *shower) find(names, within string) int {
	const farthest = 512 // the parser refuses what nests deeper
	for i := len(s.open) - 1; i > max(len(s.open)-farthest, 0); i-- {
		if name := s.open[i].node.Data; among(names, name) {
			return i
		} else if among(within, name) {
			break
		}
	}
	return 0
}

func (s *shower) begin(t token) {
	if among("br hr img col link meta base basefont wbr", t.name) || strings.HasSuffix(t.raw, "/>") {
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

func (s *shower) close(name string) {
	within := "table"
	if name == "body" || name == "html" {
		within = ""
	}
	if at := s.find(name, within); at > 0 {
		s.open[at].marks = false
		s.closeFrom(at)
	}
}

// closeFrom closes the element at a place, unless that is 0, and all inside it.
func (s *shower) closeFrom(at int) {
	if at == 0 {
		return
	}
	for _, e := range s.open[at:] {
		if e.marks {
			s.doubt = fmt.Sprintf("a <%s> that strikes out, hides or raises text is not closed, so its reach is unsure; close it", e.node.Data)
		}
	}
	s.open = s.open[:at]
}
