package document

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var appendixHeadingLine = regexp.MustCompile(`(?i)^[#* ]*appendix ?(\d{1,3})\b[* ]*([-:.]?) ?(.*?)[* ]*$`)

// freeText matches a cell that holds words rather than a code or a quantity.
var freeText = regexp.MustCompile(`^\pL.* `)

type appendixHeading struct {
	number    int
	title     string
	ambiguous bool // it could also be part of a sentence that mentions the appendix
}

func parseAppendixHeading(r record) (heading appendixHeading, ok bool) {
	filled := r.filled()
	if len(filled) > 2 || !strings.ContainsAny(filled[0][:1], "Aa#*") {
		return heading, false
	}
	match := appendixHeadingLine.FindStringSubmatch(strings.Join(filled, " "))
	if match == nil {
		return heading, false
	}
	heading.number, _ = strconv.Atoi(match[1])
	separator := match[2]
	heading.title = strings.TrimSpace(match[3])
	heading.ambiguous = len(filled) > 1 || separator != ":" && separator != "-"
	isSentence := separator == "" && startsWith(heading.title, unicode.IsLower) || separator == "." && heading.title == ""
	return heading, r.heading || !isSentence
}

// appendixDraft is an appendix that later records may still add to.
type appendixDraft struct {
	line   int
	number int
	title  string
	header *record
	// titleKey and headerKey recognise the heading and the header when a later page repeats them.
	titleKey, headerKey string
	rows                []rowDraft
	prose               text
	// afterRows is the text since the last row. It is a note if the table has ended, and a fault if more rows follow.
	afterRows []record
}

type rowDraft struct {
	line  int
	cells []text
}

// opensAppendix reports whether a record is really a heading, and not a line of a table of contents or a mention.
func (a *assembler) opensAppendix(r record, heading appendixHeading) bool {
	if r.heading || a.header == nil {
		return r.heading
	}
	if !heading.ambiguous {
		return r.cells[0].hasOwnText() || r.afterBreak
	}
	if a.appendix == nil {
		return heading.number == 1 && (r.cells[0].hasOwnText() || a.lastRuleIsFinished())
	}
	return heading.number == a.appendix.number+1 || a.appendix.isRepeatedHeading(heading)
}

// isRepeatedHeading recognises the appendix's heading at the top of a later page.
func (d *appendixDraft) isRepeatedHeading(heading appendixHeading) bool {
	title := titleKey(continuedNote.ReplaceAllString(heading.title, ""))
	return heading.number == d.number && (title == "" || title == d.titleKey)
}

func (a *assembler) openAppendix(r record, heading appendixHeading) {
	if a.appendix != nil && a.appendix.isRepeatedHeading(heading) {
		return
	}
	a.appendix = &appendixDraft{line: r.line, number: heading.number, title: heading.title, titleKey: titleKey(heading.title)}
	a.appendices = append(a.appendices, a.appendix)
}

func (a *assembler) placeInAppendix(r record) {
	d := a.appendix
	switch {
	case r.isLine() && d.header == nil && d.title == "" && len(d.prose) == 0 && !strings.HasSuffix(r.String(), "."):
		d.title = strings.TrimLeft(a.words.join(r.cells[0].text), "# ")
		d.titleKey = titleKey(d.title)
	case r.isLine() && d.header == nil:
		d.prose.extend(breakBefore(r), r.cells[0].text)
	case r.isLine() && (r.afterBreak || len(d.afterRows) > 0):
		d.afterRows = append(d.afterRows, r)
	case d.header == nil:
		for len(r.cells[len(r.cells)-1].text) == 0 {
			r.cells = r.cells[:len(r.cells)-1]
		}
		d.header, d.headerKey = &r, headerKey(r)
	default:
		a.addRow(d, r)
	}
}

func (a *assembler) addRow(d *appendixDraft, r record) {
	for _, outside := range d.afterRows {
		a.fault(outside.line, "", "%s stands inside the table of Appendix %d; make it a whole row or remove it", excerpt(outside.String()), d.number)
	}
	d.afterRows = nil
	if headerKey(r) == d.headerKey {
		a.afterHeader = true
		return
	}
	cells, surplus := r.alignTo(*d.header)
	a.appendixCells += len(cells)
	a.faultUntitledCells(r.line, "", surplus)
	for _, c := range cells {
		if value := c.text.String(); c.hasOwnText() && raisedMark.MatchString(value) && !freeText.MatchString(value) {
			a.fault(r.line, "", "%s in Appendix %d holds a raised mark or a picture, which would pass for part of the value; remove it", excerpt(value), d.number)
		}
	}
	firstTitled := slices.IndexFunc(d.header.cells, cell.hasOwnText)
	continues := !slices.ContainsFunc(cells[:firstTitled+1], cell.hasOwnText) && len(d.rows) > 0
	if !continues {
		d.rows = append(d.rows, rowDraft{line: r.line, cells: make([]text, len(cells))})
	}
	for i, c := range cells {
		if !continues || c.hasOwnText() {
			d.rows[len(d.rows)-1].cells[i].extend(breakBefore(r), c.text)
		}
	}
}

// headerKey normalises a header row. It drops only case, spaces, hyphens and final dots, because "> 30" must differ from "30".
func headerKey(r record) string {
	titles := r.filled()
	for i, title := range titles {
		titles[i] = wrapping.Replace(strings.ToLower(strings.TrimRight(title, ".")))
	}
	return strings.Join(titles, "\t")
}

var wrapping = strings.NewReplacer(" ", "", "-", "")

func (a *assembler) finishAppendices() []Appendix {
	var appendices []Appendix
	firstLine := map[int]int{}
	for _, d := range a.appendices {
		if line, repeated := firstLine[d.number]; repeated {
			a.faultRepeated(d.line, "", "Appendix %d is already at line %d; renumber one of them", d.number, line)
		} else {
			firstLine[d.number] = d.line
		}
		for _, note := range d.afterRows {
			d.prose.extend(lineBreak, note.cells[0].text)
		}
		appendix := Appendix{Line: d.line, Number: d.number, Title: d.title, Prose: a.words.join(d.prose)}
		if d.header != nil {
			appendix.Header, appendix.Rows = d.table(a.words)
		}
		appendices = append(appendices, appendix)
	}
	return appendices
}

// table leaves out the wholly empty columns that converters add for spacing.
func (d *appendixDraft) table(words vocabulary) (header []string, rows []Row) {
	for _, draft := range d.rows {
		rows = append(rows, Row{Line: draft.line})
	}
	for column, title := range d.header.cells {
		if len(title.text) == 0 && !slices.ContainsFunc(d.rows, func(r rowDraft) bool { return len(r.cells[column]) > 0 }) {
			continue
		}
		header = append(header, words.join(title.text))
		for i, draft := range d.rows {
			rows[i].Cells = append(rows[i].Cells, words.join(draft.cells[column]))
		}
	}
	return header, rows
}
