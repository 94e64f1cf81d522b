package mutation

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// databases makes the cases' SQLite files, each from a copy of its base.
type databases struct {
	folder string
	images map[string]func() ([]byte, error)
}

func newDatabases(ctx context.Context, folder string) *databases {
	d := &databases{folder, map[string]func() ([]byte, error){}}
	for _, base := range cases.Bases {
		d.images[base] = sync.OnceValues(func() ([]byte, error) {
			path := filepath.Join(folder, base+".db")
			if err := sample.Write(ctx, path, cases.Script(base)); err != nil {
				return nil, err
			}
			return os.ReadFile(path)
		})
	}
	return d
}

// loadedCase is a case whose database has been read, and can be validated many times.
type loadedCase struct {
	cases.Case
	batch *validation.Batch
}

func (d *databases) load(ctx context.Context, c cases.Case) (*loadedCase, error) {
	options, err := optionsFor(c)
	if err != nil {
		return nil, err
	}
	if d.images[c.Base] == nil {
		return nil, fmt.Errorf("there is no base %q", c.Base)
	}
	image, err := d.images[c.Base]()
	if err != nil {
		return nil, err
	}
	path := filepath.Join(d.folder, fmt.Sprintf("%s-%d.db", filepath.Base(c.File), c.Line))
	defer os.Remove(path)
	options.Sources = []string{path}
	if err := os.WriteFile(path, image, 0o644); err != nil {
		return nil, err
	}
	if err := sample.Write(ctx, path, c.Changes()); err != nil {
		return nil, err
	}
	loaded, err := validation.Open(ctx, rules.Catalogue, options)
	return &loadedCase{c, loaded}, err
}

// optionsFor reads the flags that cases use, and refuses any other.
func optionsFor(c cases.Case) (config.Options, error) {
	day, err := time.Parse(time.DateOnly, cases.AsOf)
	options := config.Options{AsOf: day, Workers: 1}
	flags := new(cobra.Command).Flags()
	flags.BoolVar(&options.External, "external", false, "")
	flags.BoolVar(&options.AsPrinted, "as-printed", false, "")
	flags.BoolVar(&options.Advice, "advice", false, "")
	flags.StringArrayVar(&options.Notices, "notice", nil, "")
	flags.Bool("suggest", false, "") // it changes no finding
	flags.Bool("strict", false, "")  // it changes only the exit status
	err = errors.Join(err, flags.Parse(c.Flags))
	return options, err
}

// mismatch validates with the catalogue, and says how the result differs from what the case expects.
func (l *loadedCase) mismatch(ctx context.Context, catalogue *runtime.Catalogue) (string, error) {
	var got cases.Result
	l.batch.Info.Catalogue = catalogue
	summary, err := l.batch.Run(ctx, func(notice *engine.Notice) error {
		for _, finding := range notice.Findings {
			got.Findings = append(got.Findings, finding.Rule.ID+":"+finding.Severity.String())
		}
		return nil
	}, nil)
	if err != nil {
		return "", err
	}
	if summary.Crashes > 0 {
		return "", fmt.Errorf("a rule or a mutant crashed: %v", summary.Unchecked)
	}
	for _, unchecked := range summary.Unchecked {
		got.Unchecked = append(got.Unchecked, unchecked.Rule)
	}
	got.Modifications = cases.Modifications{Merged: summary.Merged, Published: summary.Published, Unmerged: summary.Unmerged, Unsettled: summary.Unsettled}
	return l.Mismatch(got, pending()), nil
}

func (l *loadedCase) close() { l.batch.Close() }

var pending = sync.OnceValue(func() map[string]bool {
	return rulesWhere(func(rule runtime.Rule) bool { return rule.Status == runtime.Pending })
})

func rulesWhere(holds func(runtime.Rule) bool) map[string]bool {
	ids := map[string]bool{}
	for _, item := range rules.Catalogue.WithAdvice().Items {
		for _, rule := range item.Rules {
			ids[rule.ID] = holds(rule)
		}
	}
	return ids
}
