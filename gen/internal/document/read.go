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
