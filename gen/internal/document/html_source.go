package document

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

var (
	htmlStart = regexp.MustCompile(`(?i)^\s*(?:<!--(?s:.*?)-->\s*)*<(?:!doctype|\?xml|html|head|meta|body|table)\b`)
	// spanAttribute and marginAttribute match the only attributes that mean anything here.
	spanAttribute   = regexp.MustCompile(`(?i)\s(colspan|rowspan)\s*=\s*["']?\s*(\d+)`)
	marginAttribute = regexp.MustCompile(`(?i)mso-element:\s*(?:header|footer)\b|\s(?:class|title)\s*=\s*["']?(?:mso|page-?)?(?:header|footer)["'\s>]`)
)

// isHTML looks for table tags only. A tab-separated cell may hold other tags, and HTML may be indented with tabs.
func isHTML(source string) bool {
	const headSize = 8 << 10
	if htmlStart.MatchString(source[:min(len(source), headSize)]) {
		return true
	}
	for line := range strings.Lines(source) {
		if strings.Count(line, "\t") >= int(columnCount)-2 && strings.Contains(titleKey(line), "validationrule") && !strings.Contains(line, "</t") {
			return false
		}
	}
	for t := range tokens(source) {
		if t.kind == blockTag && t.name == "tr" {
			return true
		}
	}
	return false
}

// plainHTML simplifies HTML for the parser, which keeps no line numbers and would take <ant_type> for a tag.
// It keeps only the structure, and puts the text of each line in a <span line=N>.
type plainHTML struct {
	strings.Builder
	line       int
	fragments  int
	inSpan     bool
	level      flow.Level
	openTables int
	pageOpened bool
	pageClosed bool
}

func toPlainHTML(source string) (string, error) {
	p := plainHTML{line: 1}
	// Without a doctype the parser would put a table inside the unclosed paragraph before it.
	p.WriteString("<!DOCTYPE html><body>")
	for t := range visibleTokens(source) {
		switch t.kind {
		case ambiguousTag:
			return "", errorAt(p.line, "%s", t.raw)
		case unendedTag:
			return "", cutOff(p.line, "a comment or hidden element never ends")
		case notATag:
			if t.level != p.level {
				p.endSpan()
				p.level = t.level
			}
			p.writeText(t.raw)
		default:
			p.writeTag(t)
		}
		if p.fragments > MaxFragments {
			return "", overLimit(p.line, MaxFragments, "tags and runs of text")
		}
	}
	switch {
	case p.openTables > 0 && !p.pageClosed:
		return "", cutOff(p.line, "a table has no </table>")
	case p.pageOpened && !p.pageClosed:
		return "", cutOff(p.line, "it has no </body> or </html>")
	}
	return p.String(), nil
}

func (p *plainHTML) writeText(raw string) {
	for run := range strings.Lines(raw) {
		if !p.inSpan && strings.Trim(run, " \t\n") != "" {
			p.fragments++
			if p.fragments > MaxFragments {
				return
			}
			fmt.Fprintf(p, "<span line=%d level=%d>", p.line, p.level)
			p.inSpan = true
		}
		p.WriteString(strings.ReplaceAll(run, "<", "&lt;"))
		if strings.HasSuffix(run, "\n") {
			p.endSpan()
			p.line++
		}
	}
}

func (p *plainHTML) endSpan() {
	if p.inSpan {
		p.WriteString("</span>")
		p.inSpan = false
	}
}

func (p *plainHTML) writeTag(t token) {
	if lines := strings.Count(t.raw, "\n"); lines > 0 {
		p.endSpan()
		p.line += lines
	}
	switch {
	case t.name == "html" || t.name == "body":
		p.pageOpened, p.pageClosed = true, t.closing
	case t.kind == blockTag:
		p.endSpan()
		p.writeBlockTag(t)
	}
}

func (p *plainHTML) writeBlockTag(t token) {
	p.fragments++
	if !t.closing {
		p.WriteString("<" + t.name)
		switch t.name {
		case "table":
			p.openTables++
		case "td", "th":
			for _, span := range spanAttribute.FindAllStringSubmatch(t.raw, 2) {
				p.WriteString(" " + span[1] + "=" + span[2])
			}
		case "div", "p":
			if marginAttribute.MatchString(t.raw) {
				p.WriteString(" margin")
			}
		}
		p.WriteString(">")
		if t.name == "br" || !strings.HasSuffix(t.raw, "/>") {
			return
		}
	}
	if t.name == "table" {
		p.openTables = max(p.openTables-1, 0)
	}
	p.WriteString("</" + t.name + ">")
}
