// Package outlines tells how far a place is from a geographical area of Table 1B of the Preface.
//
// The outlines are Natural Earth's, not the ITU's, and take no position on borders. The program in
// rebuild/ makes outlines.zip from them and areas.toml. An area is decoded when it is first asked for.
//
// The outlines are at 1:10 million, and simplified by up to about 1 km. Their points are vectors on a sphere,
// so the antimeridian and the poles are no special case, and a distance is up to about 0.5% off.
package outlines

import (
	"archive/zip"
	_ "embed" // for the outlines
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

//go:embed outlines.zip
var archive string

// Area is the land of one symbol. It is safe for use by several goroutines.
type Area struct {
	// Sparse is set where the outline is known to lack some of the area's islands.
	Sparse bool
	edges  border
}

// Find returns a symbol's area, or nil if there is no outline of it.
func Find(symbol string) *Area {
	if load, ok := loaders()[symbol]; ok {
		return load()
	}
	return nil
}

// Distance is the great-circle distance in km from a place to the area, and 0 inside it. The place is
// in degrees, north and east positive.
func (a *Area) Distance(latitude, longitude float64) float64 {
	place := onSphere(latitude, longitude)
	if a.edges.encloses(place) {
		return 0
	}
	return kilometres(a.edges.nearest(place))
}

var loaders = sync.OnceValue(func() map[string]func() *Area {
	bySymbol := map[string]func() *Area{}
	for _, file := range openArchive().File {
		bySymbol[file.Name] = sync.OnceValue(func() *Area { return load(file) })
	}
	return bySymbol
})

func openArchive() *zip.Reader {
	return must(zip.NewReader(strings.NewReader(archive), int64(len(archive))))
}

func load(file *zip.File) *Area {
	reader := must(file.Open())
	defer reader.Close()
	outline := must(packed.Decode(must(io.ReadAll(reader))))
	return &Area{Sparse: outline.Sparse, edges: newBorder(outline.Rings)}
}

// must panics on an error, which only a faulty build can cause: the tests decode every area.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Errorf("the built-in outlines are damaged: %w", err))
	}
	return value
}
