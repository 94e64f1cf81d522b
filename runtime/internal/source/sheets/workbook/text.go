package workbook

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"unicode/utf8"
)

// content is what a cell or a shared text holds.
type content struct {
	text                      []byte
	formula, hasValue, inline bool
}

// decode reads to the end of the current element. It leaves out formulas and phonetic guides.
func (c *content) decode(tokens *tokenReader) error {
	*c = content{text: c.text[:0]}
	wanted, phonetic := false, false
	for inside := tokens.depth; tokens.depth >= inside; {
		token, err := tokens.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if name == "t" && !c.inline && !phonetic {
				c.text, c.inline = c.text[:0], true // some writers give an inline text as a value too
			}
			wanted, phonetic = name == "v" && !c.inline || name == "t", phonetic || name == "rPh"
			c.formula, c.hasValue = c.formula || name == "f", c.hasValue || wanted
		case xml.EndElement:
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
	all []byte
	// ends starts with 0, so text i is all[ends[i]:ends[i+1]].
	ends []uint32
}

func (s *sharedTexts) decode(tokens *tokenReader) error {
	var item content
	s.ends = append(s.ends, 0)
	return tokens.eachElement("si", func(xml.StartElement) error {
		if err := item.decode(tokens); err != nil {
			return err
		}
		if len(s.ends) > maxTexts || len(s.all)+len(item.text) > maxTextsSize {
			return fmt.Errorf("the workbook's different texts are past the limit of %d texts or %d MB", maxTexts, maxTextsSize>>20)
		}
		s.all = append(s.all, item.text...)
		s.ends = append(s.ends, uint32(len(s.all)))
		return nil
	})
}

func (s *sharedTexts) find(number []byte) ([]byte, bool) {
	i, err := strconv.Atoi(string(number))
	if err != nil || i < 0 || i >= len(s.ends)-1 {
		return nil, false
	}
	return s.all[s.ends[i]:s.ends[i+1]], true
}
