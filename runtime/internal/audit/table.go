package audit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
)

// exampleTable is a rule's examples, with a column for each value in which they differ.
type exampleTable struct {
	Labels []string
	Rows   []exampleRow
	// Shared holds the values that all the examples have.
	Shared []examples.Value
}

type exampleRow struct {
	examples.Example
	// Cells has a value for each label. Its Text is "" where the example has no such value.
	Cells []examples.Value
	From  testCase
	// Ambiguous is set if an example with another verdict has the same values. They differ in something else, which the case's name says.
	Ambiguous bool
}

// newExampleTable leaves out an example whose case is gone.
func newExampleTable(recorded []examples.Example, cases caseList) (table exampleTable) {
	for _, example := range recorded {
		if i := slices.IndexFunc(cases, func(c testCase) bool { return c.StoredName == example.Case }); i >= 0 {
			table.Rows = append(table.Rows, exampleRow{Example: example, From: cases[i]})
		}
	}
	for _, row := range table.Rows {
		for i, value := range row.Values {
			differs := slices.ContainsFunc(table.Rows, func(other exampleRow) bool { return !slices.Contains(other.Values, value) })
			if differs || i == 0 { // the first is the rule's own item
				table.Labels = lists.AppendNew(table.Labels, value.Label)
			} else {
				table.Shared = lists.AppendNew(table.Shared, value)
			}
		}
	}
	for i, row := range table.Rows {
		table.Rows[i].Cells = lists.Map(table.Labels, row.value)
		table.Rows[i].Ambiguous = slices.ContainsFunc(table.Rows, func(other exampleRow) bool {
			return other.Verdict != row.Verdict && slices.Equal(other.Values, row.Values)
		})
	}
	return table
}

func (r exampleRow) value(label string) examples.Value {
	if i := slices.IndexFunc(r.Values, func(value examples.Value) bool { return value.Label == label }); i >= 0 {
		return r.Values[i]
	}
	return examples.Value{Label: label}
}

// Outcome returns the verdict, with the severity of a failure.
func (r exampleRow) Outcome() string {
	if r.Verdict != examples.Fails {
		return string(r.Verdict)
	}
	return english.Choose(r.Severity == "F", "fails (fatal)", "fails (warning)")
}

// Remark says that the example is at the boundary, or is from another view than the default. It may be "".
func (r exampleRow) Remark() string {
	var remarks []string
	if r.AtBoundary {
		remarks = append(remarks, "at the boundary")
	}
	for _, flag := range []string{"--as-printed", "--external"} {
		if slices.Contains(r.From.Flags, flag) {
			remarks = append(remarks, "with "+flag)
		}
	}
	return strings.Join(remarks, ", ")
}

func (r exampleRow) heading() string {
	return strings.TrimSuffix(r.Outcome()+", "+r.Remark(), ", ")
}

// numbersFrom names the examples that a case gives, as "examples 1 and 2: ". It is "" for none.
func (t exampleTable) numbersFrom(c testCase) string {
	var numbers []string
	for i, row := range t.Rows {
		if row.From.Place() == c.Place() {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	if numbers == nil {
		return ""
	}
	return english.Choose(len(numbers) == 1, "example ", "examples ") + english.List(numbers, "and") + ": "
}

// Wide reports whether the table has too many columns to stand side by side on the page.
func (t exampleTable) Wide() bool { return len(t.Labels) > 4 }

// sentences gives each example whole on a line, for a cell of the CSV.
func (t exampleTable) sentences() string {
	return strings.Join(lists.Map(t.Rows, func(row exampleRow) string {
		return strings.TrimSpace(fmt.Sprintf("[%s] %s. %s", row.heading(), examples.ListValues(row.Values), row.Message))
	}), "\n")
}

// widestGrid is how many characters a table may take in a terminal.
const widestGrid = 112

// text draws the table for a terminal, with the messages below it.
func (t exampleTable) text() string {
	grid := [][]string{slices.Concat([]string{"", "verdict"}, t.Labels)}
	var notes []string
	if t.Shared != nil {
		notes = append(notes, "In each: "+examples.ListValues(t.Shared))
	}
	for i, row := range t.Rows {
		grid = append(grid, slices.Concat([]string{strconv.Itoa(i + 1), row.heading()}, row.texts()))
		if row.Ambiguous {
			notes = append(notes, fmt.Sprintf("Case of %d: %s", i+1, row.From.Name))
		}
		if row.Message != "" {
			notes = append(notes, fmt.Sprintf("Message in %d: %s", i+1, row.Message))
		}
	}
	drawn := align(grid)
	if !fits(drawn) {
		drawn = t.sideways(0, len(t.Rows))
	}
	return strings.Join(append([]string{drawn}, notes...), "\n")
}

// sideways draws some of the examples with a column each, in as many tables as it takes to fit.
func (t exampleTable) sideways(from, to int) string {
	grid := lists.Map(slices.Concat([]string{"verdict", ""}, t.Labels), func(label string) []string { return []string{label} })
	for i, row := range t.Rows[from:to] {
		for j, cell := range slices.Concat([]string{fmt.Sprint(from+i+1, "  ", row.Outcome()), row.Remark()}, row.texts()) {
			grid[j] = append(grid[j], cell)
		}
	}
	drawn := align(slices.DeleteFunc(grid, func(cells []string) bool { return strings.Join(cells[1:], "") == "" }))
	if fits(drawn) || to-from == 1 {
		return drawn
	}
	middle := (from + to + 1) / 2
	return t.sideways(from, middle) + "\n\n" + t.sideways(middle, to)
}

func (r exampleRow) texts() []string {
	return lists.Map(r.Cells, func(cell examples.Value) string { return cell.Text })
}

func fits(drawn string) bool {
	return !slices.ContainsFunc(strings.Split(drawn, "\n"), func(line string) bool { return utf8.RuneCountInString(line) > widestGrid })
}

func align(grid [][]string) string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, cells := range grid {
		fmt.Fprintln(columns, strings.Join(cells, "\t"))
	}
	_ = columns.Flush() // a Builder takes every write
	return strings.TrimSuffix(text.String(), "\n")
}
