package accesstest

const (
	dataHeaderLen  = 14
	maxRowsPerPage = 255 // a pointer has one byte for the row
	maxRowLen      = pageSize - dataHeaderLen - 2
)

// dataPage fills with slots from its start and with rows from its end.
type dataPage struct {
	bytes     [pageSize]byte
	rows      int
	rowsStart int
}

func newDataPage(owner uint32) *dataPage {
	p := new(dataPage)
	p.reset(owner)
	return p
}

func (p *dataPage) reset(owner uint32) {
	*p = dataPage{rowsStart: pageSize}
	p.bytes[0], p.bytes[1] = 1, 1
	le.PutUint32(p.bytes[4:], owner)
}

func (p *dataPage) free() int { return p.rowsStart - dataHeaderLen - 2*p.rows }

func (p *dataPage) fits(row []byte) bool {
	return p.rows < maxRowsPerPage && len(row)+2 <= p.free()
}

func (p *dataPage) add(row []byte) {
	p.rowsStart -= len(row)
	copy(p.bytes[p.rowsStart:], row)
	le.PutUint16(p.bytes[dataHeaderLen+2*p.rows:], uint16(p.rowsStart))
	p.rows++
	le.PutUint16(p.bytes[2:], uint16(p.free()))
	le.PutUint16(p.bytes[12:], uint16(p.rows))
}
