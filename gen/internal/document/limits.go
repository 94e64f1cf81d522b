package document

import "fmt"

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
