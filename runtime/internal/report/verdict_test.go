package report

import (
	"testing"

	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func TestOnlyAWholeRunIsPlainlyPassed(t *testing.T) {
	unchecked := []engine.Unchecked{{Rule: "14/2"}}
	for want, c := range map[string]struct {
		options    config.Options
		summary    engine.Summary
		unselected int
	}{
		"passed No fatal finding":                                    {summary: engine.Summary{Notices: 1}},
		"passed No open fatal finding, 1 warning":                    {summary: engine.Summary{Notices: 1, AcceptedFatal: 1, Warnings: 1}},
		"qualified No fatal finding, but not everything was checked": {summary: engine.Summary{Notices: 1, Unchecked: unchecked}},
		"qualified No fatal finding in the selection":                {summary: engine.Summary{Notices: 1}, unselected: 1},
		"qualified Nothing was validated":                            {summary: engine.Summary{Satellites: 1}},
		"qualified Incomplete: --strict wants every rule checked":    {options: config.Options{Strict: true}, summary: engine.Summary{Notices: 1, Unchecked: unchecked}},
		"failed Failed: 1,002,003 fatal findings":                    {summary: engine.Summary{Notices: 1, Fatal: 1_002_003}},
		"failed Failed: 2 warnings, with --fail-on-warnings":         {options: config.Options{FailOnWarnings: true}, summary: engine.Summary{Notices: 1, Warnings: 2}},
	} {
		run := Run{Info: validation.Info{Options: c.options}}
		if tone, text := run.Headline(validation.Summary{Summary: c.summary, UnselectedFatal: c.unselected}); string(tone)+" "+text != want {
			t.Errorf("got %s %s, want %s", tone, text, want)
		}
	}
}
