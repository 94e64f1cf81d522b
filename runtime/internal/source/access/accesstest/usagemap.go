package accesstest

const (
	mapLen         = 69
	inlinePages    = (mapLen - 5) * 8
	pagesPerBitmap = (pageSize - 4) * 8
	mapIndirect    = 1
)

// writeUsageMaps writes a page with the map of a table's pages, and an empty
// map of those with room left.
func (f *File) writeUsageMaps(pages []uint32) (mapsPage uint32) {
	holder := newDataPage(0)
	if len(pages) > 0 && pages[len(pages)-1]-pages[0] >= inlinePages {
		holder.add(f.indirectMap(pages))
	} else {
		holder.add(inlineMap(pages))
	}
	holder.add(inlineMap(nil))
	return f.appendPage(holder.bytes[:])
}

func inlineMap(pages []uint32) []byte {
	row := make([]byte, mapLen)
	for _, page := range pages {
		setBit(row[5:], page-pages[0])
	}
	if len(pages) > 0 {
		le.PutUint32(row[1:], pages[0])
	}
	return row
}

func (f *File) indirectMap(pages []uint32) []byte {
	row := make([]byte, mapLen)
	row[0] = mapIndirect
	for len(pages) > 0 && f.err == nil {
		index, bitmap := pages[0]/pagesPerBitmap, newBitmapPage()
		for ; len(pages) > 0 && pages[0]/pagesPerBitmap == index; pages = pages[1:] {
			setBit(bitmap[4:], pages[0]%pagesPerBitmap)
		}
		le.PutUint32(row[1+4*index:], f.appendPage(bitmap))
	}
	return row
}

// writeFreeMap writes the file's own map, in which just the pages past the end
// are free. It must come last, as it fixes where the end is.
func (f *File) writeFreeMap() {
	var bitmapPages []uint32
	for len(bitmapPages)*pagesPerBitmap <= int(f.pageCount) {
		bitmapPages = append(bitmapPages, f.reservePage())
	}
	if f.err != nil {
		return
	}
	row := make([]byte, mapLen)
	row[0] = mapIndirect
	for index, number := range bitmapPages {
		bitmap, first := newBitmapPage(), uint32(index)*pagesPerBitmap
		for page := max(first, f.pageCount); page < first+pagesPerBitmap; page++ {
			setBit(bitmap[4:], page-first)
		}
		f.fillPage(number, bitmap)
		le.PutUint32(row[1+4*index:], number)
	}
	holder := newDataPage(freeMapPage)
	holder.add(row)
	f.fillPage(freeMapPage, holder.bytes[:])
}

func newBitmapPage() []byte {
	page := make([]byte, pageSize)
	page[0], page[1] = 5, 1
	return page
}

func setBit(bits []byte, i uint32) { bits[i/8] |= 1 << (i % 8) }
