package workbook

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"unicode/utf8"
)

// maxCellSize is well above Excel's own 32,767 characters. maxDepth is well above a cell's nesting.
const (
	maxCellSize = 1 << 20
	maxDepth    = 64
)

var (
	errLongCell = fmt.Errorf("a cell is longer than the limit of %d MB", maxCellSize>>20)
	errDeep     = fmt.Errorf("the workbook's XML nests deeper than the limit of %d", maxDepth)
)

// tagLimiter fails where too much text goes by without a tag, before the decoder has it all in memory.
type tagLimiter struct {
	source   io.Reader
	sinceTag int
}

func (l *tagLimiter) Read(p []byte) (int, error) {
	n, err := l.source.Read(p)
	if l.sinceTag += n; bytes.IndexByte(p[:n], '<') >= 0 {
		l.sinceTag = 0
	}
	if l.sinceTag > maxCellSize {
		return 0, errLongCell
	}
	return n, err
}

// eachElement calls visit for the elements of a name, which must read each to its end. It returns at
// the end of the element that the decoder is in, or of the document's root.
func eachElement(decoder *xml.Decoder, name string, depth int, visit func(xml.StartElement) error) error {
	for depth < maxDepth {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local != name {
				depth++
			} else if err := visit(token); err != nil {
				return err
			}
		case xml.EndElement:
			if depth--; depth == 0 {
				return nil
			}
		}
	}
	return errDeep
}

// The depths at which eachElement starts.
const (
	beforeRoot = iota
	inElement
)

// content is what a cell or a shared text holds.
type content struct {
	text                      []byte
	formula, hasValue, inline bool
}

// decode reads to the end of the current element. It leaves out formulas and phonetic guides.
func (c *content) decode(decoder *xml.Decoder) error {
	*c = content{text: c.text[:0]}
	wanted, phonetic := false, false
	for depth := 1; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth > maxDepth {
				return errDeep
			}
			name := token.Name.Local
			if name == "t" && !c.inline && !phonetic {
				c.text, c.inline = c.text[:0], true // some writers give an inline text as a value too
			}
			wanted, phonetic = name == "v" && !c.inline || name == "t", phonetic || name == "rPh"
			c.formula, c.hasValue = c.formula || name == "f", c.hasValue || wanted
		case xml.EndElement:
			depth--
			wanted, phonetic = false, phonetic && token.Name.Local != "rPh"
		case xml.CharData:
			if wanted && !phonetic {
				c.text = append(c.text, token...)
			}
			if len(c.text) > maxCellSize {
				return errLongCell
			}
		}
	}
	if bytes.Contains(c.text, []byte("_x")) {
		c.text = escaped.ReplaceAllFunc(c.text, unescape)
	}
	return nil
}

// escaped matches how Excel writes a character that XML cannot hold.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(escape []byte) []byte {
	code, _ := strconv.ParseUint(string(escape[2:6]), 16, 16)
	return utf8.AppendRune(nil, rune(code))
}

// sharedTexts holds the texts that cells refer to by number, end to end.
type sharedTexts struct {
	all  []byte
	ends []uint32
}

func (s *sharedTexts) decode(decoder *xml.Decoder) error {
	var item content
	s.ends = []uint32{0}
	return eachElement(decoder, "si", beforeRoot, func(xml.StartElement) error {
		err := item.decode(decoder)
		s.all = append(s.all, item.text...)
		s.ends = append(s.ends, uint32(len(s.all)))
		return err
	})
}

func (s *sharedTexts) find(number []byte) ([]byte, bool) {
	i, err := strconv.Atoi(string(number))
	if err != nil || i < 0 || i >= len(s.ends)-1 {
		return nil, false
	}
	return s.all[s.ends[i]:s.ends[i+1]], true
}
