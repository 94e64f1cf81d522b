package compile

import (
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

var restatementEntry = entryKind{
	StaleRestatement, specdata.RestatementsFile, asPrinted, "a restatement no longer applies",
	"delete the entry from spec/restatements.toml to have the new sentence compiled, or make its `read` say what the new sentence does",
}

// restateRules puts a maintainer's plain words in the place of a sentence. The letter and the severity stay as printed.
func (c *compiler) restateRules() {
	for _, entry := range c.spec.Restatements.Restatements {
		if entry.Sentence == "" || strings.TrimSpace(entry.Read) == "" || strings.TrimSpace(entry.Reason) == "" {
			c.badSpec(specdata.RestatementsFile, "the restatement of %s needs the printed sentence, what to read in its place, and a reason", entry.Rule)
			continue
		}
		match := c.findRule(entry.Pin, asPrinted)
		r := match.rule
		switch {
		case match.state != kept:
			c.report(c.staleEntry(restatementEntry, entry.Pin, match))
			if match.state == reworded {
				r.Status = model.Broken // otherwise a second problem would ask for a second entry
			}
		case r.Restatement != nil:
			c.badSpec(specdata.RestatementsFile, "%s is restated twice", r.ID())
		default:
			frame, read := grammar.Unframe(r.Text), strings.Join(strings.Fields(c.expandSentence(r, entry.Read)), " ")
			own := grammar.Unframe(read)
			if own.Severity != runtime.NoSeverity && own.Severity != frame.Severity || own.Internal && !frame.Internal {
				c.badSpec(specdata.RestatementsFile, "the restatement of %s must leave out the letter, the severity and \"BR internal validation\", or repeat them as printed", entry.Rule)
			}
			read = own.Sentence
			r.Text = r.Text[:frame.Offset] + read + r.Text[frame.Offset+len(frame.Sentence):]
			r.Restatement = &model.Restatement{Read: read, Reason: entry.Reason}
		}
	}
}
