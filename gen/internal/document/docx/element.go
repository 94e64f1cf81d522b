package docx

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
)

// element is an XML element, known by its name without the namespace. Its methods accept nil.
type element struct {
	name       string
	attributes []xml.Attr
	children   []*element
	text       []byte
}

// child follows a path of names, each time to the first child so named.
func (e *element) child(names ...string) *element {
	if e == nil || len(names) == 0 {
		return e
	}
	for _, c := range e.children {
		if c.name == names[0] {
			return c.child(names[1:]...)
		}
	}
	return nil
}

func (e *element) all(name string) (found []*element) {
	if e != nil {
		for _, c := range e.children {
			if c.name == name {
				found = append(found, c)
			}
		}
	}
	return found
}

// holdsText reports whether there is any text inside, deleted or not.
func (e *element) holdsText() bool {
	return e != nil && (len(bytes.TrimSpace(e.text)) > 0 || slices.ContainsFunc(e.children, (*element).holdsText))
}

func (e *element) attribute(name string) string {
	if e != nil {
		for _, a := range e.attributes {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

func (e *element) value() string { return e.attribute("val") }

func (e *element) number(fallback int) int {
	if n, err := strconv.ParseInt(e.value(), 10, 32); err == nil {
		return int(n)
	}
	return fallback
}

// isOn reads a boolean property, which is true when it has no value.
func (e *element) isOn() bool {
	value := strings.ToLower(e.value())
	return e != nil && value != "0" && value != "false" && value != "off"
}

// content returns the children, with each mere wrapper replaced by its own content.
func (e *element) content() (content []*element) {
	if e == nil {
		return nil
	}
	for _, c := range e.children {
		switch c.name {
		case "sdtPr", "sdtEndPr", "fldData":
		case "ins", "moveTo", "sdt", "sdtContent", "customXml", "smartTag", "hyperlink", "dir", "bdo":
			content = append(content, c.content()...)
		case "fldSimple":
			content = append(content, c.asComplexField()...)
		case "AlternateContent":
			chosen := c.child("Choice").content()
			if len(chosen) == 0 {
				chosen = c.child("Fallback").content()
			}
			content = append(content, chosen...)
		default:
			content = append(content, c)
		}
	}
	return content
}

// asComplexField rewrites a simple field as the runs that mark its parts. They take the format of its first run.
func (e *element) asComplexField() []*element {
	mark := func(kind string) *element {
		return &element{name: "fldChar", attributes: []xml.Attr{{Name: xml.Name{Local: "fldCharType"}, Value: kind}}}
	}
	run := func(parts ...*element) []*element {
		return []*element{{name: "r", children: append(e.child("r").all("rPr"), parts...)}}
	}
	instruction := &element{name: "instrText", text: []byte(e.attribute("instr"))}
	return slices.Concat(run(mark("begin"), instruction, mark("separate")), e.content(), run(mark("end")))
}
