package document

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// htmlRecords cuts HTML into records: one for each table row and each line of text outside them.
func htmlRecords(source string) ([]record, error) {
	plain, err := toPlainHTML(source)
	if err != nil {
		return nil, err
	}
	page, err := goquery.NewDocumentFromReader(strings.NewReader(plain))
	if err != nil {
		return nil, fmt.Errorf("the HTML nests too deeply (%w); close its open tags or save it again", err)
	}
	w := htmlWalker{line: 1}
	w.readFlow(page.Find("body").Get(0), htmlContext{})
	w.endLine(htmlContext{})
	return w.list.records, w.err
}

// htmlContext is what text inherits from the elements around it.
type htmlContext struct {
	heading    bool
	pageMargin bool
	tableDepth int
}

// htmlWalker reads the tree of a [plainHTML]. After its first error it adds nothing.
type htmlWalker struct {
	list recordList
	text textBuilder
	line int
	err  error
}

func (w *htmlWalker) add(r record, in htmlContext) {
	r.line, r.heading, r.pageMargin = w.line, in.heading, in.pageMargin
	if w.err == nil {
		w.err = w.list.add(r)
	}
}

// addApart adds a record with a break before and after it.
func (w *htmlWalker) addApart(r record, in htmlContext) {
	w.list.breakPending = true
	w.add(r, in)
	w.list.breakPending = true
}

func (w *htmlWalker) endLine(in htmlContext) {
	if line := w.text.take(); len(line) > 0 {
		w.addApart(record{cells: []cell{{text: line, span: 1}}}, in)
	}
}

// readFlow reads the content of an element that is not a cell of a row.
func (w *htmlWalker) readFlow(parent *html.Node, in htmlContext) {
	for n := range parent.ChildNodes() {
		if w.err != nil {
			return
		}
		if isText(n) || n.DataAtom == atom.Br && in.heading {
			w.readText(n)
			continue
		}
		w.endLine(in)
		inner := in
		switch n.DataAtom {
		case atom.Table:
			w.readTable(n, in)
			continue
		case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Caption:
			inner.heading = true
		case atom.Header, atom.Footer:
			inner.pageMargin = true
		default:
			_, marked := attribute(n, "margin")
			inner.pageMargin = in.pageMargin || marked
		}
		w.readFlow(n, inner)
		w.endLine(inner)
	}
}

func isText(n *html.Node) bool { return n.Type == html.TextNode || n.DataAtom == atom.Span }

// readText adds all the text of n, whatever its structure, to the text being built.
func (w *htmlWalker) readText(n *html.Node) {
	switch {
	case n.Type == html.TextNode:
		w.text.write(n.Data, w.line)
	case n.DataAtom == atom.Span:
		w.line = numberAttribute(n, "line")
		w.text.setLevel(flow.Level(numberAttribute(n, "level")))
	default:
		w.text.breakLine()
		defer w.text.breakLine()
	}
	for child := range n.ChildNodes() {
		w.readText(child)
	}
}

func attribute(n *html.Node, name string) (value string, present bool) {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

// numberAttribute returns an attribute as a number of at most 31 bits, or 1 if it is absent.
func numberAttribute(n *html.Node, name string) int {
	value, present := attribute(n, name)
	if !present {
		return 1
	}
	number, _ := strconv.ParseInt(value, 10, 31)
	return int(number)
}
