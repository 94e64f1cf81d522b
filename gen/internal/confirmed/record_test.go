package confirmed

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
)

var must = testenv.Must

// edit replaces words in the row of an item. Without words, it replaces the row.
type edit struct{ item, from, to string }

// history is a spec/ that takes in one edition after another.
type history struct {
	*testing.T
	spec *specdata.Spec
	// folder holds the file, once there is one.
	folder fstest.MapFS
}

func newHistory(t *testing.T) *history {
	t.Parallel()
	spec, err := specdata.Load(spectest.Files())
	must(t, err)
	return &history{t, spec, fstest.MapFS{}}
}

// take follows the tests' edition with the edits, and saves the record.
func (h *history) take(edits ...edit) *Record {
	h.Helper()
	lines := strings.Split(string(spectest.Document()), "\n")
	for _, e := range edits {
		at := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, e.item+"\t") && strings.Contains(line, e.from) })
		switch {
		case at < 0:
			h.Fatalf("item %s has no %q", e.item, e.from)
		case e.from == "":
			lines[at] = e.to
		default:
			lines[at] = strings.Replace(lines[at], e.from, e.to, 1)
		}
	}
	doc, err := document.Parse("edition.txt", []byte(strings.Join(lines, "\n")))
	must(h, err)
	result := compile.WithAdvice(doc, h.spec)
	if len(result.Problems) > 0 {
		h.Fatal(result.Problems)
	}
	file, err := Load(h.folder)
	must(h, err)
	return h.save(file.Follow(result.Model))
}

// save also checks that a second generation would change nothing.
func (h *history) save(record *Record) *Record {
	h.Helper()
	text, _, err := record.Encode()
	must(h, err)
	h.folder[name] = &fstest.MapFile{Data: text}
	file, err := Load(h.folder)
	must(h, err)
	again, _, err := file.Follow(record.model).Encode()
	must(h, err)
	if wrong := cmp.Diff(string(text), string(again)); wrong != "" {
		h.Errorf("a second generation changes the file:\n%s", wrong)
	}
	return record
}

// want compares what is not as in the first edition: "ID=IDENTITY" with "?" if unconfirmed, and "-IDENTITY" if removed.
func (h *history) want(record *Record, want string) {
	h.Helper()
	var got []string
	for r := range record.model.RulesAndAdvice() {
		text := r.ID()
		if r.Identity != r.ID() {
			text += "=" + r.Identity
		}
		if r.InPractice().Unconfirmed {
			text += "?"
		}
		if text != r.ID() {
			got = append(got, text)
		}
	}
	for _, identity := range record.model.Removed {
		got = append(got, "-"+identity)
	}
	if strings.Join(got, " ") != want {
		h.Errorf("got %q, want %q", got, want)
	}
}

const (
	powerRange = "must be a numeric value between -30 (inclusive) and +40 (inclusive)"
	lastRule   = `C: if this value is not provided, then item 1030 = "R" - receiving antenna`
)

var inserted = []edit{{"1670", "<p>4:", "<p>5:"}, {"1670", "<p>3:", "<p>3: value must be > 0 (W)</p> <p>4:"}}

func TestWhatAnEditionDoesToIdentitiesAndConfirmations(t *testing.T) {
	for name, edition := range map[string]struct {
		edits []edit
		want  string
	}{
		"nothing":           {nil, ""},
		"bound":             {[]edit{{"1670", "+40 (inclusive)", "+35 (exclusive)"}}, "1670/2?"},
		"severity":          {[]edit{{"1670", "+40 (inclusive) (W)", "+40 (inclusive) (F)"}}, "1670/2?"},
		"list of symbols":   {[]edit{{"9", `"F" or "R"`, `"F", "R" or "X"`}}, "9/2?"},
		"reworded":          {[]edit{{"1670", powerRange, "value must be between -30 (inclusive) and +40 (inclusive)"}}, "1670/2?"},
		"reworded bound":    {[]edit{{"1670", powerRange, "value must be between -30 (inclusive) and +35 (inclusive)"}}, "1670/2?"},
		"notice type":       {[]edit{{"1655", "\tall\t", "\tra\t"}}, "1655/2?"},
		"hand-bound number": {[]edit{{"1014", "less than 0.1", "less than 0.5"}}, "1014/5?"},
		"appendix row":      {[]edit{{"30.0 GHz", "1 000 000 kHz", "500 000 kHz"}}, "1642/3?"},
		"amended rule":      {[]edit{{"1606", "3: E:", "4: E:"}}, "1606/4=1606/3"},
		"inserted rule":     {inserted, "1670/3=1670/3#2? 1670/4=1670/3 1670/5=1670/4"},
		"removed rule":      {[]edit{{"1670", "<p>4: " + lastRule + " (F)</p>", ""}}, "-1670/4"},
		"another rule":      {[]edit{{"1670", lastRule, "C: value must be at least item 1672"}}, "1670/4=1670/4#2? -1670/4"},
		"another symbol":    {[]edit{{"1631", `if item 5 = "9.7A"`, `if item 5 = "9.17"`}}, "1631/4=1631/4#2? -1631/4"},
		"another item":      {[]edit{{"1018", "item 1014", "item 1015"}}, "1018/3=1018/3#2? -1018/3"},
		"the opposite":      {[]edit{{"1670", "value is provided", "value is not provided"}}, "1670/3=1670/3#2? -1670/3"},
		"renumbered item":   {[]edit{{"1677", "1677", "1675"}, {"1672", "item 1677", "item 1675"}}, "1675/1=1677/1 1675/2=1677/2"},
		"renamed column":    {[]edit{{"1018", "elev_max", "elev_top"}}, ""},
		"moved item":        {[]edit{{"19", "\tnotice\t", "\te_stn\t"}}, ""},
		"another column with the same sentences": {
			[]edit{{"19", "f_adm_proxi", "f_urgent"}, {"19", "A1f2", "A9"}}, "19/1=19/1#2? 19/2=19/2#2? -19/1 -19/2",
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHistory(t)
			h.want(h.take(edition.edits...), edition.want)
		})
	}
}

