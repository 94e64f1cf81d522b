package grammar_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// draft is the tests' edition with more rules.
type draft struct {
	*testing.T
	doc          *document.Document
	restatements []specdata.Restatement
	result       compile.Result
}

func newDraft(t *testing.T) *draft {
	doc, err := document.Parse("rules", spectest.Document())
	if err != nil {
		t.Fatal(err)
	}
	return &draft{T: t, doc: doc}
}

// add appends a rule to an item, and returns its id.
func (d *draft) add(item int, text string) string {
	row := &d.doc.Items[slices.IndexFunc(d.doc.Items, func(row document.Item) bool { return row.Number == item })]
	number := strconv.Itoa(100 + len(row.Rules))
	row.Rules = append(row.Rules, document.Rule{Number: number, Text: text})
	return strconv.Itoa(item) + "/" + number
}

func (d *draft) compile() {
	data, err := specdata.Load(spectest.Files())
	if err != nil {
		d.Fatal(err)
	}
	data.Restatements.Restatements = append(data.Restatements.Restatements, d.restatements...)
	d.result = compile.Compile(d.doc, data)
}

// read returns what a rule was compiled to, or else why it stops generation.
func (d *draft) read(id string) (expr rule.Expr, refusal string) {
	expr = d.result.Model.Rule(id).Expr
	if expr != nil {
		return expr, ""
	}
	for _, problem := range d.result.Problems {
		if problem.Rule == id {
			refusal = problem.Message
		}
	}
	return nil, refusal
}

func TestWordingsMeanWhatPlainOnesDoOrAreRefused(t *testing.T) {
	for _, name := range []string{"wordings", "further", "misleading"} {
		t.Run(name, func(t *testing.T) { tryWordings(t, "testdata/"+name+".txt") })
	}
}

func tryWordings(t *testing.T, path string) {
	table, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	type trial struct{ line, id, plain, refusal string }
	var trials []trial
	d := newDraft(t)
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(strings.TrimSpace(line), " | ")
		item, err := strconv.Atoi(cells[0])
		if err != nil {
			continue
		}
		next := trial{line: line, id: d.add(item, cells[1]+" (W)")}
		if refusal, refused := strings.CutPrefix(cells[2], "!"); refused {
			next.refusal = strings.TrimSpace(refusal)
		} else {
			next.plain = d.add(item, cells[2]+" (W)")
		}
		trials = append(trials, next)
	}
	d.compile()
	for _, trial := range trials {
		got, refusal := d.read(trial.id)
		if trial.plain == "" {
			if got != nil || refusal == "" || !strings.Contains(refusal, trial.refusal) {
				t.Errorf("%s got: %s%s", trial.line, describe(got), refusal)
			}
		} else if want, plainRefusal := d.read(trial.plain); want == nil || !rule.Same(got, want) {
			t.Errorf("%s got: %s%s\nwant: %s%s", trial.line, describe(got), refusal, describe(want), plainRefusal)
		}
	}
}

func describe(expr rule.Expr) string {
	if expr == nil {
		return ""
	}
	return rule.Requirement(expr)
}

// The start of one wording and the end of another make a sentence that nobody foresaw.
func TestSplicedWordingsAreReadOrRefusedWithAReason(t *testing.T) {
	table, err := os.ReadFile("testdata/wordings.txt")
	if err != nil {
		t.Fatal(err)
	}
	var items []int
	var sentences [][]string
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(line, " | ")
		if item, err := strconv.Atoi(cells[0]); err == nil {
			items, sentences = append(items, item), append(sentences, strings.Fields(cells[1]))
		}
	}
	d, random := newDraft(t), rand.New(rand.NewPCG(1, 2))
	var ids []string
	for range 1500 {
		i := random.IntN(len(items))
		start, end := sentences[i], sentences[random.IntN(len(items))]
		words := slices.Concat(start[:1+random.IntN(len(start))], end[random.IntN(len(end)+1):])
		ids = append(ids, d.add(items[i], strings.Join(words, " ")+" (W)"))
	}
	d.compile()
	for _, id := range ids {
		rule := d.result.Model.Rule(id)
		if expr, refusal := d.read(id); describe(expr) == "" && refusal == "" && rule.Status != runtime.Declarative {
			t.Errorf("%s has neither a reading nor a refusal", rule.Text)
		}
	}
}

func TestOtherWordingsMeanWhatTheDocumentsOwnDo(t *testing.T) {
	scope := scopeOf(edition(t), 1034)
	for other, own := range map[string]string{
		"this item may be provided only if item 1044 is provided": "this item must not be provided if item 1044 is not provided",
		`this item may only be provided when item 1030 = "E"`:     `this item must not be provided if item 1030 is not "E"`,
		"either this item or item 1044 must be provided":          "this item must be provided or item 1044 must be provided",
		"value cannot be greater than item 1674":                  "value must not be > item 1674",
		"must be a positive number":                               "must be > 0",
		"value must not be negative":                              "value must not be < 0",
		"mandatory if item 11 is on or after 1 January 2020":      "mandatory if item 11 is later than 1 January 2020 (inclusive)",
		"item 11 must be on or before 31 December 2040":           "item 11 must be prior to 31 December 2040 (inclusive)",
	} {
		got, err := grammar.Parse(other, scope)
		if err != nil {
			t.Errorf("%s: %v", other, err)
		} else if want, _ := grammar.Parse(own, scope); !rule.Same(got.Expr, want.Expr) {
			t.Errorf("%s\n got %s\nwant %s", other, outline(got.Expr), outline(want.Expr))
		}
	}
}
