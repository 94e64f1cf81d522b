// Package pdf reads the paragraphs and ruled tables of a PDF, without its struck and invisible text.
// PDFium, run as WebAssembly, says where each character and line is drawn; the rest is geometry.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/klippa-app/go-pdfium"
	pdferrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
	"github.com/tetratelabs/wazero/sys"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// Limits, far above any real edition, past which a file is refused.
const (
	// MaxPages is the most pages in a file.
	MaxPages = 500
	// MaxPageMarks is the most characters, or the most objects and parts of paths, on a page.
	MaxPageMarks = 50_000
	// MaxMarks is the most of both in a file.
	MaxMarks = 2_000_000
	// MaxRules is the most separate ruled lines on a page.
	MaxRules = 2000
	// maxMemoryMiB is PDFium's. WebAssembly counts it in pages of 64 KiB.
	maxMemoryMiB = 512
	pagesPerMiB  = 16
)

// engine is compiled when the first PDF is read. It has no access to the file system.
var engine = sync.OnceValues(func() (pdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		Context:  experimental.WithCompilationWorkers(context.Background(), 4),
		MaxTotal: -1, FSConfig: wazero.NewFSConfig(), Stdout: io.Discard, Stderr: io.Discard,
		RuntimeConfig: wazero.NewRuntimeConfig().WithMemoryLimitPages(maxMemoryMiB * pagesPerMiB).
			WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling),
	})
})

// Read returns the paragraphs and rows of a PDF. A line's place is the number of its page.
func Read(data []byte) ([]flow.Block, error) {
	// PDFium would show what it can of a file that is cut off.
	if !bytes.Contains(data[max(len(data)-1024, 0):], []byte("%%EOF")) {
		return nil, damaged(errors.New("it lacks its end mark"))
	}
	pool, err := engine()
	if err != nil {
		return nil, fmt.Errorf("cannot start the PDF reader: %w", err)
	}
	instance, err := pool.GetInstance(time.Minute)
	if err != nil {
		return nil, fmt.Errorf("cannot start the PDF reader: %w", err)
	}
	defer instance.Close()
	pages, err := readPages(instance, data)
	if err != nil {
		return nil, err
	}
	return layOut(pages)
}

func readPages(instance pdfium.Pdfium, data []byte) (pages []*page, err error) {
	opened, err := instance.OpenDocument(&requests.OpenDocument{File: &data})
	if errors.Is(err, pdferrors.ErrPassword) || errors.Is(err, pdferrors.ErrSecurity) {
		return nil, errors.New("the PDF is encrypted; save a copy that needs no password")
	} else if err != nil {
		return nil, explain(err)
	}
	count, err := instance.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
	if err != nil {
		return nil, explain(err)
	} else if count.PageCount > MaxPages {
		return nil, overLimit(MaxPages, "pages")
	}
	marks := 0
	for index := range count.PageCount {
		s := scanner{Pdfium: instance, page: &page{number: index + 1}}
		s.scan(requests.Page{ByIndex: &requests.PageByIndex{Document: opened.Document, Index: index}})
		if s.err != nil {
			return nil, fmt.Errorf("page %d: %w", index+1, s.err)
		}
		marks += s.marks + len(s.page.glyphs)
		if marks > MaxMarks {
			return nil, overLimit(MaxMarks, "characters and lines")
		}
		pages = append(pages, s.page)
	}
	return pages, nil
}

// errBrokeDown takes the place of the engine's own text, which after a trap is a stack trace.
var errBrokeDown = fmt.Errorf("the PDF unpacks to more than the reader's %d MiB of memory can hold, or is damaged; "+
	"check that this is BR's rules document, and get the Word file or save the PDF again", maxMemoryMiB)

// explain words a failed call to PDFium. It repeats only what PDFium says of the file.
func explain(err error) error {
	if errors.Is(err, pdferrors.ErrFile) || errors.Is(err, pdferrors.ErrFormat) || errors.Is(err, pdferrors.ErrPage) {
		return damaged(err)
	}
	return errBrokeDown
}

// isTrap tells a trap from an answer of PDFium's. wazero exports no type for a trap, but wraps its cause,
// while an answer wraps nothing.
func isTrap(err error) bool {
	_, exited := errors.AsType[*sys.ExitError](err)
	return exited || errors.Unwrap(err) != nil
}

func damaged(cause error) error {
	return fmt.Errorf("the PDF is damaged or cut off (%w); copy or save it again", cause)
}

func overLimit(limit int, unit string) error {
	return fmt.Errorf("over the limit of %d %s; check that this is BR's rules document", limit, unit)
}
