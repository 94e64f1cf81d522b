package pdf

import (
	"slices"
	"strings"
	"testing"
)

// FuzzLayOut places digits and lines without PDFium, which is far quicker. No digit may be lost unless it is struck out.
func FuzzLayOut(f *testing.F) {
	const grid = "-\x0a\x0a\x64-\x0a\x32\x64-\x0a\x5a\x64|\x0a\x0a\x50|\x3c\x0a\x50|\x6e\x0a\x50"
	f.Add([]byte(grid + "7\x14\x1e\x0a0\x1a\x1e\x0a1\x20\x22\x06 \x26\x1e\x0a5\x46\x46\x0a-\x45\x49\x08"))
	f.Add([]byte(grid + "|\x0c\x0a\x28-\x0a\x1e\x329\x14\x78\x0a"))
	f.Fuzz(func(t *testing.T, marks []byte) {
		p := &page{number: 1, bounds: box{right: 600, top: 600}}
		for mark := range slices.Chunk(marks[:len(marks)/4*4], 4) {
			at, length := point{float64(mark[1]), float64(mark[2])}, float64(mark[3])
			switch size := 2 + float64(mark[3]%24); mark[0] {
			case '-':
				p.strokes = append(p.strokes, segment{at, point{at.x + length, at.y}})
			case '|':
				p.strokes = append(p.strokes, segment{at, point{at.x, at.y + length}})
			default:
				text := string(" 7"[min(mark[0]^' ', 1)])
				p.glyphs = append(p.glyphs, glyph{text: text, origin: at, size: size, box: box{at.x, at.y, at.x + size/2, at.y + size}})
			}
		}
		blocks, err := layOut([]*page{p})
		if err != nil {
			return
		}
		read := 0
		for _, block := range blocks {
			for _, c := range block.Cells {
				for _, l := range c.Lines {
					read += strings.Count(l.String(), "7")
				}
			}
		}
		if drawn := len(slices.DeleteFunc(p.glyphs, func(g glyph) bool { return g.isSpace() || g.struck })); read != drawn {
			t.Errorf("%d digits are drawn, and %d read", drawn, read)
		}
	})
}
