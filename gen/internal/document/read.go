package document

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"

	"github.com/srsval/srsval/gen/internal/document/docx"
	"github.com/srsval/srsval/gen/internal/document/flow"
	"github.com/srsval/srsval/gen/internal/document/pdf"
)

// Read reads the document in the file at path, which becomes its Name. See [Parse].
func Read(path string) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the rules document: %w", err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxDocumentSize+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read the rules document: %w", err)
	}
	return Parse(path, data)
}

// Parse reads a document whose form and encoding it tells from data. An error, which begins with
// name and any line, means that data is no rules document at all; defects of rows are in Faults.
func Parse(name string, data []byte) (*Document, error) {
	doc, err := parse(data)
	if _, hasLine := errors.AsType[*lineError](err); hasLine {
		return nil, fmt.Errorf("%s:%w", name, err)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	digest := sha256.Sum256(data)
	doc.Name, doc.SHA256 = name, hex.EncodeToString(digest[:])
	return doc, nil
}

func parse(data []byte) (*Document, error) {
	if len(data) > MaxDocumentSize {
		return nil, fmt.Errorf("over the limit of %d bytes in a document; check that this is BR's rules document, and save it without pictures", MaxDocumentSize)
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("the file is empty; copy or save it again")
	}
	records, err := recordsOf(data)
	if err != nil {
		return nil, err
	}
	return assemble(records)
}

// pdfStart allows for the few bytes that a mail or web server may leave before a PDF.
var pdfStart = regexp.MustCompile(`^(?:[^\t<]{0,200}\n)?\W{0,4}%PDF-\d`)

func recordsOf(data []byte) ([]record, error) {
	var read func([]byte) ([]flow.Block, error)
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		read = docx.Read
	case pdfStart.Match(data):
		read = pdf.Read
	default:
		source, err := decode(data)
		if err != nil {
			return nil, err
		} else if isHTML(source) {
			return htmlRecords(source)
		}
		return tabRecords(source)
	}
	blocks, err := read(data)
	if err != nil {
		return nil, err
	}
	return blockRecords(blocks)
}

// Limits, far above any real edition, past which a document is refused.
const (
	// MaxDocumentSize is the most bytes in a file.
	MaxDocumentSize = 16 << 20
	// MaxCellSize is the most bytes of text in a cell or a paragraph.
	MaxCellSize = 64 << 10
	// MaxColumns is the most columns in a row, spans included.
	MaxColumns = 256
	// MaxCells is the most cells and paragraphs in a document, spans included.
	MaxCells = 250_000
	// MaxFragments is the most lines of a tab-separated file, or the most structural tags and runs of
	// text in HTML.
	MaxFragments = 500_000
	// MaxRules is the most rules in a document.
	MaxRules = 20_000
	// MaxTableDepth is how deep HTML tables may nest.
	MaxTableDepth = 16
)

// lineError is a reason to refuse the document that lies at one line.
type lineError struct {
	line    int
	message string
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %s", e.line, e.message) }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

func overLimit(line, limit int, unit string) error {
	return errorAt(line, "over the limit of %d %s; check that this is BR's rules document", limit, unit)
}

func cutOff(line int, sign string) error {
	return errorAt(line, "the file is cut off: %s; copy or save it again", sign)
}
