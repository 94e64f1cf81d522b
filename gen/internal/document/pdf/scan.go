package pdf

import (
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// scanner asks PDFium what is on one page. It keeps its first error.
type scanner struct {
	pdfium.Pdfium
	page  *page
	marks int
	// shades are the filled areas on which white text can be seen.
	shades []box
	// written has the centre of each run of text so far, to detect a shape that is painted over it.
	written      []point
	hasInvisible bool
	afterGap     bool
	// clip bounds what can be seen of the object being scanned.
	clip box
	err  error
}

// query calls PDFium. After the first failure it returns zero values.
func query[Request, Answer any](s *scanner, call func(*Request) (*Answer, error), request Request) (answer Answer) {
	if s.err != nil {
		return answer
	}
	given, err := call(&request)
	if err != nil {
		s.err = explain(err)
		return answer
	}
	return *given
}

// queryOptional is query for what an object may lack, which PDFium reports as an error. Only a trap is a failure.
func queryOptional[Request, Answer any](s *scanner, call func(*Request) (*Answer, error), request Request) (answer *Answer, found bool) {
	if s.err != nil {
		return nil, false
	}
	answer, err := call(&request)
	if isTrap(err) {
		s.err = errBrokeDown
	}
	return answer, err == nil
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) scan(page requests.Page) {
	s.page.bounds = boxOf(query(s, s.FPDF_GetPageBoundingBox, requests.FPDF_GetPageBoundingBox{Page: page}).Rect)
	for i := range s.limitCount(query(s, s.FPDFPage_CountObjects, requests.FPDFPage_CountObjects{Page: page}).Count) {
		s.scanObject(query(s, s.FPDFPage_GetObject, requests.FPDFPage_GetObject{Page: page, Index: i}).PageObject, matrix{a: 1, d: 1}, everywhere)
	}
	for i := range s.limitCount(query(s, s.FPDFPage_GetAnnotCount, requests.FPDFPage_GetAnnotCount{Page: page}).Count) {
		note := query(s, s.FPDFPage_GetAnnot, requests.FPDFPage_GetAnnot{Page: page, Index: i}).Annotation
		if slices.Contains(corrections, query(s, s.FPDFAnnot_GetSubtype, requests.FPDFAnnot_GetSubtype{Annotation: note}).Subtype) {
			s.fail(errors.New("an annotation strikes out, draws on or adds to the text; make the change in the document itself, or remove the annotation"))
		}
		query(s, s.FPDFPage_CloseAnnot, requests.FPDFPage_CloseAnnot{Annotation: note})
	}
	text := query(s, s.FPDFText_LoadPage, requests.FPDFText_LoadPage{Page: page}).TextPage
	count := query(s, s.FPDFText_CountChars, requests.FPDFText_CountChars{TextPage: text}).Count
	if count > MaxPageMarks {
		s.fail(overLimit(MaxPageMarks, "characters on a page"))
	}
	for i := 0; i < count && s.err == nil; i++ {
		s.scanCharacter(text, i)
	}
	query(s, s.FPDFText_ClosePage, requests.FPDFText_ClosePage{TextPage: text})
}

// corrections are the annotations that may change what a page says. Comments and links are not among them.
var corrections = []enums.FPDF_ANNOTATION_SUBTYPE{
	enums.FPDF_ANNOT_SUBTYPE_STRIKEOUT, enums.FPDF_ANNOT_SUBTYPE_CARET, enums.FPDF_ANNOT_SUBTYPE_FREETEXT, enums.FPDF_ANNOT_SUBTYPE_LINE,
	enums.FPDF_ANNOT_SUBTYPE_INK, enums.FPDF_ANNOT_SUBTYPE_POLYLINE, enums.FPDF_ANNOT_SUBTYPE_REDACT,
}

// limitCount adds n to the page's count of objects and returns it. Over the limit, it fails and returns 0.
func (s *scanner) limitCount(n int) int {
	s.marks += max(n, 0)
	if s.marks > MaxPageMarks {
		s.fail(overLimit(MaxPageMarks, "objects on a page"))
		return 0
	}
	return n
}

func (s *scanner) scanCharacter(text references.FPDF_TEXTPAGE, i int) {
	if query(s, s.FPDFText_IsGenerated, requests.FPDFText_IsGenerated{TextPage: text, Index: i}).IsGenerated {
		s.afterGap = true
		return
	}
	font := query(s, s.FPDFText_GetFontInfo, requests.FPDFText_GetFontInfo{TextPage: text, Index: i}).FontName
	r := rune(query(s, s.FPDFText_GetUnicode, requests.FPDFText_GetUnicode{TextPage: text, Index: i}).Unicode)
	switch {
	case r == '\u00ad' && len(s.page.glyphs) > 0 && s.page.glyphs[len(s.page.glyphs)-1].text == "f": // inside a ligature, where it is not drawn
		return
	case r == 2 || r == '\u00ad': // PDFium's sign for a hyphen that ends a line, and some fonts' for any
		r = '-'
	case r>>8 == 0xf0 && (strings.Contains(font, "Symbol") || strings.Contains(font, "StandardSym")):
		r = flow.Symbol(r)
	case unicode.IsSpace(r):
		r = ' '
	case r < ' ' || query(s, s.FPDFText_HasUnicodeMapError, requests.FPDFText_HasUnicodeMapError{TextPage: text, Index: i}).HasUnicodeMapError:
		r = unicode.ReplacementChar
	}
	m := matrixOf(query(s, s.FPDFText_GetMatrix, requests.FPDFText_GetMatrix{TextPage: text, Index: i}).Matrix)
	origin := query(s, s.FPDFText_GetCharOrigin, requests.FPDFText_GetCharOrigin{TextPage: text, Index: i})
	size := query(s, s.FPDFText_GetFontSize, requests.FPDFText_GetFontSize{TextPage: text, Index: i}).FontSize
	g := glyph{
		text: string(r), origin: point{origin.X, origin.Y}, apart: s.afterGap, bold: strings.Contains(font, "Bold"),
		box:   boxOf(query(s, s.FPDFText_GetLooseCharBox, requests.FPDFText_GetLooseCharBox{TextPage: text, Index: i}).Rect),
		size:  math.Abs(size * (m.a*m.d - m.b*m.c) / math.Hypot(m.a, m.b)),
		angle: (int(math.Round(math.Atan2(m.b*size, m.a*size)*180/math.Pi)) + 360) % 360,
	}
	s.afterGap = false
	colour := query(s, s.FPDFText_GetFillColor, requests.FPDFText_GetFillColor{TextPage: text, Index: i})
	unseen := colour.A == 0 || isWhite(colour.R, colour.G, colour.B) && !slices.ContainsFunc(s.shades, func(b box) bool { return b.holds(g.box.centre()) })
	if s.hasInvisible && !unseen {
		unseen = s.isInvisible(query(s, s.FPDFText_GetTextObject, requests.FPDFText_GetTextObject{TextPage: text, Index: i}).TextObject)
	}
	if !unseen && g.size > 1 {
		s.page.glyphs = append(s.page.glyphs, g)
	}
}

func isWhite(red, green, blue uint) bool { return min(red, green, blue) >= 250 }

func (s *scanner) isInvisible(text references.FPDF_PAGEOBJECT) bool {
	mode := query(s, s.FPDFTextObj_GetTextRenderMode, requests.FPDFTextObj_GetTextRenderMode{PageObject: text}).TextRenderMode
	return mode == enums.FPDF_TEXTRENDERMODE_INVISIBLE
}
