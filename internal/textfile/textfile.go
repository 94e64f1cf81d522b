// Package textfile turns text files, as editors and spreadsheets save them, into UTF-8.
//
// A byte-order mark decides the encoding and is removed. Without one, UTF-16 is told by its zero
// bytes, and anything else is UTF-8 or, failing that, windows-1252. Line ends are left as they are.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var (
	// ErrBinary is returned for data that holds a NUL character, which no text file does.
	ErrBinary = errors.New("not a text file: it holds a NUL character")
	// ErrCutOff is returned for data that ends inside a character.
	ErrCutOff = errors.New("the file is cut off in the middle of a character")
	// ErrCodePage is returned for text that is neither Unicode nor plausible as windows-1252.
	ErrCodePage = errors.New(`the text seems to be in a code page other than windows-1252; save the file as UTF-8 (in Excel, "CSV UTF-8")`)
)

// sampleSize is how many bytes are examined to choose an encoding.
const sampleSize = 64 << 10

// Decode returns data as UTF-8, exactly as [NewReader] would.
func Decode(data []byte) ([]byte, error) {
	return io.ReadAll(NewReader(bytes.NewReader(data)))
}

// NewReader returns a reader of r's text as UTF-8, in constant memory. Its Read fails with
// [ErrBinary], [ErrCutOff], [ErrCodePage] or r's own error.
func NewReader(r io.Reader) io.Reader {
	return Encoding{}.NewReader(r)
}

// Reader reads text as UTF-8. It puts off choosing the encoding until the first Read, which can report an error.
type Reader struct {
	source   *bufio.Reader
	encoding Encoding
	decoded  io.Reader
	err      error
}

// Guessed reports whether any text was assumed to be windows-1252.
func (r *Reader) Guessed() bool {
	text, ofBytes := r.decoded.(*byteReader)
	return ofBytes && text.guessed
}

func (r *Reader) Read(p []byte) (int, error) {
	if r.decoded == nil && r.err == nil {
		r.decoded, r.err = r.encoding.chooseDecoder(r.source)
	}
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.decoded.Read(p)
	if nul := bytes.IndexByte(p[:n], 0); nul >= 0 {
		n, err = nul, ErrBinary
	}
	r.err = err
	return n, err
}

func (e Encoding) chooseDecoder(source *bufio.Reader) (io.Reader, error) {
	sample, err := source.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if order, ok := utf16Order(sample); ok {
		decoder := unicode.UTF16(order, unicode.UseBOM).NewDecoder()
		return transform.NewReader(&evenReader{source: source}, decoder), nil
	}
	if e.stated != nil {
		return e.decode(source), nil
	}
	text := &byteReader{source: source}
	if mark := []byte("\ufeff"); bytes.HasPrefix(sample, mark) {
		text.encoding = utf8Encoding
		_, err = source.Discard(len(mark))
		return text, err
	}
	return text, nil
}

// utf16Order recognises UTF-16 by its mark or, in mostly Latin text, by every other byte being zero.
func utf16Order(sample []byte) (order unicode.Endianness, ok bool) {
	switch {
	case bytes.HasPrefix(sample, []byte{0xff, 0xfe}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(sample, []byte{0xfe, 0xff}):
		return unicode.BigEndian, true
	}
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	third := len(sample) / 2 / 3
	switch {
	case zeros[1] > third && zeros[1] > 4*zeros[0]:
		return unicode.LittleEndian, true
	case zeros[0] > third && zeros[0] > 4*zeros[1]:
		return unicode.BigEndian, true
	}
	return order, false
}

// evenReader fails on an odd number of bytes, which the UTF-16 decoder would pass over as U+FFFD.
type evenReader struct {
	source io.Reader
	odd    bool
}

func (r *evenReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.odd = r.odd != (n%2 == 1)
	if r.odd && errors.Is(err, io.EOF) {
		err = ErrCutOff
	}
	return n, err
}
