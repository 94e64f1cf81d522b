package document

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/srsval/srsval/gen/internal/document/field"
)

// Word saves a field as three empty elements that mark its parts, or as one whose style holds the instruction.
var (
	fieldMark = regexp.MustCompile(`mso-element:\s*field-(begin|separator|end)`)
	fieldCode = regexp.MustCompile(`(?s)mso-field-code:\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|([^;]*))`)
	cssEscape = regexp.MustCompile(`\\(?:[[:xdigit:]]{4}|[[:punct:]])`)
)

func (a appearance) inField() field.Style {
	return field.Style{Hidden: a.hidden, Level: a.level, Font: a.font}
}

// markField follows an element that marks a part of a field, and reports whether it begins a field that ends with it.
func (s *visibilityTracker) markField(n *html.Node, in appearance) (isField bool) {
	style, _ := attribute(n, "style")
	if code := fieldCode.FindStringSubmatch(style); code != nil {
		s.beginField(in)
		s.fields.Write(unescapeCSS(strings.Join(code[1:], "")), in.inField())
		s.fields.Separate()
		return true
	}
	mark := fieldMark.FindStringSubmatch(style)
	switch {
	case mark == nil:
	case mark[1] == "begin":
		s.beginField(in)
	case mark[1] == "separator":
		s.fields.Separate()
	default:
		s.endField()
	}
	return false
}

func (s *visibilityTracker) beginField(in appearance) {
	if err := s.fields.Begin(in.inField()); err != nil {
		s.ambiguity = err.Error()
	}
}

func (s *visibilityTracker) endField() {
	shown, err := s.fields.End()
	if err != nil {
		s.ambiguity = err.Error()
	}
	if shown.Text != "" {
		s.ready = append(s.ready, token{raw: html.EscapeString(shown.Text), level: shown.Level})
	}
}

// unescapeCSS decodes the escapes that Word writes in a style's text: four hexadecimal digits, or a sign.
func unescapeCSS(text string) string {
	return cssEscape.ReplaceAllStringFunc(text, func(escape string) string {
		if code, err := strconv.ParseUint(escape[1:], 16, 16); err == nil {
			return string(rune(code))
		}
		return escape[1:]
	})
}
