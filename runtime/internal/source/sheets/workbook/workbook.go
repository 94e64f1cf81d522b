// Package workbook streams the cells of an Excel workbook (.xlsx or .xlsm) as they are stored.
//
// It does not use excelize, whose row iterator gives no cell types and ends quietly at damaged XML
// (TestExcelizeReadsACutSheetAsFewerRows). Speed is no reason: excelize takes about 1.2 times as long
// (BenchmarkAgainstExcelize).
package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime/internal/source/archive"
)

const packageRelations = "_rels/.rels"

// ErrBinary is returned for a workbook whose parts are not XML.
var ErrBinary = errors.New("a binary workbook (.xlsb) cannot be read: save it as an Excel Workbook (.xlsx)")

// Workbook is an open workbook. Several goroutines may read its sheets.
type Workbook struct {
	Sheets []Sheet
	// From1904 is set if the numbers that stand for dates count from 1904.
	From1904 bool

	zip    *archive.Archive
	texts  sharedTexts
	styles []style
	// uncalculated is set where the writer left formulas to Excel. It then stores 0 for a result that it was not given.
	uncalculated bool
}

// Sheet is a worksheet, hidden or not.
type Sheet struct {
	Name string
	part string
}

// Sniff reports whether the zip is an Office document.
func Sniff(zip *archive.Archive) bool {
	_, found := zip.Find(packageRelations)
	return found
}

// Open reads what the sheets have in common.
func Open(zip *archive.Archive) (*Workbook, error) {
	w := &Workbook{zip: zip}
	roots, err := w.relations("", packageRelations)
	if err != nil {
		return nil, err
	}
	main := roots.ofType("officeDocument")
	if strings.HasSuffix(main, ".bin") {
		return nil, ErrBinary
	}
	var book struct {
		XMLName    xml.Name
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool  `xml:"fullCalcOnLoad,attr"`
			OnSave *bool `xml:"calcOnSave,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.readShared(main, maxListSize, func(r *tokenReader) error { return r.decodeList(&book) }); err != nil {
		return nil, err
	}
	if book.XMLName.Local != "workbook" {
		return nil, errors.New("this Office document is not a workbook")
	}
	if len(book.Sheets) > maxSheets {
		return nil, fmt.Errorf("the workbook has more than the limit of %d sheets", maxSheets)
	}
	folder, name := path.Split(main)
	parts, err := w.relations(folder, folder+"_rels/"+name+".rels")
	if err != nil {
		return nil, err
	}
	w.From1904 = book.Properties.Date1904
	w.uncalculated = book.Calculation.OnLoad || book.Calculation.OnSave != nil && !*book.Calculation.OnSave
	for _, sheet := range book.Sheets {
		w.Sheets = append(w.Sheets, Sheet{sheet.Name, parts.withID(sheet.ID)})
	}
	if err := w.checkSheetsSize(); err != nil {
		return nil, err
	}
	if part := parts.ofType("sharedStrings"); part != "" {
		if err := w.readShared(part, maxTextsXMLSize, w.texts.decode); err != nil {
			return nil, err
		}
	}
	if part := parts.ofType("styles"); part != "" {
		if err := w.readShared(part, maxListSize, w.decodeStyles); err != nil {
			return nil, err
		}
	}
	return w, nil
}

// checkSheetsSize counts a part once for each sheet that names it.
func (w *Workbook) checkSheetsSize() error {
	room := uint64(maxSheetsSize)
	for _, sheet := range w.Sheets {
		entry, found := w.find(sheet.part)
		if !found {
			continue // reading the sheet says so
		}
		if entry.Size() > room {
			return fmt.Errorf("sheet %q: the sheets unpack to more than the limit of %d GB", sheet.Name, maxSheetsSize>>30)
		}
		room -= entry.Size()
	}
	return nil
}

// find looks for a part. A link is a URL, and writers differ on whether the zip's name keeps its escapes.
func (w *Workbook) find(part string) (archive.Entry, bool) {
	entry, found := w.zip.Find(part)
	if decoded, err := url.PathUnescape(part); !found && err == nil {
		return w.zip.Find(decoded)
	}
	return entry, found
}

// readShared reads a part that belongs to no sheet, and names it in a fault of its content.
func (w *Workbook) readShared(part string, limit uint64, decode func(*tokenReader) error) error {
	return w.read(part, limit, func(tokens *tokenReader) error {
		err := decode(tokens)
		if err != nil && !isDamage(err) {
			return fmt.Errorf("%s: %w", part, err)
		}
		return err
	})
}

// read hands a part to decode, and then reads on to its end, where the checksum is tested.
func (w *Workbook) read(part string, limit uint64, decode func(*tokenReader) error) error {
	entry, found := w.find(part)
	if !found {
		return fmt.Errorf("the workbook is damaged: its part %q is missing", part)
	}
	if entry.Size() > limit {
		return fmt.Errorf("%s unpacks to more than the limit of %d MB", part, limit>>20)
	}
	content, err := entry.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", part, err)
	}
	defer content.Close()
	err = decode(newTokenReader(textfile.NewReader(content)))
	if err == nil {
		_, err = io.Copy(io.Discard, content)
	}
	if isDamage(err) {
		return fmt.Errorf("the workbook is cut off or damaged in %s: %w", part, err)
	}
	return err
}

func isDamage(err error) bool {
	var syntax *xml.SyntaxError
	return errors.As(err, &syntax) || errors.Is(err, io.EOF) || errors.Is(err, textfile.ErrBinary)
}

// relations says which part a part refers to.
type relations []struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

func (w *Workbook) relations(folder, part string) (relations, error) {
	var list struct{ Relationship relations }
	err := w.readShared(part, maxListSize, func(r *tokenReader) error { return r.decodeList(&list) })
	for i, relation := range list.Relationship {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(relation.Target, `\`, "/"), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		list.Relationship[i].Target = target
	}
	return list.Relationship, err
}

func (r relations) ofType(name string) string {
	for _, relation := range r {
		if path.Base(relation.Type) == name {
			return relation.Target
		}
	}
	return ""
}

func (r relations) withID(id string) string {
	for _, relation := range r {
		if relation.ID == id {
			return relation.Target
		}
	}
	return ""
}

// The limits of a workbook. docs/limits.md states them.
const (
	maxSheets = 1000
	// maxSheetsSize bounds the XML of all the sheets together.
	maxSheetsSize = 4 << 30

	// maxColumns and maxRows are Excel's own limits.
	maxColumns = 16384
	maxRows    = 1 << 20
	// maxCells bounds a sheet. The empty cells before a filled one count, since each takes time.
	maxCells   = 100 * maxRows
	maxRowSize = 16 << 20
	// maxCellSize is well above Excel's own 32,767 characters.
	maxCellSize = 1 << 20

	// The shared texts are kept in memory. maxTextsXMLSize bounds the part that holds them.
	maxTexts        = 5_000_000
	maxTextsSize    = 64 << 20
	maxTextsXMLSize = 256 << 20

	// The lists of sheets, links and styles are kept in memory too. Excel allows 65,490 styles.
	maxListSize     = 32 << 20
	maxListElements = 500_000

	// maxDepth is well above a cell's nesting.
	maxDepth = 64
)

var (
	errLongCell = fmt.Errorf("a cell is longer than the limit of %d MB", maxCellSize>>20)
	errDeep     = fmt.Errorf("the workbook's XML nests deeper than the limit of %d", maxDepth)
)
