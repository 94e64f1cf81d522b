package docx

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/srsval/srsval/gen/internal/document/field"
	"github.com/srsval/srsval/gen/internal/document/flow"
)

// paragraphText collects the runs of one paragraph.
type paragraphText struct {
	*reader
	around layers
	lines  []flow.Line
	// These record which kinds of text the paragraph has.
	white, dark, removed bool
}

// fail names the paragraph by its own beginning, if it has one yet.
func (p *paragraphText) fail(cause string) {
	if p.err == nil && hasText(p.lines[0]) {
		p.lastText = p.lines[0].String()
	}
	p.reader.fail(cause)
}

func (p *paragraphText) add(runs ...flow.Run) {
	for _, run := range runs {
		for i, part := range strings.Split(run.Text, "\n") {
			if i > 0 {
				p.lines = append(p.lines, flow.Line{Place: p.paragraphs})
			}
			line := &p.lines[len(p.lines)-1]
			line.Runs = append(line.Runs, flow.Run{Text: part, Level: run.Level})
		}
	}
}

func (p *paragraphText) read(paragraph *element) {
	for _, e := range paragraph.content() {
		switch e.name {
		case "r":
			p.add(p.run(e)...)
		case "oMath", "oMathPara":
			p.add(flow.Run{Text: " " + p.equation(e) + " "})
		case "del", "moveFrom":
			p.fields.Write(flow.Removed, field.Style{Hidden: true})
			p.add(flow.Run{Text: flow.Removed})
		case "subDoc", "contentPart":
			p.add(flow.Run{Text: flow.Picture})
		default:
			p.refuseText(e)
		}
	}
}

// run returns what a run shows, with the text of each field that ends in it.
func (p *paragraphText) run(run *element) (shown []flow.Run) {
	// A run of an equation has its own properties first, and those of text after them.
	properties := &element{children: run.all("rPr")}
	slices.Reverse(properties.children)
	style := p.styles.runStyleOf(properties, p.around)
	if run.child("footnoteReference") != nil || run.child("endnoteReference") != nil {
		style.level = flow.Raised
	}
	inField := field.Style{Hidden: style.hidden || run.child("rPr", "del") != nil, Level: style.level, Font: style.asciiFont}
	for _, e := range run.content() {
		if e.name == "fldChar" {
			shown = append(shown, p.markField(e.attribute("fldCharType"), inField))
			continue
		}
		text := style.textOf(e)
		if !p.fields.Write(text, inField) {
			continue
		}
		p.noteStyle(text, style)
		if inField.Hidden {
			shown = append(shown, flow.Run{Text: flow.Removed})
			continue
		}
		if loneSoftHyphen.MatchString(text) {
			p.fail("a soft hyphen stands outside a word, where it may be shown as a minus sign; delete it, or type a hyphen")
		}
		shown = append(shown, flow.Run{Text: text, Level: style.level})
	}
	return shown
}

// loneSoftHyphen matches the character U+00AD with no letter beside it. Word's own optional hyphen is an element.
var loneSoftHyphen = regexp.MustCompile(`(?:^|\PL)\x{ad}(?:\PL|$)`)

// markField follows the mark of a field's beginning, result or end.
func (p *paragraphText) markField(kind string, style field.Style) (shown flow.Run) {
	var err error
	switch kind {
	case "begin":
		err = p.fields.Begin(style)
	case "separate":
		p.fields.Separate()
	case "end":
		shown, err = p.fields.End()
	}
	if err != nil {
		p.fail(err.Error())
	}
	return shown
}

func (p *paragraphText) noteStyle(text string, style runStyle) {
	if strings.TrimSpace(text) == "" {
		return
	}
	if style.conflicting {
		p.fail("two styles disagree on whether the text is struck out or hidden; delete the text, or clear its formatting")
	}
	p.removed = p.removed || style.hidden
	p.white, p.dark = p.white || !style.hidden && style.white, p.dark || !style.hidden && !style.white
}

// textOf returns the text of a part of a run. A part that is not known to be invisible counts as a picture.
func (s runStyle) textOf(e *element) string {
	switch e.name {
	case "t":
		return strings.Map(s.character, strings.ReplaceAll(string(e.text), "\n", " "))
	case "instrText": // outside a field, Word shows it as text
		return string(e.text)
	case "sym":
		font := s.asciiFont
		if name := e.attribute("font"); name != "" {
			font = flow.FontNamed(name)
		}
		code, err := strconv.ParseUint(e.attribute("char"), 16, 16)
		character := font.Character(rune(code))
		if err != nil || unicode.IsControl(character) {
			character = unicode.ReplacementChar
		}
		return string(character)
	case "tab", "ptab":
		return " "
	case "br", "cr":
		return "\n"
	case "noBreakHyphen":
		return "-"
	case "footnoteReference", "endnoteReference": // the note may qualify the rule, so its mark stays
		return "footnote"
	case "rPr", "softHyphen", "lastRenderedPageBreak", "commentReference", "annotationRef", "delText", "delInstrText", "del", "moveFrom":
		return ""
	}
	return flow.Picture
}

// character returns what is shown for a character of a run's text.
func (s runStyle) character(code rune) rune {
	font := s.asciiFont
	if code > unicode.MaxASCII {
		font = s.otherFont
	}
	if font == flow.TextFont && s.capitals {
		return unicode.ToUpper(code)
	}
	return font.Character(code)
}
