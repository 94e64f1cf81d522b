package specdata

import (
	"slices"

	"github.com/srsval/srsval/spec"
)

// pinAsides migrates the asides of release 0.1.0, which named no rule. Those that came with the release
// get the rules that they were written for, from the glossary that srsgen was built with.
func pinAsides(glossary *Glossary) error {
	if glossary.Asides == nil {
		return nil
	}
	var builtIn Glossary
	if err := load(spec.Files, GlossaryFile, &builtIn); err != nil {
		return err
	}
	glossary.Asides = slices.DeleteFunc(glossary.Asides, func(phrase string) bool {
		before := len(glossary.Pinned)
		for _, aside := range builtIn.Pinned {
			if aside.Phrase == phrase {
				glossary.Pinned = append(glossary.Pinned, aside)
			}
		}
		return len(glossary.Pinned) > before
	})
	return nil
}
