package store

import (
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Origin says where a reference table came from.
type Origin struct {
	Table string `json:"table"`
	// From is "" for a table that no source has.
	From string `json:"from"`
	Rows int    `json:"rows"`
}

func (s *Store) loadReferences(ctx context.Context) error {
	sources := slices.Concat(s.options.Ref, []source.Source{s.source}, s.options.SRS)
	for _, reference := range s.catalogue.Schema.References {
		data, origin, err := loadReference(ctx, reference, sources)
		if err != nil {
			return err
		}
		s.Inputs.References, s.Origins = append(s.Inputs.References, data), append(s.Origins, origin)
	}
	return nil
}

// loadReference takes the table from the first source where it has rows.
func loadReference(ctx context.Context, reference *runtime.Reference, sources []source.Source) (*runtime.ReferenceData, Origin, error) {
	absent := "no table " + reference.Name
	reason := absent
	for _, from := range sources {
		chosen, err := choose(ctx, from, reference.Name, reference.Columns, reference.Columns[0])
		if err != nil {
			return nil, Origin{}, err
		}
		data := runtime.NewReferenceData(reference, "")
		if err := chosen.scan(ctx, data.Add); err != nil {
			return nil, Origin{}, err
		}
		switch {
		case data.Len() > 0:
			return data, Origin{reference.Name, from.Name(), data.Len()}, nil
		case chosen.gap == "":
			reason = "table " + reference.Name + " is empty"
		case chosen.gap != absent:
			reason = chosen.gap
		}
	}
	return runtime.AbsentReferenceData(reference, reason), Origin{Table: reference.Name}, nil
}