func TestAnIdentityHoldsBeforeItIsConfirmed(t *testing.T) {
	h := newHistory(t)
	h.want(h.take(edit{"1670", "<p>4:", "<p>7: value must be > 0 (W)</p> <p>4:"}), "1670/7?")
	h.want(h.take(edit{"1670", "<p>4:", "<p>7: value must not exceed item 1672 (W)</p> <p>8: this item must be greater than 0 (W)</p> <p>4:"}), "1670/7=1670/7#2? 1670/8=1670/7?")
}

func TestUndoingAChangeRestoresTheConfirmations(t *testing.T) {
	h := newHistory(t)
	h.take(edit{"1670", "+40", "+35"}, edit{"1670", lastRule, "C: value must be at least item 1672"}, edit{"1602", "", ""})
	h.want(h.take(), "-1670/4#2")
}

func TestAConfirmationIsForOneVersion(t *testing.T) {
	h := newHistory(t)
	record := h.take(edit{"1670", "+40", "+35"})
	record.Confirm(record.Unconfirmed(), "A. Maintainer")
	h.want(h.save(record), "")
	h.want(h.take(edit{"1670", "+40", "+35"}), "")
	h.want(h.take(), "1670/2?")
}

func TestWhatSpecAddsToARuleIsConfirmedToo(t *testing.T) {
	h := newHistory(t)
	amendments, advice := h.spec.Amendments.Amendments, h.spec.Advice.Advice
	amendment := &amendments[slices.IndexFunc(amendments, func(a specdata.Amendment) bool { return a.Rule == "1/6.2" })]
	amendment.Read = strings.Replace(amendment.Read, "505", "506", 1)
	gain := &advice[slices.IndexFunc(advice, func(a specdata.Advice) bool { return a.ID == "advice/gain" })].Rules[0]
	gain.Text = strings.Replace(gain.Text, "margin=10", "margin=12", 1)
	bindings := h.spec.Bindings.Bindings
	bindings[slices.IndexFunc(bindings, func(b specdata.Binding) bool { return b.Rule == "1010/7" })].Func = "Another"
	h.want(h.take(), "1/6.2? 1010/7? advice/gain?")

	h.spec.Amendments.Amendments = nil
	h.want(h.take(), "1010/7? advice/gain?")
}

func TestTheMaintainerDecidesWhatIsUnsure(t *testing.T) {
	h := newHistory(t)
	record := h.take(edit{"1670", "value is provided", "value is not provided"}, edit{"1670", "+40", "+35"})
	if perhaps := record.Find("1670/3#2").Perhaps; perhaps != "1670/3" {
		t.Errorf("the likely rule is %q", perhaps)
	}
	for _, taken := range []string{"1670/2", "1670/9"} {
		if err := record.Identify(record.Find("1670/3#2"), taken); err == nil {
			t.Errorf("the rule could take %s", taken)
		}
	}
	must(t, record.Identify(record.Find("1670/3#2"), "1670/3"))
	record.Distinguish(record.Find("1670/2"))
	h.want(h.save(record), "1670/2=1670/2#2? 1670/3? -1670/2 -1670/3#2")
}

func TestAMovedItemKnowsItsFormerColumns(t *testing.T) {
	h := newHistory(t)
	h.take(edit{"19", "\tnotice\t", "\te_stn\t"})
	got := h.take(edit{"19", "\tnotice\t", "\te_ant\t"}).model.Item(19).FormerColumns
	if want := []string{"notice.f_adm_proxi", "e_stn.f_adm_proxi"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFaultyFileIsRefused(t *testing.T) {
	const rule = "[[item.rule]]\nidentity = '5/1'\nnumber = '1'\n"
	for text, want := range map[string]string{
		"":                                     "format = 0",
		"format = 2":                           "format = 2",
		"format = 1\n<<<<<<< HEAD":             "line 2",
		"format = 1\n[[item]]\nnumbr = 5":      "numbr",
		"format = 1\n[[item]]\n[[item.rule]]":  "lacks its identity",
		"format = 1\n[[item]]\n" + rule + rule: "two rules have the identity 5/1",
	} {
		var folder fs.FS = fstest.MapFS{name: {Data: []byte(text)}}
		if _, err := Load(folder); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), Path) {
			t.Errorf("%q gives %v, want an error with %q", text, err, want)
		}
	}
}

func TestAnySentenceIsReadBack(t *testing.T) {
	for _, sentence := range []quotable{`"A" \ b`, "BR's", "'quoted'", "two ''", "a\tb\n", "°"} {
		text, err := (&File{Format: 1, Advice: []*Entry{{Version: Version{Sentence: sentence}}}}).encode()
		must(t, err)
		file, err := Load(fstest.MapFS{name: {Data: text}})
		if err != nil || file.Advice[0].Sentence != sentence {
			t.Errorf("%q is written as\n%s\n%v", sentence, text, err)
		}
	}
}
