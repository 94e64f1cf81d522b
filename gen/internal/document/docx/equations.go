package docx

import (
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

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
			for _, run := range p.run(e) {
				text := strings.ReplaceAll(run.Text, flow.Removed, "")
				if run.Level == flow.Raised && text != "" {
					text = "^" + flow.Group(text)
				}
				b.WriteString(text)
			}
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
