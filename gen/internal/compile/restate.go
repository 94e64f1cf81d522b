package compile

import (
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

var restatementEntry = entryKind{
	StaleRestatement, specdata.RestatementsFile, asPrinted, "a restatement no longer applies",
	"delete the entry from spec/restatements.toml to have the new sentence compiled, or make its `read` say what the new sentence does",
}

// restateRules puts a maintainer's plain words in the place of a sentence. The marks around it stay BR's.
func (c *compiler) restateRules() {
	for _, entry := range c.spec.Restatements.Restatements {
		if entry.Sentence == "" || strings.TrimSpace(entry.Read) == "" || strings.TrimSpace(entry.Reason) == "" {
			c.badSpec(specdata.RestatementsFile, "the restatement of %s needs the printed sentence, what to read in its place, and a reason", entry.Rule)
			continue
		}
		now := c.follow(entry.Pin, asPrinted)
		switch rule := now.rule; {
		case now.fate != kept:
			c.report(c.lostEntry(restatementEntry, entry.Pin, now))
			if now.fate == reworded {
				rule.Status = model.Broken // or a second stop would ask for a second entry
			}
		case rule.Restatement != nil:
			c.badSpec(specdata.RestatementsFile, "%s is restated twice", rule.ID())
		default:
			frame, read := prose.Unframe(rule.Text), strings.Join(strings.Fields(c.expand(entry.Read)), " ")
			if own := prose.Unframe(read); own.Sentence != read {
				c.badSpec(specdata.RestatementsFile, "the restatement of %s must leave out the letter, the severity and \"BR internal validation\": those stay as printed", entry.Rule)
				read = own.Sentence
			}
			rule.Text = rule.Text[:frame.Offset] + read + rule.Text[frame.Offset+len(frame.Sentence):]
			rule.Restatement = &model.Restatement{Read: read, Reason: entry.Reason}
		}
	}
}
