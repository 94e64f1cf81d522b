package mutate

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// ExcusesFile holds the Excuses, relative to the repository.
const ExcusesFile = "testdata/mutation.toml"

// Excuses says what is not mutated, and which survivors are accepted without a proof.
type Excuses struct {
	// Wording names the functions that only format a message.
	Wording []string   `toml:"wording"`
	Argued  []Argument `toml:"argued"`
}

// Argument is why no case can kill some mutants of a function, or of the merge's data.
type Argument struct {
	In      string   `toml:"in"`
	Changes []string `toml:"changes"`
	Reason  string   `toml:"reason"`
}

// ReadExcuses reads ExcusesFile. Without the file nothing is excused.
func ReadExcuses(root string) (excuses Excuses, err error) {
	read, err := toml.DecodeFile(filepath.Join(root, filepath.FromSlash(ExcusesFile)), &excuses)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Excuses{}, nil
	case err != nil:
		return Excuses{}, fmt.Errorf("%s: %w", ExcusesFile, err)
	case len(read.Undecoded()) > 0:
		return Excuses{}, fmt.Errorf("%s: unknown key %s", ExcusesFile, read.Undecoded()[0])
	}
	for i, argument := range excuses.Argued {
		if argument.In == "" || len(argument.Changes) == 0 || strings.TrimSpace(argument.Reason) == "" {
			return Excuses{}, fmt.Errorf("%s: argued entry %d needs in, changes and a reason", ExcusesFile, i+1)
		}
	}
	return excuses, nil
}

// Apply marks the survivors that are argued, and returns the entries that excuse none. A rule's
// mutant cannot be argued. Unless the run was whole, only the entries about its subjects can be stale.
func (e Excuses) Apply(results []Result, whole bool) (stale []string) {
	for _, argument := range e.Argued {
		about := func(result Result) bool { return result.Subject == argument.In }
		for _, change := range argument.Changes {
			i := slices.IndexFunc(results, func(result Result) bool { return about(result) && result.Change == change })
			switch {
			case i >= 0 && results[i].Fate == Unexplained && results[i].Rules == nil && results[i].Item == nil:
				results[i].Fate, results[i].Why = Argued, argument.Reason
			case whole || slices.ContainsFunc(results, about):
				stale = append(stale, argument.In+": "+change)
			}
		}
	}
	return stale
}
