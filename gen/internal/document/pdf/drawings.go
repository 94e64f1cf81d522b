package pdf

import (
	"errors"
	"slices"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

const (
	// maxLineWidth is the thickest filled shape that counts as a line.
	maxLineWidth = 3.2
	// largestBullet is the largest shape that does not count as a picture.
	largestBullet = 6
	// slantTolerance is how far a horizontal or vertical line may deviate.
	slantTolerance = 0.7
)

func (s *scanner) scanObject(object references.FPDF_PAGEOBJECT, outer matrix, clip box) {
	s.clip = s.clipOf(object, outer).clipped(clip)
	bounds := func() box {
		b := query(s, s.FPDFPageObj_GetBounds, requests.FPDFPageObj_GetBounds{PageObject: object})
		return box{float64(b.Left), float64(b.Bottom), float64(b.Right), float64(b.Top)}.transformed(outer)
	}
	placed := func() matrix {
		return matrixOf(query(s, s.FPDFPageObj_GetMatrix, requests.FPDFPageObj_GetMatrix{PageObject: object}).Matrix).inside(outer)
	}
	switch kind := query(s, s.FPDFPageObj_GetType, requests.FPDFPageObj_GetType{PageObject: object}).Type; kind {
	case enums.FPDF_PAGEOBJ_TEXT:
		s.hasInvisible = s.hasInvisible || s.isInvisible(object)
		// A watermark slants, and may well lie under a shaded cell.
		if b, m := bounds(), placed(); b.area() > 0 && near(m.a*m.b, 0, (m.a*m.a+m.b*m.b)/4) {
			s.written = append(s.written, b.centre())
			if seen := b.clipped(s.clip); seen.width() < 0 || seen.height() < 0 {
				s.fail(errors.New("some text is cut from view, as in a row that is too low for it; let the rows grow, and save the PDF again"))
			}
		}
	case enums.FPDF_PAGEOBJ_PATH:
		s.scanPath(object, placed())
	case enums.FPDF_PAGEOBJ_FORM:
		inner, clip := placed(), s.clip
		for i := range s.limitCount(query(s, s.FPDFFormObj_CountObjects, requests.FPDFFormObj_CountObjects{PageObject: object}).Count) {
			s.scanObject(query(s, s.FPDFFormObj_GetObject, requests.FPDFFormObj_GetObject{PageObject: object, Index: uint64(i)}).PageObject, inner, clip)
		}
	case enums.FPDF_PAGEOBJ_IMAGE:
		if b := bounds(); !s.addIfLine(b) {
			s.page.pictures = append(s.page.pictures, b)
		}
	default:
		s.shades = append(s.shades, bounds())
	}
}

// clipOf returns the box outside which an object is not shown. Chromium draws borders far beyond it.
func (s *scanner) clipOf(object references.FPDF_PAGEOBJECT, outer matrix) box {
	clip := everywhere
	given, found := queryOptional(s, s.FPDFPageObj_GetClipPath, requests.FPDFPageObj_GetClipPath{PageObject: object})
	if !found {
		return clip
	}
	paths, found := queryOptional(s, s.FPDFClipPath_CountPaths, requests.FPDFClipPath_CountPaths{ClipPath: given.ClipPath})
	if !found {
		return clip
	}
	for path := range s.limitCount(paths.Count) {
		var points []point
		for i := range s.limitCount(query(s, s.FPDFClipPath_CountPathSegments, requests.FPDFClipPath_CountPathSegments{ClipPath: given.ClipPath, PathIndex: path}).Count) {
			part := query(s, s.FPDFClipPath_GetPathSegment, requests.FPDFClipPath_GetPathSegment{ClipPath: given.ClipPath, PathIndex: path, SegmentIndex: i})
			to := query(s, s.FPDFPathSegment_GetPoint, requests.FPDFPathSegment_GetPoint{PathSegment: part.PathSegment})
			points = append(points, outer.apply(point{float64(to.X), float64(to.Y)}))
		}
		clip = clip.clipped(boxAround(points...))
	}
	return clip
}

// addStroke keeps what can be seen of a line. A slanting one is kept whole.
func (s *scanner) addStroke(line segment) {
	b := boxAround(line.from, line.to)
	seen := b.clipped(box{s.clip.left - 1, s.clip.bottom - 1, s.clip.right + 1, s.clip.top + 1})
	if seen.width() < 0 || seen.height() < 0 {
		return
	}
	if min(b.width(), b.height()) <= slantTolerance {
		line = segment{point{seen.left, seen.bottom}, point{seen.right, seen.top}}
	}
	s.page.strokes = append(s.page.strokes, line)
}

// addIfLine adds a thin shape as the line along its middle, and reports whether the shape was thin.
func (s *scanner) addIfLine(b box) bool {
	switch c := b.centre(); {
	case min(b.width(), b.height()) > maxLineWidth:
		return false
	case b.width() >= b.height():
		s.addStroke(segment{point{b.left, c.y}, point{b.right, c.y}})
	default:
		s.addStroke(segment{point{c.x, b.bottom}, point{c.x, b.top}})
	}
	return true
}

func (s *scanner) addOutline(points []point) {
	for i := 1; i < len(points); i++ {
		s.addStroke(segment{points[i-1], points[i]})
	}
}

func (s *scanner) scanPath(path references.FPDF_PAGEOBJECT, m matrix) {
	mode := query(s, s.FPDFPath_GetDrawMode, requests.FPDFPath_GetDrawMode{PageObject: path})
	figures := s.figures(path, m)
	if mode.Stroke {
		for _, figure := range figures {
			s.addOutline(figure)
		}
	}
	if mode.FillMode == enums.FPDF_FILLMODE_NONE {
		return
	}
	if len(figures) == 2 && isFrame(figures[0], figures[1]) {
		corners := boxAround(figures[0]...).corners()
		s.addOutline(append(corners, corners[0]))
		return
	}
	// A pattern has no colour, and counts as a shade that text shows through.
	var white, opaque, faint bool
	if answer, found := queryOptional(s, s.FPDFPageObj_GetFillColor, requests.FPDFPageObj_GetFillColor{PageObject: path}); found {
		c := answer.FillColor
		white, opaque, faint = isWhite(c.R, c.G, c.B) || c.A == 0, c.A == 255, c.A < 160
	}
	for _, figure := range figures {
		b := boxAround(figure...)
		switch {
		case min(b.width(), b.height()) <= maxLineWidth && white:
		case s.addIfLine(b):
		case !isRectangle(figure):
			if !white && !faint && max(b.width(), b.height()) > largestBullet {
				s.page.pictures = append(s.page.pictures, b)
			}
		case opaque && len(figures) == 1 && slices.ContainsFunc(s.written, b.holds):
			s.fail(errors.New("some text is painted over; make the change in the document itself, and save it as PDF again"))
		case !white:
			s.shades = append(s.shades, b)
		}
	}
}

// figures returns the points of each part of a path. A curve is taken for the lines through its control points.
func (s *scanner) figures(path references.FPDF_PAGEOBJECT, m matrix) (figures [][]point) {
	for i := range s.limitCount(query(s, s.FPDFPath_CountSegments, requests.FPDFPath_CountSegments{PageObject: path}).Count) {
		part := query(s, s.FPDFPath_GetPathSegment, requests.FPDFPath_GetPathSegment{PageObject: path, Index: i}).PathSegment
		to := query(s, s.FPDFPathSegment_GetPoint, requests.FPDFPathSegment_GetPoint{PathSegment: part})
		if i == 0 || query(s, s.FPDFPathSegment_GetType, requests.FPDFPathSegment_GetType{PathSegment: part}).Type == enums.FPDF_SEGMENT_MOVETO {
			figures = append(figures, nil)
		}
		figure := &figures[len(figures)-1]
		*figure = append(*figure, m.apply(point{float64(to.X), float64(to.Y)}))
		if query(s, s.FPDFPathSegment_GetClose, requests.FPDFPathSegment_GetClose{PathSegment: part}).IsClose {
			*figure = append(*figure, (*figure)[0])
		}
	}
	return figures
}

func isRectangle(figure []point) bool {
	b := boxAround(figure...)
	return !slices.ContainsFunc(figure, func(p point) bool {
		return !near(p.x, b.left, 1) && !near(p.x, b.right, 1) && !near(p.y, b.bottom, 1) && !near(p.y, b.top, 1)
	})
}

// isFrame recognises a border drawn as the space between two rectangles.
func isFrame(outer, inner []point) bool {
	a, b := boxAround(outer...), boxAround(inner...)
	return isRectangle(outer) && isRectangle(inner) && min(b.width(), b.height()) > 2*maxLineWidth &&
		near(a.left, b.left, maxLineWidth) && near(a.right, b.right, maxLineWidth) &&
		near(a.top, b.top, maxLineWidth) && near(a.bottom, b.bottom, maxLineWidth)
}
