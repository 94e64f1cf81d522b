package extended

import (
	"fmt"
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// The functions here format values for the checks' messages.

// show rounds a calculated value.
func show(value float64, decimals int) string {
	scale := math.Pow10(decimals)
	return runtime.NumberCell(math.Round(value*scale) / scale).String()
}

// quote puts a filed text between quotation marks, and abbreviates a very long one.
func quote(value fmt.Stringer) string {
	return `"` + english.Abbreviate(value.String(), english.LongestValue) + `"`
}

// showAlternatives returns "A, B or C".
func showAlternatives(symbols []string) string { return english.List(symbols, "or") }

// showFirstFew lists the first four cells, and "others" for the rest.
func showFirstFew(cells []runtime.Cell, format func(runtime.Cell) string) string {
	const most = 4
	var texts []string
	for _, cell := range cells[:min(len(cells), most)] {
		texts = append(texts, format(cell))
	}
	if len(cells) > most {
		texts = append(texts, "others")
	}
	return english.List(texts, "and")
}

// showPlace returns "50.05 N, 5.18 W".
func showPlace(place geometry.Place) string {
	return showAngle(place.Latitude, " N", " S") + ", " + showAngle(place.Longitude, " E", " W")
}

func showAngle(degrees float64, positive, negative string) string {
	if degrees < 0 {
		return show(-degrees, 4) + negative
	}
	return show(degrees, 4) + positive
}

// showLongitude returns an orbital longitude as it is entered, with its sign explained: "-27.5 degrees (west)".
func showLongitude(longitude runtime.Cell) string {
	text := srs.EStnLongNomColumn.Show(longitude)
	switch {
	case !longitude.HasValue():
		return "an unknown longitude"
	case longitude.Float() < 0:
		return text + " (west)"
	case longitude.Float() > 0:
		return text + " (east)"
	}
	return text
}

// showBeam returns "transmitting beam" for the direction "E".
func showBeam(direction string) string {
	if means := srs.EAntEmiRcpColumn.Means(direction); means != "" {
		return means + " beam"
	}
	return "beam in this direction"
}
