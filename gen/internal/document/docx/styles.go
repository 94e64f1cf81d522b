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

// layers are elements that hold properties, in falling order of precedence.
type layers []*element

func (l layers) property(path ...string) *element {
	for _, layer := range l {
		if found := layer.child(path...); found != nil {
			return found
		}
	}
	return nil
}

// font returns the font of the first layer that names one for any of the ranges of characters. A theme's fonts are for text.
func (l layers) font(ranges ...string) flow.Font {
	for _, layer := range l {
		fonts := layer.child("rPr", "rFonts")
		for _, characters := range ranges {
			if fonts.attribute(characters+"Theme") != "" {
				return flow.TextFont
			}
			if name := fonts.attribute(characters); name != "" {
				return flow.FontNamed(name)
			}
		}
	}
	return flow.TextFont
}

// chain returns a style and those that it is based on.
func (s styles) chain(id string) (chain layers) {
	const longest = 32 // this also ends a cycle
	for style := s.byID[id]; style != nil && len(chain) < longest; style = s.byID[style.child("basedOn").value()] {
		chain = append(chain, style)
	}
	return chain
}

// runStyle is how a run is shown.
type runStyle struct {
	hidden      bool // struck or hidden
	conflicting bool // two styles strike or hide it, which Word and other programs resolve differently
	white       bool
	capitals    bool
	level       flow.Level
	// asciiFont draws the ASCII characters, and otherFont the rest.
	asciiFont, otherFont flow.Font
}

// runStyleOf resolves the properties of a run, or of a paragraph's mark, under the styles around it.
func (s styles) runStyleOf(run *element, around layers) (style runStyle) {
	own := s.chain(run.child("rPr", "rStyle").value())
	all := slices.Concat(layers{run}, own, around, layers{s.defaults})
	for _, name := range []string{"strike", "dstrike", "vanish"} {
		style.hidden = style.hidden || all.property("rPr", name).isOn()
		style.conflicting = style.conflicting || run.child("rPr", name) == nil && own.property("rPr", name) != nil && around.property("rPr", name).isOn()
	}
	style.white = strings.EqualFold(all.property("rPr", "color").value(), "FFFFFF")
	style.capitals = all.property("rPr", "caps").isOn()
	style.asciiFont, style.otherFont = all.font("ascii"), all.font("hAnsi", "ascii")
	align, shift := all.property("rPr", "vertAlign").value(), all.property("rPr", "position").value()
	switch {
	case align == "superscript":
		style.level = flow.Raised
	case align == "subscript" || strings.HasPrefix(shift, "-"):
		style.level = flow.Lowered
	case strings.Trim(shift, "0.pt") != "":
		style.level = flow.Raised
	}
	return style
}

// hidesSomeCells reports whether a table's style strikes or hides text in some rows or columns only.
func hidesSomeCells(tableStyle layers) bool {
	return slices.ContainsFunc(tableStyle, func(style *element) bool {
		return slices.ContainsFunc(style.all("tblStylePr"), func(part *element) bool {
			return part.child("rPr", "strike").isOn() || part.child("rPr", "dstrike").isOn() || part.child("rPr", "vanish").isOn()
		})
	})
}
