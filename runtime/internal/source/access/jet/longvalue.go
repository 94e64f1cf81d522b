package jet

import "fmt"

// A long value's header is its length with two flag bits, then a row pointer.
const (
	longHeaderLen  = 12
	longInline     = 0x80000000
	longInOneRow   = 0x40000000
	longLengthMask = 0x3fffffff

	longValueOwner = 'L' | 'V'<<8 | 'A'<<16 | 'L'<<24
)

// longValueReader fetches memo and OLE values, reusing its buffers.
type longValueReader struct {
	cache  pageCache
	joined []byte
	seen   map[rowPointer]bool
}

// read returns the value whose header is stored in a row of page from. The
// result is valid until the next read.
func (l *longValueReader) read(db *DB, stored []byte, from uint32) ([]byte, error) {
	header := uint32At(stored, 0)
	length, at := int(header&longLengthMask), rowPointer(uint32At(stored, 4))
	var value []byte
	var err error
	switch {
	case length == 0:
	case header&longInline != 0:
		value = stored[longHeaderLen:]
	case header&longInOneRow != 0:
		value, err = l.piece(db, at)
	default:
		value, err = l.join(db, at, length)
	}
	if err != nil {
		return nil, err
	}
	if len(value) < length {
		return nil, damaged(from, fmt.Sprintf("a long value has only %d of its %d bytes", len(value), length))
	}
	return value[:length], nil
}

// join follows a chain. It grows with the bytes found, never to the stated
// length, which may be garbage.
func (l *longValueReader) join(db *DB, at rowPointer, length int) ([]byte, error) {
	if l.seen == nil {
		l.seen = map[rowPointer]bool{}
	}
	clear(l.seen)
	l.joined = l.joined[:0]
	for at != 0 && len(l.joined) < length {
		// Only pieces that overlap can add up to more than the file.
		if l.seen[at] || len(l.joined)/pageSize > int(db.pageCount) {
			return nil, damaged(at.page(), "the pieces of a long value form a loop")
		}
		l.seen[at] = true
		piece, err := l.piece(db, at)
		if err != nil {
			return nil, err
		}
		if len(piece) < 4 {
			return nil, damaged(at.page(), "a piece of a long value is too short")
		}
		l.joined = append(l.joined, piece[4:]...)
		at = rowPointer(uint32At(piece, 0))
	}
	return l.joined, nil
}

func (l *longValueReader) piece(db *DB, at rowPointer) ([]byte, error) {
	p, err := l.cache.read(db, at.page())
	if err != nil {
		return nil, err
	}
	if !p.isDataOf(longValueOwner) {
		return nil, damaged(p.number, "it should hold a long value but is "+p.describe())
	}
	data, _, err := p.row(at.slot())
	return data, err
}
