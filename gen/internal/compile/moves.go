package compile

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// Entries of spec/ name an item by its column. When BR moves the item, a [[moved]] in the layout leads from one
// name to the other, so that no entry has to change.

// item finds an item by table.field, or by the other name that a move gives it. It returns nil if there is none.
func (c *compiler) item(name string) *model.Item {
	found := c.itemAt(name)
	for _, move := range c.spec.Layout.Moved {
		switch name {
		case move.From:
			found = cmp.Or(found, c.itemAt(move.To))
		case move.To:
			found = cmp.Or(found, c.itemAt(move.From))
		}
	}
	if found == nil {
		c.noteUnmatched(name, "")
	}
	return found
}

func (c *compiler) itemAt(name string) *model.Item {
	if i := slices.IndexFunc(c.Model.Items, func(item *model.Item) bool { return item.Name == name }); i >= 0 {
		return c.Model.Items[i]
	}
	return nil
}

// field finds the column of the item of that name, or else table.field itself. It returns nil if there is neither.
func (c *compiler) field(name string) *runtime.Column {
	if item := c.item(name); item != nil && item.Field != nil {
		return item.Field
	}
	return c.column(name)
}

func (c *compiler) column(name string) *runtime.Column {
	tableName, fieldName, _ := strings.Cut(name, ".")
	if table := c.Model.Table(tableName); table != nil {
		return table.Column(fieldName)
	}
	return nil
}

// applyMoves tells each item that has moved where it was.
func (c *compiler) applyMoves() {
	for _, move := range c.spec.Layout.Moved {
		if !columnName.MatchString(move.From) || move.To != "" && !columnName.MatchString(move.To) {
			c.badSpec(specdata.LayoutFile, "moved %q to %q: both must be table.column, but to is empty for an item that is gone", move.From, move.To)
			continue
		}
		item := c.itemAt(move.To)
		if item == nil || item.Field == nil || c.itemAt(move.From) != nil {
			continue
		}
		item.Formerly = move.From
		// Older databases have a renamed column under its old name.
		oldName, renamed := strings.CutPrefix(move.From, item.Field.Table.Name+".")
		if renamed && c.column(move.From) == nil {
			item.Field.Aliases = append(item.Field.Aliases, oldName)
		}
	}
}

var columnName = regexp.MustCompile(`^[a-z][a-z0-9_]*\.[a-z][a-z0-9_]*$`)

// leftBehind returns the column that hand-written code still reads though its item has moved, or nil.
func (c *compiler) leftBehind(field *runtime.Column) *runtime.Column {
	item := c.Model.ItemOf(field)
	if item == nil || slices.Contains(c.spec.Layout.Moved, specdata.Move{From: item.Formerly, To: item.Name, Mirrored: true}) {
		return nil
	}
	return c.column(item.Formerly)
}

// noteUnmatched records a name that an entry uses and no item has. number is the one that the item may have, or "".
func (c *compiler) noteUnmatched(name, number string) {
	c.unmatched[name] = cmp.Or(c.unmatched[name], number)
}

// likelyMoves pairs each unmatched name with the one new item that has its number, or else its column's name.
// An item is new if fields.toml lacks it. Each move comes with the problem that asks the maintainer about it.
func (c *compiler) likelyMoves() (moves []specdata.Move, problems []Problem) {
	for _, name := range slices.Sorted(maps.Keys(c.unmatched)) {
		_, field, _ := strings.Cut(name, ".")
		var sameNumber, sameField []*model.Item
		for _, item := range c.Model.Items {
			_, described := c.spec.Fields.ByName[item.Name]
			switch {
			case described || item.General || item.Formerly != "":
			case strconv.Itoa(item.Number) == c.unmatched[name]:
				sameNumber = append(sameNumber, item)
			case strings.HasSuffix(item.Name, "."+field):
				sameField = append(sameField, item)
			}
		}
		candidates := sameNumber
		if candidates == nil {
			candidates = sameField
		}
		settled := slices.ContainsFunc(c.spec.Layout.Moved, func(move specdata.Move) bool { return move.From == name && move.To == "" })
		if len(candidates) != 1 || settled || c.item(name) != nil {
			continue
		}
		item := candidates[0]
		moves = append(moves, specdata.Move{From: name, To: item.Name})
		problems = append(problems, Problem{
			Kind: MovedItem, Line: item.Line, Rule: strconv.Itoa(item.Number),
			Message: fmt.Sprintf("it seems to have moved from %s, which entries of spec/ name, to %s", name, item.Name),
			Next:    `if so, add this entry, and the others will follow the item; if it is another item, add it with to = ""`,
			Entry:   moveEntry(name, item.Name),
		})
	}
	return moves, problems
}

func moveEntry(from, to string) string {
	return fmt.Sprintf("# in spec/%s\n[[moved]]\nfrom = %q\nto = %q", specdata.LayoutFile, from, to)
}

var leadingItemNumber = regexp.MustCompile(`^(?i:items? )?(\d+)`)

// explainLostItem explains why a text departs from an entry's wording, where the cause is no rewording: the text has
// an item's number, and the entry a name that no item has any longer. rest is the text from the difference on.
func (c *compiler) explainLostItem(problem Problem, wording, rest string) (explained Problem, ok bool) {
	printed := leadingItemNumber.FindStringSubmatch(rest)
	for _, placeholder := range itemPlaceholder.FindAllStringSubmatch(wording, -1) {
		name := placeholder[2]
		if printed == nil || c.item(name) != nil {
			continue
		}
		c.noteUnmatched(name, printed[1])
		problem.Message = fmt.Sprintf("its entry in spec/ names %s, and this edition has no such item", name)
		number, _ := strconv.Atoi(printed[1])
		if item := c.Model.Item(number); item != nil {
			problem.Next, problem.Entry = "if the item has moved, add this entry; otherwise "+problem.Next, moveEntry(name, item.Name)
		}
		return problem, true
	}
	return problem, false
}
