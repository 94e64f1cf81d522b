package check

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// withoutCorrections keeps only the errata that name a column or split fused cells. Without those
// an item has no field, and none of its rules could be analysed.
func withoutCorrections(spec *specdata.Spec) *specdata.Spec {
	bare := *spec
	bare.Errata = specdata.Errata{Cells: slices.DeleteFunc(slices.Clone(spec.Errata.Cells), func(erratum specdata.CellErratum) bool {
		return erratum.Column != "field" && erratum.DataFormat == ""
	})}
	return &bare
}

// fusedCells lists the unreadable data formats that those errata hide from the analysis.
func fusedCells(doc *document.Document, corrected *model.Model) []Defect {
	var defects []Defect
	for i, row := range doc.Items {
		item := corrected.Items[i]
		splits := slices.DeleteFunc(slices.Clone(item.Errata), func(erratum runtime.Erratum) bool { return !grammar.Says(row.Ap4, erratum.Printed) })
		if _, readable := model.ParseFormat(row.Format); !readable && len(splits) > 0 {
			message := fmt.Sprintf("the data format is %q, and the cell before it %q", row.Format, row.Ap4)
			defects = append(defects, Defect{Line: row.Line, Subject: itemID(item), Kind: badRow, Message: message, Errata: reported(splits)})
		}
	}
	return defects
}

// covering returns the errata that account for a defect which the corrected text no longer has:
// those about its subject, or else those about the first other rule or item involved that has any.
func covering(defect Defect, printed, corrected *model.Model) []runtime.Erratum {
	for _, subject := range append([]string{defect.Subject}, defect.Related...) {
		applied := errataAbout(subject, printed)
		errata := slices.DeleteFunc(errataAbout(subject, corrected), func(erratum runtime.Erratum) bool {
			return slices.Contains(applied, erratum) || !canMend(erratum, defect)
		})
		if len(errata) > 0 {
			return errata
		}
	}
	return nil
}

// canMend tells apart the errata of a rule that has one for its severity and one for its words.
func canMend(erratum runtime.Erratum, defect Defect) bool {
	frame := grammar.Unframe(erratum.Read)
	if defect.Kind == missingSeverity {
		return frame.Severity != runtime.NoSeverity
	}
	return erratum.Printed != "" || frame.Sentence != ""
}

func errataAbout(subject string, m *model.Model) []runtime.Erratum {
	var errata []runtime.Erratum
	if rule := m.Rule(subject); rule != nil {
		errata = append(errata, rule.Errata...)
	}
	for _, item := range m.Items {
		if itemID(item) != subject {
			continue
		}
		errata = append(errata, item.Errata...)
		if noticeType := m.NoticeType(item.TypeCode); noticeType != nil {
			errata = append(errata, noticeType.Errata...)
		}
	}
	for _, appendix := range m.Appendices {
		if appendix.Name() == subject {
			errata = append(errata, appendix.Errata...)
		}
	}
	return errata
}
