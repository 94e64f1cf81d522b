package compile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const (
	nextTableRow = "correct that line; docs/maintain/regulations.md describes the columns"
	// highestRadio, in MHz, is where radio waves end (No. 1.5).
	highestRadio = 3e6
	// mostServices is how many the validator's set of services can hold.
	mostServices = 64
	// radioAstronomy is the one service of a class whose allocations are not listed.
	radioAstronomy = "radio astronomy"
)

// The forms of cells, in lower case.
var (
	regionsCell   = regexp.MustCompile(`^(1|2|3|12|13|23|123)$`)
	serviceCell   = regexp.MustCompile(`^[a-z]+([ -][a-z]+)*$`)
	servicesCell  = regexp.MustCompile(`^[a-z]+(([ -]| ?, ?)[a-z]+)*$`)
	directionCell = regexp.MustCompile(`^(up|down|both)$`)
	statusCell    = regexp.MustCompile(`^(primary|secondary)$`)
	sourceCell    = regexp.MustCompile(`^(table|5\.\d{3}[a-z]{0,2})$`)
	editionCell   = regexp.MustCompile(`^(19|20)\d\d$`)
	classCell     = regexp.MustCompile(`^[a-z][a-z0-9]$`)
	areaCell      = regexp.MustCompile(`^[a-z][a-z0-9]{0,2}$`)
)

// readRegulations types the rows of the Regulations' tables, and holds the tables against each other.
func (c *compiler) readRegulations() {
	tables := runtime.Regulations{Area: c.Model.Table("e_stn").Column("ctry")}
	for _, table := range c.spec.Tables {
		tables.Sources = append(tables.Sources, runtime.TableSource{Table: table.File, Source: table.Prose})
	}
	if table := c.regulationsTable(runtime.RegionsTable); table != nil {
		tables.Areas = distinctRows(c, table, []string{"area", "regions"}, 1, readArea)
	}
	classes, allocations := c.regulationsTable(runtime.ClassesTable), c.regulationsTable(runtime.AllocationsTable)
	if classes != nil {
		tables.Classes = distinctRows(c, classes, []string{"class", "services", "basis"}, 1, readClass)
	}
	if allocations != nil {
		columns := []string{"low_mhz", "high_mhz", "regions", "service", "direction", "status", "source", "edition"}
		tables.Allocations = distinctRows(c, allocations, columns, len(columns)-1, readAllocation)
	}
	// A row that was refused would be reported again as missing.
	if len(c.Problems) == 0 && classes != nil && allocations != nil {
		c.matchServices(tables, classes, allocations)
		c.noteClassesWithoutRows(tables.Classes)
	}
	slices.SortStableFunc(tables.Allocations, func(a, b runtime.Allocation) int { return cmp.Compare(a.Band.Low, b.Band.Low) })
	c.Model.Regulations = runtime.NewRegulations(tables)
}

// regulationsTable returns the table of that file, or nil.
func (c *compiler) regulationsTable(file string) *rule.Appendix {
	if i := slices.IndexFunc(c.spec.Tables, func(table *rule.Appendix) bool { return table.File == file }); i >= 0 {
		return c.spec.Tables[i]
	}
	return nil
}

// distinctRows is typedRows for a table in which no two rows have the same first cells, as many as keys.
func distinctRows[Row any](c *compiler, table *rule.Appendix, columns []string, keys int, read func([]cell) (Row, error)) []Row {
	seen := map[string]bool{}
	return typedRows(c, table, columns, func(cells []cell) (Row, error) {
		row, err := read(cells)
		key := strings.Join(lists.Map(cells[:keys], cell.lower), " ")
		if err == nil && seen[key] {
			err = fmt.Errorf("an earlier row is for %q too", strings.Join(lists.Map(cells[:keys], func(c cell) string { return c.text }), " "))
		}
		seen[key] = true
		return row, err
	})
}

func (c cell) lower() string { return strings.ToLower(c.text) }

// mustBe refuses a cell that does not have the form, in either letter case.
func (c cell) mustBe(form *regexp.Regexp, wanted string) error {
	if form.MatchString(c.lower()) {
		return nil
	}
	return c.isNot(wanted)
}

func (c cell) isNot(wanted string) error {
	return fmt.Errorf("%s is %q, but must be %s", c.header, c.text, wanted)
}

func (c cell) regions() (regions runtime.Regions, err error) {
	if err := c.mustBe(regionsCell, "the Regions' numbers in order, such as 2, 13 or 123"); err != nil {
		return 0, err
	}
	for _, digit := range c.text {
		regions |= runtime.Region1 << (digit - '1')
	}
	return regions, nil
}

