package extended

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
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
	return runtime.Fail("notice number %s, padded to nine digits, starts with %s; it must start with %s for a date of receipt of %s",
		notice.NtcID(), digit, quote(allowed), notice.DRcv())
}

// RequiredRows is rule 9999/1: what is being added has rows in its required tables. The row is a
// blank one that stands where such a table has none.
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
			return runtime.Fail("the %s has no row in table %s; one is required because the %s's act_code is %s",
				missing.Parent.Table.Title, missing.Table.Name, above.Table.Title, action.Describe())
		}
		outcome = outcome.And(adds.Not())
	}
	return outcome
}
