package cases

import (
	"slices"
	"testing"
)

func TestAFilledTableFollowsTheCasesThatDoNotKnowIt(t *testing.T) {
	const fill = "insert into e_feed (ntc_id, feed_no) select ntc_id, 1 from e_ant where gain > 0"
	list := parseFillings("-- a comment\r\n" + fill + ";\r\n")
	for change, added := range map[string][]string{
		"update e_ant set ntc_id = 7":        {"delete from e_feed", fill},
		"drop table e_ant_elev":              {"delete from e_feed", fill},
		"update e_feed set feed_no = 0":      nil,
		"alter table e_ant drop column gain": nil,
	} {
		if got := refilled([]string{change}, list); got[0] != change || !slices.Equal(got[1:], added) {
			t.Errorf("%s becomes %q", change, got)
		}
	}
}
