package docx

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

type styles struct {
	byID             map[string]*element
	defaults         *element // of runs
	defaultParagraph string
}

func newStyles(part *element) styles {
	s := styles{byID: map[string]*element{}, defaults: part.child("docDefaults", "rPrDefault")}
	for _, style := range part.all("style") {
		s.byID[style.attribute("styleId")] = style
		if isDefault := style.attribute("default"); style.attribute("type") == "paragraph" && (isDefault == "1" || isDefault == "true") {
			s.defaultParagraph = style.attribute("styleId")
		}
	}
	return s
}

// layers are elements that hold properties, the one that prevails first.
type layers []*element

func (l layers) property(path ...string) *element {
	for _, layer := range l {
		if found := layer.child(path...); found != nil {
			return found
		}
	}
	return nil
}

// chain returns a style and those that it is based on.
func (s styles) chain(id string) (chain layers) {
	const longest = 32 // it also ends a circle
	for style := s.byID[id]; style != nil && len(chain) < longest; style = s.byID[style.child("basedOn").value()] {
		chain = append(chain, style)
	}
	return chain
}

// look is how a run is shown.
type look struct {
	gone     bool // struck or hidden
	disputed bool // two styles strike or hide it, which Word and other programs resolve differently
	white    bool
	capitals bool
	symbol   bool
	level    flow.Level
}

// lookOf resolves the properties of a run, or of a paragraph's mark, under the styles around it.
func (s styles) lookOf(run *element, around layers) (l look) {
	own := s.chain(run.child("rPr", "rStyle").value())
	all := slices.Concat(layers{run}, own, around, layers{s.defaults})
	for _, name := range []string{"strike", "dstrike", "vanish"} {
		l.gone = l.gone || all.property("rPr", name).on()
		l.disputed = l.disputed || run.child("rPr", name) == nil && own.property("rPr", name) != nil && around.property("rPr", name).on()
	}
	l.white = strings.EqualFold(all.property("rPr", "color").value(), "FFFFFF")
	l.capitals = all.property("rPr", "caps").on()
	for _, layer := range all {
		if font := layer.child("rPr", "rFonts").attribute("ascii"); font != "" {
			l.symbol = strings.EqualFold(font, "Symbol")
			break
		}
	}
	align, shift := all.property("rPr", "vertAlign").value(), all.property("rPr", "position").value()
	switch {
	case align == "superscript":
		l.level = flow.Raised
	case align == "subscript" || strings.HasPrefix(shift, "-"):
		l.level = flow.Lowered
	case strings.Trim(shift, "0.pt") != "":
		l.level = flow.Raised
	}
	return l
}

// removesInParts reports whether a table's style strikes or hides text in some rows or columns only.
func removesInParts(tableStyle layers) bool {
	return slices.ContainsFunc(tableStyle, func(style *element) bool {
		return slices.ContainsFunc(style.all("tblStylePr"), func(part *element) bool {
			return part.child("rPr", "strike").on() || part.child("rPr", "dstrike").on() || part.child("rPr", "vanish").on()
		})
	})
}
