package example

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

func releasedEdition(t *testing.T) *model.Model {
	t.Helper()
	data, err := specdata.Load(spectest.Files())
	testenv.Must(t, err)
	path := filepath.Join(t.TempDir(), "rules.txt")
	testenv.Must(t, os.WriteFile(path, spectest.Document(), 0o644))
	doc, err := document.Read(path)
	testenv.Must(t, err)
	return compile.Compile(doc, data).Model
}

// outcomes gives each example of an aspect as its outcome and its values of the fields, with any count of several rows.
func outcomes(set Set, aspect Aspect, fields ...string) (texts []string) {
	for _, example := range set.Examples {
		text := string(example.Outcome)
		for _, row := range example.Rows {
			for _, value := range row.Values {
				if slices.Contains(fields, value.Field) {
					text += " " + value.text()
				}
			}
		}
		for _, fact := range example.Given {
			if strings.HasPrefix(fact, "there are") {
				text += " " + fact
			}
		}
		if example.Shows == aspect {
			texts = append(texts, strings.TrimSpace(text))
		}
	}
	return texts
}

func TestNearMissesTellReadingsApart(t *testing.T) {
	edition := releasedEdition(t)
	column := func(table, name string) *runtime.Column { return edition.Schema.Table(table).Column(name) }
	beams, gain := edition.Schema.Table("e_ant"), column("e_ant", "gain")
	highGain := rule.Compare{Left: rule.Value{Field: gain}, Relation: rule.Above, Right: rule.Constant(40)}
	near := func(a, b string) rule.Expr {
		apart := rule.Arithmetic{Left: rule.Value{Field: column("e_stn", a)}, Operator: rule.Minus, Right: rule.Value{Field: column("e_stn", b)}}
		return rule.Compare{Left: rule.Absolute{Value: apart}, Relation: rule.AtMost, Right: rule.Constant(81)}
	}
	atMost := func(value rule.Operand, limit rule.Constant) rule.Expr {
		return rule.Compare{Left: value, Relation: rule.AtMost, Right: limit}
	}
	highest := rule.Summary{Function: rule.Highest, Field: gain, Within: beams.Parent}
	longitude := func(name string) rule.Value { return rule.Value{Field: column("e_stn", name)} }
	onCircle := atMost(rule.Arithmetic{Left: longitude("long_nom"), Operator: rule.AngleBetween, Right: longitude("long_dec")}, 81)
	for _, c := range []struct {
		name, id string
		// tree, if set, takes the place of the rule's own.
		tree   rule.Expr
		aspect Aspect
		fields string
		want   []string
	}{
		{"inclusive ends", "1044/2", nil, Bound, "ant_diam", []string{"fails 1.19 m", "passes 1.2 m", "passes 40 m", "fails 40.01 m"}},
		{"an exclusive end", "1025/2", nil, Bound, "azm", []string{"passes 359.9 degrees", "fails 360 degrees"}},
		{"a limit for each condition", "1044/4", nil, Bound, "ant_diam", []string{"fails 1.2 m", "passes 1.21 m", "fails 4.5 m", "passes 4.51 m"}},
		{"a band's edge", "20/3", nil, Bound, "freq_mhz", []string{"passes 14000 MHz", "fails 14000.000001 MHz", "passes 14500 MHz"}},
		{"a length", "1669/2", nil, Bound, "design_emi", []string{`fails "AAAAAAAA"`, `passes "AAAAAAAAA"`, `fails "AAAAAAAAAA"`}},
		{"a blank in a range", "1044/2", nil, Blank, "ant_diam", []string{"passes"}},
		{"a blank in a list", "1670/4", nil, Blank, "emi_rcp", []string{"fails"}},
		{"a required row", "1025/4", nil, NoRows, "azm", []string{"fails"}},
		{"some of none", "1012/2", rule.Exists{Table: beams, Expr: highGain}, NoRows, "gain", []string{"fails"}},
		{"every one of none", "1012/2", rule.Every{Table: beams, Expr: highGain}, NoRows, "gain", []string{"passes"}},
		{"some of two", "1012/2", rule.Exists{Table: beams, Expr: highGain}, TwoRows, "", []string{"passes"}},
		{"every one of two", "1012/2", rule.Every{Table: beams, Expr: highGain}, TwoRows, "", []string{"fails"}},
		{"longitudes as numbers", "1012/2", near("long_nom", "long_dec"), Across180, "long_nom long_dec", []string{"fails 179 degrees -179 degrees"}},
		{"longitudes on a circle", "1012/2", onCircle, Across180, "long_nom long_dec", []string{"passes 179 degrees -179 degrees"}},
		{"a count", "1012/2", atMost(rule.Count{Table: beams, Within: beams.Parent}, 3), Bound, "", []string{"passes there are 3 beams", "fails there are 4 beams"}},
		{"a count of none", "1012/2", atMost(rule.Count{Table: beams, Within: beams.Parent}, 3), NoRows, "", []string{"passes"}},
		{"the highest", "1012/2", atMost(highest, 40), Bound, "gain", []string{"passes 40 dBi", "fails 40.1 dBi"}},
		{"the highest of two", "1012/2", atMost(highest, 40), TwoRows, "", []string{"fails there are 2 beams"}},
		{"a tolerance", "1034/2", rule.Near{Value: rule.Value{Field: gain}, Target: rule.Constant(40), Tolerance: 2}, Bound, "gain",
			[]string{"fails 37.9 dBi", "passes 38 dBi", "passes 42 dBi", "fails 42.1 dBi"}},
		{"azimuths as numbers", "1016/2", near("azm_fr", "azm_to"), Across360, "azm_fr azm_to", []string{"fails 359 degrees 1 degree"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			subject := *edition.Rule(c.id)
			if c.tree != nil {
				subject.Expr = c.tree
			}
			set := NearMisses(Subject{edition, &subject})
			got := outcomes(set, c.aspect, strings.Fields(c.fields)...)
			for _, want := range c.want {
				if !slices.Contains(got, want) {
					t.Errorf("%s lacks %q in:\n%s", c.aspect, want, strings.Join(set.Lines(), "\n"))
				}
			}
		})
	}
}

func TestNearMissesSayCommonValuesOnceByTheirLabels(t *testing.T) {
	edition := releasedEdition(t)
	edition.Schema.Table("e_stn").Column("lat_min").Label = "latitude minutes"
	text := strings.Join(NearMisses(Subject{edition, edition.Rule("6/4")}).Lines(), "\n")
	if strings.Count(text, "latitude minutes = ") != 1 || !strings.Contains(text, "fails:  station: latitude minutes is blank\n") {
		t.Errorf("got:\n%s", text)
	}
	if set := NearMisses(Subject{edition, edition.Rule("1016/5")}); !strings.Contains(set.Lacking, "hand-written") {
		t.Errorf("a hand-written check has %+v", set)
	}
}
