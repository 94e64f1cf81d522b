package document

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// styleSheet holds the rules of a page's <style> elements that can strike out, hide or raise text, or change its font.
type styleSheet struct {
	rules []styleRule // the weakest first
	// ambiguity, if set, says why other rules may apply too.
	ambiguity string
}

type styleRule struct {
	selector   cascadia.Sel
	properties map[string]string
	// conditional is set if it holds only for some media, or depends on what follows the element.
	conditional bool
}

var (
	styleComment  = regexp.MustCompile(`(?s)/\*.*?\*/|<!--|-->|@(?:import|charset|namespace)[^;]*;`)
	styleProperty = regexp.MustCompile(`(?:^|[;\s])(display|visibility|opacity|font-size|font-family|list-style(?:-type)?|text-decoration(?:-line)?|vertical-align|position|top|bottom|` +
		`font-variant-position|mso-hide|mso-element)\s*:\s*([^;]*)`)
	looksAhead = regexp.MustCompile(`:(?:last|nth-last|only|has|empty|contains)`)
	linksSheet = regexp.MustCompile(`(?i)rel\s*=\s*["']?stylesheet`)
)

func styleSheetOf(source string) (sheet styleSheet) {
	const mostRules = 2000
	for t := range tokens(source) {
		if t.name == "link" && linksSheet.MatchString(t.raw) || t.name == "style" && strings.Contains(t.raw, "@import") {
			sheet.ambiguity = "its class is styled in another file; put the styles in the page itself"
		}
		if t.name == "style" {
			sheet.read(styleComment.ReplaceAllString(t.raw[tagLength(t.raw):], " "))
		}
	}
	if len(sheet.rules) > mostRules {
		return styleSheet{ambiguity: "the page has too many styles to follow; save it as plainer HTML"}
	}
	slices.SortStableFunc(sheet.rules, func(a, b styleRule) int {
		x, y := a.selector.Specificity(), b.selector.Specificity()
		return slices.Compare(x[:], y[:])
	})
	return sheet
}

func (s *styleSheet) read(css string) {
	depth := 0
	for block := range strings.SplitSeq(css, "}") {
		parts := strings.Split(block, "{")
		depth = max(depth+len(parts)-2, 0)
		properties := propertiesOf(parts[len(parts)-1])
		if len(parts) < 2 || len(properties) == 0 {
			continue
		}
		selectors := parts[len(parts)-2]
		group, err := cascadia.ParseGroupWithPseudoElements(strings.TrimSpace(selectors))
		if err != nil && !strings.Contains(selectors, "@") && applyStyle(properties, true, appearance{}) != (appearance{}) {
			s.ambiguity = "a style of the page cannot be read; save it as plainer HTML"
		}
		for _, selector := range group {
			if selector.PseudoElement() == "" {
				s.rules = append(s.rules, styleRule{selector, properties, depth > 0 || looksAhead.MatchString(selectors)})
			}
		}
	}
}

func propertiesOf(declarations string) map[string]string {
	properties := map[string]string{}
	for _, match := range styleProperty.FindAllStringSubmatch(strings.ToLower(declarations), -1) {
		name := strings.TrimSuffix(strings.TrimSuffix(match[1], "-line"), "-type")
		properties[name] = strings.TrimSpace(match[2])
	}
	return properties
}

// appearanceOf returns how an element shows its text, given the appearance of its parent.
func (s styleSheet) appearanceOf(n *html.Node, inline bool, outer appearance) appearance {
	class, hasClass := attribute(n, "class")
	_, hasHiddenAttribute := attribute(n, "hidden")
	properties := map[string]string{}
	switch {
	case inList("del s strike", n.Data), hasHiddenAttribute, inList(class, "msoDel"), inList(class, "msocomanchor"):
		outer.hidden = true
	case n.Data == "sup", inList(class, "MsoFootnoteReference"), inList(class, "MsoEndnoteReference"):
		outer.level = flow.Raised
	case n.Data == "sub" && outer.level == flow.OnLine:
		outer.level = flow.Lowered
	}
	if face, has := attribute(n, "face"); has {
		properties["font-family"] = face
	}
	apply := func(more map[string]string) {
		maps.DeleteFunc(more, func(name, value string) bool {
			return strings.Contains(properties[name], "important") && !strings.Contains(value, "important")
		})
		maps.Copy(properties, more)
	}
	for _, rule := range s.rules {
		switch {
		case !rule.selector.Match(n):
		case !rule.conditional:
			apply(maps.Clone(rule.properties))
		case applyStyle(rule.properties, inline, outer) != outer:
			outer.ambiguity = "its style holds only under a condition; delete the text or the style"
		}
	}
	if style, has := attribute(n, "style"); has {
		apply(propertiesOf(style))
	}
	if hasClass && inline {
		outer.ambiguity = cmp.Or(outer.ambiguity, s.ambiguity)
	}
	return applyStyle(properties, inline, outer)
}

func applyStyle(properties map[string]string, inline bool, a appearance) appearance {
	word := func(name string) string { return strings.TrimSpace(strings.Split(properties[name], "!")[0]) }
	amount := func(name string) (float64, bool) {
		value, err := strconv.ParseFloat(strings.TrimRight(word(name), "abcdefghijklmnopqrstuvwxyz%"), 64)
		return value, err == nil
	}
	isZero := func(name string) bool { value, given := amount(name); return given && value == 0 }
	a.hidden = a.hidden || word("display") == "none" || inList("hidden collapse", word("visibility")) || isZero("opacity") || inline && isZero("font-size") ||
		strings.Contains(properties["text-decoration"], "line-through") || word("mso-hide") == "all" || word("mso-element") == "comment-list"
	if family, _, _ := strings.Cut(word("font-family"), ","); family != "" && family != "inherit" {
		a.font = flow.FontNamed(strings.Trim(family, `"' `))
	}
	if !inline {
		a.unnumbered = a.unnumbered || inList(word("list-style"), "none")
		return a
	}
	rise, _ := amount("vertical-align")
	if word("position") == "relative" {
		top, _ := amount("top")
		bottom, _ := amount("bottom")
		rise += bottom - top
	}
	switch {
	case rise > 0 || inList("super top text-top", word("vertical-align")) || word("font-variant-position") == "super":
		a.level = flow.Raised
	case (rise < 0 || word("vertical-align") == "sub") && a.level == flow.OnLine:
		a.level = flow.Lowered
	}
	return a
}
