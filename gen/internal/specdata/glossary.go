package specdata

import "slices"

// migrateGlossary completes a glossary of release 0.1.0 from the defaults. It had
// no titles, and its asides named no rule: those that came with the release get the rules that they were written for.
func migrateGlossary(glossary *Glossary) error {
	if glossary.Asides == nil && glossary.Titles != nil {
		return nil
	}
	var builtIn Glossary
	if err := load(defaults, GlossaryFile, &builtIn); err != nil {
		return err
	}
	if glossary.Titles == nil {
		glossary.Titles = builtIn.Titles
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
