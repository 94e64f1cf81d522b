package specdata

import (
	"embed"
	"errors"
	"io/fs"
	"slices"
)

//go:embed defaults
var defaultsFolder embed.FS

// defaults holds what the spec/ of an earlier release lacks. Package spec cannot supply it, because `go generate`
// rebuilds srsgen with the user's older folder embedded.
var defaults, _ = fs.Sub(defaultsFolder, "defaults") // the name is valid

// loadFields reads fields.toml, or the default if the folder has none. That of release 0.2.0 had no circular
// fields, roles or ranges, so a file that has none of one kind takes the default's.
func loadFields(folder fs.FS, into *Fields) error {
	err := load(folder, FieldsFile, into)
	if errors.Is(err, fs.ErrNotExist) {
		into.BuiltIn = true
		return load(defaults, FieldsFile, into)
	}
	var hasCircular, hasRoles, hasRanges bool
	for _, field := range into.ByName {
		hasCircular, hasRoles, hasRanges = hasCircular || field.Circular, hasRoles || field.Role != "", hasRanges || field.UpTo != ""
	}
	if err != nil || hasCircular && hasRoles && hasRanges {
		return err
	}
	var builtIn Fields
	if err := load(defaults, FieldsFile, &builtIn); err != nil {
		return err
	}
	for name, field := range into.ByName {
		if !hasCircular {
			field.Circular = builtIn.ByName[name].Circular
		}
		if !hasRoles {
			field.Role = builtIn.ByName[name].Role
		}
		if !hasRanges {
			field.UpTo = builtIn.ByName[name].UpTo
		}
		into.ByName[name] = field
	}
	return nil
}

// loadGlossary reads glossary.toml, and completes that of release 0.1.0 from the defaults. That one had no titles,
// and its asides named no rule.
func loadGlossary(folder fs.FS, glossary *Glossary) error {
	if err := load(folder, GlossaryFile, glossary); err != nil {
		return err
	}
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
