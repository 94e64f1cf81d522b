package compile

import (
	"regexp"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

const nextPending = "or mark the rule pending in spec/bindings.toml"

// withRemedies says what a maintainer can do about a refused sentence: only what fits its cause.
func (c *compiler) withRemedies(problem Problem, rule *model.Rule, cause prose.Cause) Problem {
	const restate = "restate it in the words of docs/maintain/phrasebook.md, "
	problem.Entry = c.newEntry(specdata.RestatementsFile, "restatement", rule, "read = ''", `reason = ""`)
	switch cause {
	case prose.Misprint:
		problem.Next, problem.Entry = "correct it in spec/errata.toml; if it is no misprint, restate it in spec/restatements.toml", c.newErratum(rule, problem.Offset)
	case prose.Unsound:
		problem.Next, problem.Entry = "correct it in spec/errata.toml, "+nextPending, c.newErratum(rule, problem.Offset)
	case prose.UnknownName:
		problem.Next = "if the words only name the item or symbol, add them to spec/fields.toml; otherwise " + restate + nextPending
	case prose.TwoReadings:
		problem.Next = "to say which is meant, " + restate + nextPending
	default:
		problem.Next = restate + nextPending
	}
	return problem
}

var firstWord = regexp.MustCompile(`^[\pL\d_]+(\.\d+)?`)

// newErratum starts an erratum for the word at an offset, where that word alone tells the place.
func (c *compiler) newErratum(rule *model.Rule, offset int) string {
	word := firstWord.FindString(rule.Text[offset:])
	if _, _, once := prose.Find(rule.Text, word); !once {
		word = ""
	}
	return c.newEntry(specdata.ErrataFile, "rule", rule, "printed = "+tomlString(word), "read = ''", `reason = ""`)
}

// refuse stops at a sentence that cannot be compiled. If that is a restatement, the fault is not BR's.
func (c *compiler) refuse(rule *model.Rule, problem Problem) {
	if c.lostItsErratum(rule) {
		problem.Next, problem.Entry = "mend its erratum first", ""
	} else if rule.Restatement != nil {
		problem.Message = "as restated: " + problem.Message
		problem.Next, problem.Entry = "correct `read` in spec/restatements.toml, in the words of docs/maintain/phrasebook.md", ""
	}
	c.breakRule(rule, problem)
}
