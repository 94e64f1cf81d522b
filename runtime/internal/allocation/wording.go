package allocation

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// brevity says how much a text leaves out. Each step also leaves out what the earlier ones do.
type brevity int

const (
	whole brevity = iota
	noRemedy
	noLinkName
	oneService
	twoFootnotes
	noOtherDirection
	briefest = noOtherDirection
)

// Warning tells a filer that the use does not cover the band, and which ranges are nearest.
func (u Use) Warning(band runtime.Band) (text string) {
	nearest := u.Nearest(band)
	subject, otherwise, suspect := "The band "+showBand(band), "", "the class of station"
	if slices.ContainsFunc(nearest, func(r Range) bool { return r.Low < band.High && band.Low < r.High }) {
		subject, suspect = "Part of "+showBand(band), "the bandwidth"
	}
	if u.EitherWay().Covers(band) {
		otherwise, suspect = ", only for "+u.Reversed().Direction(), "the beam's direction"
	}
	for brief := range briefest + 1 {
		text = fmt.Sprintf("%s is not allocated %s%s. ", subject, u.describe(brief), english.Choose(brief < noOtherDirection, otherwise, ""))
		switch named := lists.Map(nearest, func(r Range) string { return r.show(brief) }); len(named) {
		case 0:
			text += "No other band is allocated for that. No. 4.4 is the way to file without one."
		case 1:
			text += "The nearest band is " + named[0] + ". No. 4.4 is the way to file outside it."
		default:
			text += "The nearest bands are " + english.List(named, "and") + ". No. 4.4 is the way to file outside them."
		}
		if brief < noRemedy {
			text += " First check the frequency and " + suspect + "."
		}
		if utf8.RuneCountInString(text) <= english.LongestMessage {
			break
		}
	}
	return text
}

// String returns "to the fixed-satellite service for transmitting (Earth-to-space) in Region 1".
func (u Use) String() string { return u.describe(whole) }

func (u Use) describe(brief brevity) string {
	direction := u.Direction()
	if brief < noLinkName {
		direction += english.Choose(u.up, " (Earth-to-space)", " (space-to-Earth)")
	}
	return fmt.Sprintf("to %s for %s in Region %s", u.showServices(brief), direction, english.List(u.regions.Numbers(), "or"))
}

// Direction returns "transmitting" or "receiving".
func (u Use) Direction() string { return english.Choose(u.up, "transmitting", "receiving") }

// showServices names the classes' own services, and says so if the rows of others count too.
func (u Use) showServices(brief brevity) string {
	var own, all []string
	for service := range runtime.Rows[srs.SrvCls](u.group.Row, srs.SrvClsTable) {
		for _, class := range srs.Regulations.Classes {
			if service.StnCls().Is(class.Symbol).Met() {
				own, all = lists.AppendNew(own, class.Services[0]), lists.AppendNew(all, class.Services...)
			}
		}
	}
	if brief >= oneService {
		return "the " + own[0] + " service"
	}
	text := "the " + english.List(own, "or") + " service"
	switch {
	case slices.Contains(all, runtime.AnyService):
		return text + " or any other space service"
	case len(all) > len(own):
		return text + " or a related one"
	}
	return text
}

// String returns "5725 to 7075 MHz", with the range's footnotes.
func (r Range) String() string { return r.show(whole) }

func (r Range) show(brief brevity) string {
	if len(r.Footnotes) == 0 {
		return showBand(r.Band)
	}
	footnotes := slices.Sorted(slices.Values(r.Footnotes))
	if brief >= twoFootnotes && len(footnotes) > 2 {
		footnotes = append(footnotes[:2], "more")
	}
	return fmt.Sprintf("%s (see %s %s)", showBand(r.Band), english.Choose(len(footnotes) == 1, "No.", "Nos."), english.List(footnotes, "and"))
}

func showBand(band runtime.Band) string {
	show := func(megahertz float64) string { return runtime.NumberCell(math.Round(megahertz*1e7) / 1e7).String() }
	if band.Low == band.High {
		return show(band.Low) + " MHz"
	}
	return show(band.Low) + " to " + show(band.High) + " MHz"
}
