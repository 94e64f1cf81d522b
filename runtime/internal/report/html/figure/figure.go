// Package figure lays out the drawings of a report as SVG paths and labels. A drawing's size is
// bounded, however many rows it shows, and its caption says in words what it shows.
package figure

import (
	"fmt"
	"math"
	"strconv"

	"github.com/srsval/srsval/runtime"
)

// Figure is one drawing. One with no paths has only its caption, which says why.
type Figure struct {
	Title         string
	Width, Height int
	Paths         []Path
	Labels        []Label
	Caption       []Remark
}

// Path is all the shapes of one class, as SVG path data.
type Path struct{ Class, Data string }

// Label is a piece of text at a point.
type Label struct{ Class, X, Y, Text string }

// Remark is a sentence of the caption. Key is the class of the shapes that it is about, or "".
type Remark struct{ Key, Text string }

const width = 860

func (f *Figure) path(class, data string) {
	for i := range f.Paths {
		if f.Paths[i].Class == class {
			f.Paths[i].Data += data
			return
		}
	}
	f.Paths = append(f.Paths, Path{class, data})
}

func (f *Figure) line(class string, x1, y1, x2, y2 float64) {
	f.path(class, "M"+point(x1, y1)+"L"+point(x2, y2))
}

func (f *Figure) box(class string, left, top, right, bottom float64) {
	f.path(class, "M"+point(left, top)+"H"+pixels(right)+"V"+pixels(bottom)+"H"+pixels(left)+"Z")
}

func (f *Figure) label(class string, x, y float64, text string) {
	f.Labels = append(f.Labels, Label{class, pixels(x), pixels(y), text})
}

func (f *Figure) remark(key, format string, values ...any) {
	f.Caption = append(f.Caption, Remark{key, fmt.Sprintf(format, values...)})
}

func pixels(value float64) string { return rounded(value, 1) }

func point(x, y float64) string { return pixels(x) + " " + pixels(y) }

func rounded(value float64, decimals int) string {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64) // it was just written as a number
	return runtime.NumberCell(short).String()
}

// axis maps the values from low to high onto the pixels from start to end.
type axis struct{ low, high, start, end float64 }

func (a axis) at(value float64) float64 {
	return a.start + (value-a.low)/(a.high-a.low)*(a.end-a.start)
}

// ticks returns at most about that many round values.
func (a axis) ticks(most int) (values []float64) {
	least := (a.high - a.low) / float64(most)
	step := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, factor := range [...]float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	first := math.Ceil(a.low / step)
	for i := range most + 1 {
		if value := (first + float64(i)) * step; value <= a.high {
			values = append(values, value)
		}
	}
	return values
}
