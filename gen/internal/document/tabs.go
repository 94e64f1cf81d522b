package document

import (
	"regexp"
	"slices"
	"strings"
)

// tabRecords cuts tab-separated text into records.
func tabRecords(source string) ([]record, error) {
	if strings.Count(source, "\n") > MaxFragments {
		return nil, overLimit(MaxFragments+1, MaxFragments, "lines")
	}
	var list recordList
	for s := (tabScanner{rest: source, line: 1}); s.rest != ""; {
		list.breakPending = list.breakPending || s.rest[0] == '\f'
		r, err := s.record()
		if err == nil {
			err = list.add(r)
		}
		if err != nil {
			return nil, err
		}
	}
	dropLeftMargin(list.records)
	for i, r := range list.records {
		list.records[i].heading = r.isLine() && markdownHeading.MatchString(r.String())
	}
	return list.records, nil
}

var markdownHeading = regexp.MustCompile(`^#+ `)

// dropLeftMargin removes the empty columns of a sheet that does not begin in column A.
func dropLeftMargin(records []record) {
	margin := MaxColumns
	for _, r := range records {
		margin = min(margin, slices.IndexFunc(r.cells, cell.hasOwnText))
	}
	for i := range records {
		records[i].cells = records[i].cells[margin:]
	}
}

// tabScanner reads cells with and without a spreadsheet's quoting. encoding/csv cannot: BR's own
// file quotes nothing, so a cell may begin with a quotation mark that is part of its text.
type tabScanner struct {
	rest string
	line int
}

func (s *tabScanner) record() (record, error) {
	r := record{line: s.line}
	for padding := 0; ; {
		line := s.line
		markup, err := s.field()
		if err != nil {
			return r, err
		}
		if len(markup) > MaxCellSize {
			return r, overLimit(line, MaxCellSize, "bytes in a cell or paragraph")
		}
		content, err := textOfMarkup(markup, line)
		if err != nil {
			return r, err
		}
		// Empty cells count only once a filled one follows: spreadsheets pad rows with any number.
		switch {
		case len(content) == 0:
			padding++
		case len(r.cells)+padding >= MaxColumns:
			return r, overLimit(line, MaxColumns, "columns")
		default:
			r.cells = append(r.cells, slices.Repeat([]cell{{span: 1}}, padding)...)
			r.cells = append(r.cells, cell{text: content, span: 1})
			padding = 0
		}
		if s.rest == "" {
			r.unended = true
			return r, nil
		}
		separator := s.rest[0]
		s.rest = s.rest[1:]
		if separator == '\n' {
			s.line++
			return r, nil
		}
	}
}

// swallowedRow matches a line of cells, but not a rule number followed by a tab.
var swallowedRow = regexp.MustCompile(`\n[^\t\n]*[^\t\n: ] *\t`)

// field reads up to the tab or line end that follows the next cell.
func (s *tabScanner) field() (string, error) {
	if strings.HasPrefix(s.rest, `"`) {
		end := closingQuote(s.rest)
		if end < 0 {
			return "", errorAt(s.line, "a quoted cell never ends, so the file is cut off or the quotation mark is stray; save it again or remove the mark")
		}
		if inside, after := s.rest[1:end], s.rest[end+1:]; after == "" || after[0] == '\t' || after[0] == '\n' {
			if swallowedRow.MatchString(inside) {
				return "", errorAt(s.line, "a quoted cell runs over the rows below; remove the stray quotation mark, or the tabs in the cell")
			}
			s.rest = after
			s.line += strings.Count(inside, "\n")
			return strings.ReplaceAll(inside, `""`, `"`), nil
		}
	}
	end := strings.IndexAny(s.rest, "\t\n")
	if end < 0 {
		end = len(s.rest)
	}
	field := s.rest[:end]
	s.rest = s.rest[end:]
	return field, nil
}

// closingQuote finds the first quotation mark after the opening one that is not doubled.
func closingQuote(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] != '"' {
			continue
		}
		if !strings.HasPrefix(s[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}
