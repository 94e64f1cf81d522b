package document

import (
	"strings"
	"unicode"
)

// column is a column of the rules table.
type column int

const (
	numberColumn column = iota
	tableColumn
	fieldColumn
	noticeTypeColumn
	ap4Column
	formatColumn
	rulesColumn
	columnCount
)

var columnTitles = [columnCount]string{
	"Val. Item No", "Table Name", "Field Name", "Notice Type", "Ap4 Ref.", "Data Format", "Validation Rules",
}

// columnsByKey maps the [titleKey] of each title, and of its usual other spellings, to its column.
var columnsByKey = map[string]column{
	"valitemno": numberColumn, "valitemnumber": numberColumn, "validationitemno": numberColumn, "itemno": numberColumn,
	"tablename":  tableColumn,
	"fieldname":  fieldColumn,
	"noticetype": noticeTypeColumn, "noticetypes": noticeTypeColumn,
	"ap4ref": ap4Column, "ap4reference": ap4Column, "aps4ref": ap4Column,
	"dataformat":      formatColumn,
	"validationrules": rulesColumn, "validationrule": rulesColumn,
}

// titleKey keeps only letters and digits, so that case, dots and line breaks do not matter.
func titleKey(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// isRulesHeader reports whether a row has two column titles. One is too few: each row of the introduction's table has one.
func isRulesHeader(r record) bool {
	titles := 0
	for _, title := range r.filled() {
		if _, known := columnsByKey[titleKey(title)]; known {
			titles++
		}
	}
	return titles >= 2
}

// rulesHeader says where the columns of a rules table are.
type rulesHeader struct {
	record
	index [columnCount]int // -1 for a column that is not there
}

func newRulesHeader(r record) (*rulesHeader, error) {
	h := &rulesHeader{record: r}
	for c := range h.index {
		h.index[c] = -1
	}
	mayBeNoticeType := false
	for i, cell := range r.cells {
		key := titleKey(cell.text.String())
		c, known := columnsByKey[key]
		switch {
		case !known:
			mayBeNoticeType = mayBeNoticeType || strings.Contains(key, "notice") || strings.Contains(key, "type")
		case h.index[c] >= 0:
			return nil, errorAt(r.line, "the header has two %q columns; rename or remove one", columnTitles[c])
		default:
			h.index[c] = i
		}
	}
	for c := range columnCount {
		// A misspelt Notice Type title must not quietly apply every rule to every notice.
		if h.index[c] < 0 && (c != noticeTypeColumn || mayBeNoticeType) {
			return nil, errorAt(r.line, "the header has no %q column among %s; add it or correct its title",
				columnTitles[c], excerpt(strings.Join(r.filled(), " | ")))
		}
	}
	return h, nil
}

// itemCells is a row of the rules table by column.
type itemCells [columnCount]cell

// byColumn returns r's cells by column, and the text that stands under no title.
func (h *rulesHeader) byColumn(r record) (row itemCells, surplus []string) {
	cells, surplus := r.alignTo(h.record)
	for c, i := range h.index {
		if i >= 0 {
			row[c] = cells[i]
		}
	}
	for i, c := range cells {
		if c.hasOwnText() && len(h.cells[i].text) == 0 {
			surplus = append(surplus, c.text.String())
		}
	}
	return row, surplus
}