// edge refuses a comma, because "137,025" could be either of two numbers.
func (c cell) edge() (float64, error) {
	megahertz, ok := cell{c.text, "MHz"}.megahertz()
	if !ok || strings.Contains(c.text, ",") || megahertz > highestRadio {
		return 0, c.isNot("a frequency in MHz, with a decimal point and no comma, such as 137.025")
	}
	return megahertz, nil
}

func readArea(cells []cell) (runtime.Area, error) {
	regions, err := cells[1].regions()
	area := runtime.Area{Symbol: strings.ToUpper(cells[0].text), Regions: regions}
	return area, cmp.Or(cells[0].mustBe(areaCell, "an area's symbol, such as F or USA"), err)
}

func readClass(cells []cell) (runtime.StationClass, error) {
	symbol, services, basis := cells[0], cells[1], cells[2]
	class := runtime.StationClass{
		Symbol: strings.ToUpper(symbol.text), Services: lists.Map(strings.Split(services.lower(), ","), strings.TrimSpace), Basis: basis.text,
	}
	err := cmp.Or(symbol.mustBe(classCell, "a class's symbol, such as TC"), services.mustBe(servicesCell, "names of services, with commas between them"))
	if err == nil && class.Services[0] == runtime.AnyService {
		err = services.isNot("a list that starts with the class's own service")
	}
	if err == nil && basis.text == "" {
		err = basis.isNot("the provision that the row rests on")
	}
	return class, err
}

func readAllocation(cells []cell) (runtime.Allocation, error) {
	service, direction, status, source, edition := cells[3], cells[4], cells[5], cells[6], cells[7]
	low, lowErr := cells[0].edge()
	high, highErr := cells[1].edge()
	if highErr == nil && high <= low {
		highErr = cells[1].isNot("above " + cells[0].text)
	}
	regions, regionsErr := cells[2].regions()
	allocation := runtime.Allocation{
		Band: runtime.Band{Low: low, High: high}, Regions: regions, Service: service.lower(),
		Up: direction.lower() != "down", Down: direction.lower() != "up", Secondary: status.lower() == "secondary",
	}
	if source.lower() != "table" {
		allocation.Footnote = strings.ToUpper(source.text)
	}
	allocation.Edition, _ = strconv.Atoi(edition.text) // its form is checked below
	return allocation, cmp.Or(lowErr, highErr, regionsErr,
		service.mustBe(serviceCell, "the name of one service"),
		direction.mustBe(directionCell, "up, down or both"),
		status.mustBe(statusCell, "primary or secondary"),
		source.mustBe(sourceCell, `"table", or a footnote with all three digits, such as 5.210 or 5.457A`),
		edition.mustBe(editionCell, "the year of the Regulations"))
}

// matchServices refuses a service that only one of the two tables has, which is most likely misspelt.
// No row was refused or moved, so the typed rows have the places of the rows as text.
func (c *compiler) matchServices(tables runtime.Regulations, classes, allocations *rule.Appendix) {
	allocated := append(lists.Map(tables.Allocations, func(a runtime.Allocation) string { return a.Service }), runtime.AnyService, radioAstronomy)
	used := map[string]bool{}
	if len(lists.AppendNew(nil, allocated...)) > mostServices {
		c.badAppendix(allocations, allocations.Line, "it has more services than the %d that the validator can tell apart", mostServices)
	}
	for i, class := range tables.Classes {
		for _, service := range class.Services {
			used[service] = service != runtime.AnyService
			if !slices.Contains(allocated, service) {
				c.badAppendix(classes, classes.Rows[i].Line, "no row of spec/%s has the service %q", allocations.File, service)
			}
		}
	}
	for i, allocation := range tables.Allocations {
		if !used[allocation.Service] {
			c.badAppendix(allocations, allocations.Rows[i].Line, "no class of spec/%s has the service %q", classes.File, allocation.Service)
		}
	}
}

// noteClassesWithoutRows only notes a class that the document allows, so that a new one does not keep its edition from being adopted.
func (c *compiler) noteClassesWithoutRows(classes []runtime.StationClass) {
	item := c.item("srv_cls.stn_cls")
	if item == nil {
		return
	}
	named := lists.Map(classes, func(class runtime.StationClass) string { return class.Symbol })
	for _, r := range item.Rules {
		for node := range rule.Walk(r.InPractice().Expr) {
			list, isList := node.(rule.OneOf)
			if !isList || list.Field != item.Field {
				continue
			}
			for _, symbol := range lists.Without(list.Symbols, named) {
				named = append(named, symbol)
				c.note(Problem{
					Kind: BadSpec, Line: r.Line, Rule: r.ID(), Next: "add its row",
					Message: fmt.Sprintf("class %s has no row in spec/%s, so its frequencies are not held against Article 5", symbol, runtime.ClassesTable),
				})
			}
		}
	}
}
