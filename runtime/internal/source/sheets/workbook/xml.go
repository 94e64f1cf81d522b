package workbook

import (
	"encoding/xml"
	"fmt"
	"io"
)

// tokenReader reads XML in bounded memory: it limits the size of a token and the depth of nesting.
type tokenReader struct {
	decoder *xml.Decoder
	source  io.Reader
	// pending counts the bytes read since the last token.
	pending  int
	depth    int
	elements int
	// maxElements is 0 for a part that is not kept in memory.
	maxElements int
}

func newTokenReader(source io.Reader) *tokenReader {
	r := &tokenReader{source: source}
	r.decoder = xml.NewDecoder(r)
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return r
}

// Read feeds the decoder, and fails before that has all of a long token in memory.
func (r *tokenReader) Read(p []byte) (int, error) {
	if r.pending > maxCellSize {
		return 0, errLongCell
	}
	n, err := r.source.Read(p)
	r.pending += n
	return n, err
}

// Token returns the next token, which is valid until the next call.
func (r *tokenReader) Token() (xml.Token, error) {
	token, err := r.decoder.Token()
	r.pending = 0
	switch token.(type) {
	case xml.StartElement:
		r.depth++
		r.elements++
	case xml.EndElement:
		r.depth--
	}
	if r.depth > maxDepth {
		return nil, errDeep
	}
	if r.maxElements > 0 && r.elements > r.maxElements {
		return nil, fmt.Errorf("it has more than the limit of %d XML elements", r.maxElements)
	}
	return token, err
}

// decodeList reads a whole part into a struct.
func (r *tokenReader) decodeList(into any) error {
	r.maxElements = maxListElements
	return xml.NewTokenDecoder(r).Decode(into)
}

// eachElement calls visit for the elements of a name, which must read each to its end. It returns at
// the end of the element that the reader is in, or of the document's root.
func (r *tokenReader) eachElement(name string, visit func(xml.StartElement) error) error {
	inside := max(r.depth, 1)
	for {
		token, err := r.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local != name {
				continue
			}
			if err := visit(token); err != nil {
				return err
			}
		case xml.EndElement:
			if r.depth < inside {
				return nil
			}
		}
	}
}
