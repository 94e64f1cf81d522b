package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

const (
	skyTop, skyBottom = 20.0, 170.0
	// near is how many degrees apart the two pointings may be for a close-up.
	near = 10
	// narrow is the size in pixels below which the filed sector needs a ring to be seen.
	narrow = 8
)

// panel is a window on the sky.
type panel struct {
	*Figure
	x, y axis
}

// Horizon draws the horizon profile with the filed and the calculated pointing. It returns nil for a
// notice that says nothing of either.
func Horizon(notice srs.Notice) *Figure {
	s := readSky(notice)
	f := &Figure{Title: "Horizon profile and pointing", Width: width, Height: 194}
	s.describe(f, notice.Station())
	if len(f.Caption) == 0 {
		return nil
	}
	if s.horizon == nil && s.antenna == nil && s.filed == nil && s.calculated == nil {
		return f
	}
	low, high := s.elevations()
	whole := panel{f, axis{0, circle, 46, width - 24}, axis{low, high, skyBottom, skyTop}}
	closeUp, wanted := s.closeUp(f)
	if wanted {
		whole.x.end = closeUp.x.start - 76
		closeUp.frame("Close-up", closeUp.x.ticks(3))
	}
	whole.frame("Elevation by azimuth", []float64{0, 45, 90, 135, 180, 225, 270, 315, circle})
	if s.horizon != nil {
		f.path("ground", whole.outline(roundTheCircle(s.horizon))+"V"+pixels(skyBottom)+"H"+pixels(whole.x.start)+"Z")
	}
	if s.antenna != nil {
		f.path("antenna", whole.outline(s.antenna)+"h0.1") // so that a lone point shows
	}
	whole.pointing(s)
	if wanted {
		closeUp.pointing(s)
	}
	return f
}

func (s *sky) describe(f *Figure, station srs.EStn) {
	if s.horizon != nil {
		top := slices.MaxFunc(s.horizon, func(a, b direction) int { return cmp.Compare(a.elevation, b.elevation) })
		f.remark("ground", "Horizon: highest %s at azimuth %s.", degrees(top.elevation), degrees(top.azimuth))
	}
	if s.antenna != nil {
		f.remark("antenna", "Minimum antenna elevation by azimuth.")
	}
	switch {
	case s.filed != nil:
		f.remark("filed", "Filed: %s.", s.filed)
	case station.ElevMin().Present() || station.AzmFr().Present() || station.AzmTo().Present():
		f.remark("", "The filed pointing is not drawn: its elevation is missing or impossible.")
	}
	switch {
	case s.calculated != nil:
		f.remark("calculated", "Calculated for the satellite at longitude %s: elevation %s, azimuth %s.",
			degrees(station.LongNom().Float()), degrees(s.calculated.elevation), degrees(s.calculated.azimuth))
	case station.LongNom().Present() && len(f.Caption) > 0:
		f.remark("", "No pointing is calculated: the station's or the satellite's position is missing or impossible.")
	}
	if s.unusable > 0 {
		f.remark("", "Points not drawn, for a missing or impossible angle: %d.", s.unusable)
	}
}

func (s *sector) String() string {
	text := "elevation " + degrees(s.low)
	if s.high > s.low {
		text += " to " + degrees(s.high)
	}
	switch {
	case !s.aimed:
		return text + ", with no usable azimuths"
	case s.to > circle:
		return fmt.Sprintf("%s, azimuth %s through north to %s", text, degrees(s.from), degrees(s.to-circle))
	}
	return fmt.Sprintf("%s, azimuth %s to %s", text, degrees(s.from), degrees(s.to))
}

func degrees(angle float64) string { return rounded(angle, 2) + "°" }

// closeUp is a window in which a difference of a tenth of a degree shows.
func (s *sky) closeUp(f *Figure) (_ panel, wanted bool) {
	if s.filed == nil || !s.filed.aimed || s.calculated == nil {
		return panel{}, false
	}
	centre := *s.calculated
	from := geometry.Turn(centre.azimuth, s.filed.from)
	apart := max(math.Abs(from), math.Abs(from+s.filed.to-s.filed.from), math.Abs(s.filed.low-centre.elevation), math.Abs(s.filed.high-centre.elevation))
	reach := max(1.4*apart, 0.5)
	return panel{
		f, axis{centre.azimuth - reach, centre.azimuth + reach, width - 194, width - 24},
		axis{centre.elevation - reach, centre.elevation + reach, skyBottom, skyTop},
	}, apart <= near
}

var compass = map[float64]string{0: " N", 90: " E", 180: " S", 270: " W"}

func (p panel) frame(title string, azimuths []float64) {
	p.label("strong", p.x.start, skyTop-7, title)
	for _, azimuth := range azimuths {
		p.line("grid", p.x.at(azimuth), skyTop, p.x.at(azimuth), skyBottom)
		bearing := geometry.Bearing(runtime.Exact(azimuth))
		p.label("middle", p.x.at(azimuth), skyBottom+16, degrees(bearing)+compass[bearing])
	}
	for _, elevation := range p.y.ticks(6) {
		p.line("grid", p.x.start, p.y.at(elevation), p.x.end, p.y.at(elevation))
		p.label("end", p.x.start-6, p.y.at(elevation)+4, degrees(elevation))
	}
	p.box("axis", p.x.start, skyTop, p.x.end, skyBottom)
}

// roundTheCircle carries a profile on to north at both ends.
func roundTheCircle(points []direction) []direction {
	first, last := points[0], points[len(points)-1]
	north := first.elevation
	if span := first.azimuth + circle - last.azimuth; span > 0 {
		north += (last.elevation - first.elevation) * first.azimuth / span
	}
	return slices.Concat([]direction{{0, north}}, points, []direction{{circle, north}})
}

func (p panel) outline(points []direction) string {
	corners := make([]string, len(points))
	for i, d := range points {
		corners[i] = point(p.x.at(d.azimuth), p.y.at(d.elevation))
	}
	return "M" + strings.Join(corners, "L")
}

func (p panel) pointing(s *sky) {
	if s.filed != nil {
		// A sector through north has a part at each end of the axis.
		for _, turn := range [...]float64{-circle, 0, circle} {
			from, to := max(s.filed.from+turn, p.x.low), min(s.filed.to+turn, p.x.high)
			if from < to || from == to && s.filed.from == s.filed.to {
				p.sector(s.filed, p.x.at(from), p.x.at(to))
			}
		}
	}
	if s.calculated != nil {
		p.path("calculated", "M"+point(p.x.at(s.calculated.azimuth), p.y.at(s.calculated.elevation))+"m-5 -5l10 10m0 -10l-10 10")
	}
}

func (p panel) sector(filed *sector, left, right float64) {
	top, bottom := p.y.at(filed.high), p.y.at(filed.low)
	if !filed.aimed {
		p.box("filed unaimed", left, top, right, bottom)
		return
	}
	p.box("filed", left, top, right, bottom)
	if right-left < narrow && bottom-top < narrow {
		p.path("filed", "M"+point((left+right)/2, bottom)+"m-8 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0")
	}
}
