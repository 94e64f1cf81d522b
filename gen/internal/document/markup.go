package document

import (
	"html"
	"iter"
	"regexp"
	"strings"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// tagKind is what a tag does to the text around it.
type tagKind int

const (
	notATag    tagKind = iota
	inlineTag          // nothing: it may stand inside a word
	blockTag           // begins or ends a line
	hiddenTag          // its content is not shown
	commentTag         // a comment or declaration
	unendedTag
	ambiguousTag // what it shows is not known, and the token's raw says why
)

// tagKinds lists what counts as markup. Anything else in angle brackets is text, as BR writes the
// names of tables.
var tagKinds = func() map[string]tagKind {
	kinds := map[string]tagKind{}
	for kind, names := range map[tagKind]string{
		inlineTag: "a abbr acronym b base basefont bdi bdo big cite code col colgroup del s strike em font i img ins kbd " +
			"link mark meta nobr samp small span strong sub sup tt u var wbr head",
		blockTag: "address article aside blockquote body br caption center dd div dl dt figcaption figure footer " +
			"h1 h2 h3 h4 h5 h6 header hr html li main nav ol p pre section table tbody td tfoot th thead tr ul",
		hiddenTag: "script style svg template title xml",
	} {
		for name := range strings.FieldsSeq(names) {
			kinds[name] = kind
		}
	}
	return kinds
}()

// token is a tag, or a run of text with its entities undecoded.
type token struct {
	kind    tagKind
	raw     string
	name    string // in lower case
	closing bool
	level   flow.Level // of text
}

// tokens splits source into tags and text. An HTML tokenizer is no use here, because it takes every "<word"
// for a tag, and swallows the text up to the next ">".
func tokens(source string) iter.Seq[token] {
	return func(yield func(token) bool) {
		textStart := 0
		for at := 0; ; {
			next := strings.IndexByte(source[at:], '<')
			if next < 0 {
				break
			}
			at += next
			tag := leadingTag(source[at:])
			if tag.kind == notATag {
				at++
				continue
			}
			if at > textStart && !yield(token{raw: source[textStart:at]}) || !yield(tag) {
				return
			}
			at += len(tag.raw)
			textStart = at
		}
		if textStart < len(source) {
			yield(token{raw: source[textStart:]})
		}
	}
}

// leadingTag reads the tag that s, which begins with "<", may begin with.
func leadingTag(s string) token {
	// Word saves the marks and instructions of fields inside such a comment, whose content is read.
	if opening := "<!--[if supportFields]>"; strings.HasPrefix(s, opening) {
		return token{kind: commentTag, raw: opening}
	}
	if strings.HasPrefix(s, "<!--") {
		if end := strings.Index(s[2:], "-->"); end >= 0 {
			return token{kind: commentTag, raw: s[:2+end+len("-->")]}
		}
		return token{kind: unendedTag, raw: s}
	}
	raw := s[:tagLength(s)]
	if raw == "" {
		return token{}
	}
	if raw[1] == '!' || raw[1] == '?' {
		return token{kind: commentTag, raw: raw}
	}
	inside, closing := strings.CutPrefix(raw[1:len(raw)-1], "/")
	name, attributes := inside, ""
	if end := strings.IndexAny(inside, " \t\n/"); end >= 0 {
		name, attributes = inside[:end], strings.Trim(inside[end:], " \t\n/")
	}
	name = strings.ToLower(name)
	tag := token{kind: tagKinds[name], raw: raw, name: name, closing: closing}
	switch {
	case len(name) == 1 && attributes != "" && !strings.Contains(attributes, "="): // "a <b and c> d"
		return token{}
	case tag.kind == notATag && officeTagName.MatchString(name):
		tag.kind = inlineTag
	case tag.kind == hiddenTag && !closing && !strings.HasSuffix(raw, "/>"):
		return withHiddenContent(tag, s)
	}
	return tag
}

var officeTagName = regexp.MustCompile(`^[a-z][a-z0-9]*:[a-z][\w-]*$`)

// tagLength finds the ">" outside quoted values, or returns 0 if another "<" comes first.
func tagLength(s string) int {
	var quote byte
	for i := 1; i < len(s) && s[i] != '<'; i++ {
		switch c := s[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '>':
			return i + 1
		case (c == '"' || c == '\'') && s[i-1] == '=':
			quote = c
		}
	}
	return 0
}

// withHiddenContent extends tag, with which s begins, to its closing tag.
func withHiddenContent(tag token, s string) token {
	closer := "</" + tag.name
	for at := len(tag.raw); at+len(closer) <= len(s); at++ {
		if s[at] == '<' && strings.EqualFold(s[at:at+len(closer)], closer) {
			if length := tagLength(s[at:]); length > 0 {
				tag.raw = s[:at+length]
				return tag
			}
		}
	}
	return token{kind: unendedTag, raw: s}
}

var entity = regexp.MustCompile(`&#?\w+;`)

// unescape decodes only the entities that end in a semicolon, so that "&lt" and "R&D" stay as they are.
func unescape(raw string) string { return entity.ReplaceAllStringFunc(raw, html.UnescapeString) }

// textOfMarkup reads a tab-separated cell that begins at line and may hold tags and entities.
func textOfMarkup(markup string, line int) (text, error) {
	var b textBuilder
	for t := range visibleTokens(markup) {
		switch t.kind {
		case ambiguousTag:
			return nil, errorAt(line, "%s", t.raw)
		case notATag, unendedTag:
			b.setLevel(t.level)
			for i, run := range strings.Split(t.raw, "\n") {
				if i > 0 {
					b.breakLine()
				}
				b.write(unescape(run), line+i)
			}
		case blockTag:
			b.breakLine()
		default:
		}
		line += strings.Count(t.raw, "\n")
	}
	return b.take(), nil
}
