package pdf

import (
	"math"

	"github.com/klippa-app/go-pdfium/structs"
)

// point is in typographic points, with y upwards.
type point struct{ x, y float64 }

type box struct{ left, bottom, right, top float64 }

func boxAround(points ...point) box {
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, p := range points {
		b = box{min(b.left, p.x), min(b.bottom, p.y), max(b.right, p.x), max(b.top, p.y)}
	}
	return b
}

func (b box) width() float64  { return b.right - b.left }
func (b box) height() float64 { return b.top - b.bottom }
func (b box) area() float64   { return b.width() * b.height() }
func (b box) centre() point   { return point{(b.left + b.right) / 2, (b.bottom + b.top) / 2} }

func (b box) holds(p point) bool {
	return b.left <= p.x && p.x <= b.right && b.bottom <= p.y && p.y <= b.top
}

var everywhere = box{math.Inf(-1), math.Inf(-1), math.Inf(1), math.Inf(1)}

// clipped returns the part of b inside clip. If there is none, its width or height is negative.
func (b box) clipped(clip box) box {
	return box{max(b.left, clip.left), max(b.bottom, clip.bottom), min(b.right, clip.right), min(b.top, clip.top)}
}

func (b box) corners() []point {
	return []point{{b.left, b.bottom}, {b.right, b.bottom}, {b.right, b.top}, {b.left, b.top}}
}

func (b box) transformed(m matrix) box {
	corners := b.corners()
	for i, corner := range corners {
		corners[i] = m.apply(corner)
	}
	return boxAround(corners...)
}

func boxOf(r structs.FPDF_FS_RECTF) box {
	return boxAround(point{float64(r.Left), float64(r.Bottom)}, point{float64(r.Right), float64(r.Top)})
}

type segment struct{ from, to point }

// crosses reports whether the segment passes through b.
func (s segment) crosses(b box) bool {
	own := boxAround(s.from, s.to)
	if own.right < b.left || own.left > b.right || own.top < b.bottom || own.bottom > b.top {
		return false
	}
	above := 0
	for _, c := range b.corners() {
		if (s.to.x-s.from.x)*(c.y-s.from.y) > (s.to.y-s.from.y)*(c.x-s.from.x) {
			above++
		}
	}
	return above%4 != 0
}

type matrix struct{ a, b, c, d, e, f float64 }

func matrixOf(m structs.FPDF_FS_MATRIX) matrix {
	return matrix{float64(m.A), float64(m.B), float64(m.C), float64(m.D), float64(m.E), float64(m.F)}
}

// inverseRotation undoes a rotation by so many degrees.
func inverseRotation(degrees int) matrix {
	sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
	return matrix{a: cos, b: -sin, c: sin, d: cos}
}

func (m matrix) apply(p point) point { return point{m.a*p.x + m.c*p.y + m.e, m.b*p.x + m.d*p.y + m.f} }

// inside returns the matrix that applies m and then outer.
func (m matrix) inside(outer matrix) matrix {
	shift := outer.apply(point{m.e, m.f})
	return matrix{m.a*outer.a + m.b*outer.c, m.a*outer.b + m.b*outer.d, m.c*outer.a + m.d*outer.c, m.c*outer.b + m.d*outer.d, shift.x, shift.y}
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
