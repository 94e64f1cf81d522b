package extended

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

const noticeDigits = 9

// CenturyDigit is rule 1/4: the notice number's first digit follows the year of receipt.
func CenturyDigit(notice srs.Notice, before []string, year float64, after []string) runtime.Outcome {
	digit, received := notice.NtcID().Digits(1, 1, noticeDigits), notice.DRcv().Year()
	if known := runtime.Need(digit.Cell, received.Cell); !known.Met() {
		return known
	}
	allowed := after
	if received.Float() < year {
		allowed = before
	}
	if slices.Contains(allowed, digit.String()) {
		return runtime.Pass()
	}
	return runtime.Fail("The first of the nine digits of the notice number, %s, must be %s, not %s: the date of receipt is %s.",
		notice.NtcID(), showAlternatives(allowed), digit, notice.DRcv())
}

// RequiredRows is rule 9999/1: what is being added has rows in its required tables. It is called with
// a blank placeholder row for each such table that is empty.
func RequiredRows(missing *runtime.Row, actions []string) runtime.Outcome {
	outcome := runtime.Pass()
	for _, code := range []*runtime.Column{srs.GrpActCodeColumn, srs.EAntActCodeColumn, srs.NoticeActCodeColumn} {
		above := missing.Parent.See(code.Table)
		if above == nil {
			continue
		}
		action := above.Symbol(code.Index)
		adds := action.Is(actions...)
		if adds.Met() {
			return runtime.Fail("Add %s to this %s: it has none, and the action on the %s is %s.",
				missingRowsName(missing.Table), missing.Parent.Table.Title, above.Table.Title, above.Show(code))
		}
		outcome = outcome.And(adds.Not())
	}
	return outcome
}

func missingRowsName(table *runtime.Table) string {
	switch table {
	case srs.EStnTable:
		return "the station's details"
	case srs.SrvClsTable:
		return "a class of station and nature of service"
	case srs.AssgnTable:
		return "an assigned frequency"
	case srs.GpubTable:
		return "a publication reference"
	case srs.ProvnTable:
		return "a coordination agreement"
	}
	return english.A(table.Title)
}
