package grammar_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/testenv"
)

// probedSentence is a line of a set in testdata/editions.
type probedSentence struct {
	Item int
	Text string
	// Restated says in the phrasebook's language what a refused sentence means.
	Restated string
	Probes   []probe

	id, restatedID string
}

// sentenceSet is a file of testdata/editions. No sentence of any may be accepted with a wrong meaning.
type sentenceSet struct {
	name string
	// leastRight is the percentage that must be right.
	leastRight int
	// restated is set if each refused sentence must have a restatement.
	restated bool
	// scored is set if the docs give the set's score.
	scored    bool
	sentences []probedSentence
}

func TestSentenceSetsScoreAsDocumented(t *testing.T) {
	sets := []sentenceSet{
		{name: "sentences", leastRight: 85, scored: true},
		{name: "more", leastRight: 85, scored: true},
		{name: "harder-sentences", restated: true, scored: true},
		{name: "operators", restated: true, scored: true},
		{name: "traps", scored: true},
		{name: "scope-traps", scored: true},
		{name: "mended-traps", leastRight: 100},
	}
	d := newDraft(t)
	for i := range sets {
		sets[i].sentences = d.addSet(sets[i].name)
	}
	d.compile()
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "maintain", "loose-wordings.md"))
	if err != nil {
		t.Fatal(err)
	}
	p := newProber(t, d.result.Model)
	for _, set := range sets {
		right, refused, restated := d.score(p, set.sentences)
		if 100*right < set.leastRight*len(set.sentences) {
			t.Errorf("%s: %d of %d are right, which is less than %d%%", set.name, right, len(set.sentences), set.leastRight)
		}
		if set.restated && restated < refused {
			t.Errorf("%s: %d are refused, and only %d of those are restated", set.name, refused, restated)
		}
		row := fmt.Sprintf("| `%s.jsonl` | %d | %d | %d | %d |", set.name, right, refused, restated, len(set.sentences)-right-refused)
		if set.scored && !strings.Contains(string(page), row) {
			t.Errorf("docs/maintain/loose-wordings.md lacks the score %s", row)
		}
	}
}

func (d *draft) addSet(name string) (sentences []probedSentence) {
	lines, err := os.ReadFile("testdata/editions/" + name + ".jsonl")
	if err != nil {
		d.Fatal(err)
	}
	for line := range strings.Lines(string(lines)) {
		var next probedSentence
		if err := json.Unmarshal([]byte(line), &next); err != nil || len(next.Probes) == 0 {
			d.Fatalf("%s is no sentence with probes: %v", line, err)
		}
		next.id = d.add(next.Item, next.Text)
		if next.Restated != "" {
			next.restatedID = d.addRestated(next.Item, next.Restated)
		}
		sentences = append(sentences, next)
	}
	return sentences
}

// addRestated appends a rule that only its entry in restatements.toml explains, and returns its id.
func (d *draft) addRestated(item int, restated string) string {
	sentence := fmt.Sprint("as BR sees fit in case ", len(d.restatements))
	pin := specdata.Pin{Rule: d.add(item, sentence+" (W)"), Item: edition(d.T).Item(item).Name, Sentence: sentence}
	d.restatements = append(d.restatements, specdata.Restatement{Pin: pin, Read: restated, Reason: "An example."})
	return pin.Rule
}

// score counts the sentences that are right or refused, and the refused ones whose restatement is right.
func (d *draft) score(p prober, sentences []probedSentence) (right, refused, restated int) {
	meetsProbes := func(id string, probes []probe) bool {
		r := d.result.Model.Rule(id)
		if r.Expr == nil {
			_, refusal := d.read(id)
			d.Errorf("%s\nchecks nothing: %s", grammar.Unframe(r.Text).Sentence, refusal)
			return false
		}
		missed := p.missed(r, probes)
		if missed != nil {
			d.Errorf("%s\nis read as %s\nand misses %+v", r.Text, r.Reading(), missed)
		}
		return missed == nil
	}
	for _, next := range sentences {
		_, refusal := d.read(next.id)
		if refusal != "" {
			refused++
			d.Logf("refused: %s\n%s", next.Text, refusal)
		} else if meetsProbes(next.id, next.Probes) {
			right++
		}
		if next.Restated != "" && meetsProbes(next.restatedID, next.Probes) && refusal != "" {
			restated++
		}
	}
	return right, refused, restated
}
