package grammar_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite testdata/editions/readings.txt")

// To run the sentences' probes takes a build of srsval. So this holds each sentence to the reading
// that agreed with them; testdata/editions/README.md says what to do when one changes.
func TestUnseenSentencesKeepTheReadingsThatMetTheirProbes(t *testing.T) {
	const recorded = "testdata/editions/readings.txt"
	d := newDraft(t)
	var ids, headings []string
	for _, name := range []string{"sentences", "traps", "more"} {
		lines, err := os.ReadFile("testdata/editions/" + name + ".jsonl")
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(lines)) {
			var sentence struct {
				Item int
				Text string
			}
			if err := json.Unmarshal([]byte(line), &sentence); err != nil {
				t.Fatal(err)
			}
			ids, headings = append(ids, d.add(sentence.Item, sentence.Text)), append(headings, fmt.Sprint(sentence.Item, " ", sentence.Text))
		}
	}
	d.compile()
	var got strings.Builder
	for i, id := range ids {
		reading := "refused"
		if expr, _ := d.read(id); expr != nil {
			reading = describe(expr)
		}
		fmt.Fprintf(&got, "%s\n    %s\n", headings[i], reading)
	}
	if *update {
		if err := os.WriteFile(recorded, []byte(got.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(recorded)
	if err != nil {
		t.Fatal(err)
	}
	if difference := cmp.Diff(strings.ReplaceAll(string(want), "\r\n", "\n"), got.String()); difference != "" {
		t.Errorf("readings (-recorded +now):\n%s", difference)
	}
}
