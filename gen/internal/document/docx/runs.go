package docx

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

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

func (p *paragraphText) add(text string, level flow.Level) {
	line := &p.lines[len(p.lines)-1]
	line.Runs = append(line.Runs, flow.Run{Text: text, Level: level})
}

func (p *paragraphText) read(paragraph *element) {
	for _, e := range paragraph.content() {
		switch e.name {
		case "r":
			text, level := p.run(e)
			for i, part := range strings.Split(text, "\n") {
				if i > 0 {
					p.lines = append(p.lines, flow.Line{Place: p.paragraphs})
				}
				p.add(part, level)
			}
		case "oMath", "oMathPara":
			p.add(" "+p.equation(e)+" ", flow.OnLine)
		case "del", "moveFrom":
			p.add(flow.Removed, flow.OnLine)
		case "subDoc", "contentPart":
			p.add(flow.Picture, flow.OnLine)
		}
	}
}

func (r *reader) inFieldCode() bool { return slices.Contains(r.fieldCodes, true) }

func (r *reader) trackField(kind string) {
	switch last := len(r.fieldCodes) - 1; {
	case kind == "begin" && last < MaxDepth:
		r.fieldCodes = append(r.fieldCodes, true)
	case kind == "separate" && last >= 0:
		r.fieldCodes[last] = false
	case kind == "end" && last >= 0:
		r.fieldCodes = r.fieldCodes[:last]
	}
}

func (p *paragraphText) run(run *element) (string, flow.Level) {
	// A run of an equation has its own properties first, and those of text after them.
	properties := &element{children: run.all("rPr")}
	slices.Reverse(properties.children)
	style := p.styles.runStyleOf(properties, p.around)
	var b strings.Builder
	for _, e := range run.content() {
		if e.name == "fldChar" {
			p.trackField(e.attribute("fldCharType"))
		} else if !p.inFieldCode() {
			b.WriteString(style.textOf(e))
		}
	}
	if strings.TrimSpace(b.String()) != "" {
		if style.conflicting {
			p.fail("two styles disagree on whether the text is struck out or hidden; delete the text, or clear its formatting")
		}
		p.removed = p.removed || style.hidden
		p.white, p.dark = p.white || !style.hidden && style.white, p.dark || !style.hidden && !style.white
	}
	if style.hidden || run.child("rPr", "del") != nil {
		return flow.Removed, flow.OnLine
	}
	if run.child("footnoteReference") != nil || run.child("endnoteReference") != nil {
		style.level = flow.Raised
	}
	return b.String(), style.level
}

// textOf returns the text of a part of a run.
func (s runStyle) textOf(e *element) string {
	switch e.name {
	case "t":
		text := strings.ReplaceAll(string(e.text), "\n", " ")
		if s.symbol {
			return strings.Map(flow.Symbol, text)
		} else if s.capitals {
			return strings.ToUpper(text)
		}
		return text
	case "sym":
		code, err := strconv.ParseUint(e.attribute("char"), 16, 16)
		switch {
		case err == nil && strings.EqualFold(e.attribute("font"), "Symbol"):
			return string(flow.Symbol(rune(code)))
		case err == nil && code > 0xff:
			return string(rune(code))
		}
		return string(unicode.ReplacementChar)
	case "tab", "ptab":
		return " "
	case "br", "cr":
		return "\n"
	case "noBreakHyphen":
		return "-"
	case "footnoteReference", "endnoteReference": // the note may qualify the rule, so its mark stays
		return "footnote"
	case "drawing", "pict", "object", "ruby", "contentPart":
		return flow.Picture
	}
	return ""
}

// equation writes an equation, or a part of one, as it would be typed on one line.
func (p *paragraphText) equation(parent *element) string {
	var b strings.Builder
	for _, e := range parent.content() {
		part := func(name string) string { return p.equation(e.child(name)) }
		group := func(name string) string { return flow.Group(part(name)) }
		if control := e.child(e.name+"Pr", "ctrlPr"); control.child("del") != nil || control.child("rPr", "del") != nil {
			if strings.TrimSpace(p.equation(e)) != "" {
				p.fail("an equation is partly deleted by a tracked change; accept the change")
			}
			continue
		}
		switch e.name {
		case "r":
			text, level := p.run(e)
			text = strings.TrimPrefix(text, flow.Removed)
			if level == flow.Raised {
				text = "^" + flow.Group(text)
			}
			b.WriteString(text)
		case "oMath", "box", "e", "num", "den", "sub", "sup":
			b.WriteString(p.equation(e))
		case "sSub":
			b.WriteString(group("e") + "_" + group("sub") + " ")
		case "sSup":
			b.WriteString(group("e") + "^" + group("sup") + " ")
		case "sSubSup":
			b.WriteString(group("e") + "_" + group("sub") + "^" + group("sup") + " ")
		case "f":
			fraction := group("num") + "/" + group("den")
			if before := strings.TrimSpace(b.String()); before != "" && !strings.ContainsAny(before[len(before)-1:], "=+-(,") {
				fraction = flow.Group(fraction)
			}
			b.WriteString(fraction + " ")
		case "rad":
			if degree := part("deg"); degree != "" {
				b.WriteString("[" + degree + "]")
			}
			b.WriteString("√" + group("e") + " ")
		case "func":
			b.WriteString(part("fName") + " " + part("e"))
		case "d":
			b.WriteString(p.bracketed(e))
		case "del", "moveFrom", "bookmarkStart", "bookmarkEnd", "proofErr", "commentRangeStart", "commentRangeEnd":
		default:
			if !strings.HasSuffix(e.name, "Pr") {
				b.WriteString(flow.Picture)
			}
		}
	}
	return b.String()
}

func (p *paragraphText) bracketed(e *element) string {
	sign := func(name, usual string) string {
		if given := e.child("dPr", name); given != nil {
			return given.value()
		}
		return usual
	}
	var parts []string
	for _, part := range e.all("e") {
		parts = append(parts, p.equation(part))
	}
	return sign("begChr", "(") + strings.Join(parts, sign("sepChr", "|")) + sign("endChr", ")")
}
