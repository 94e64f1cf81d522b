package textfile

import (
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
)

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
