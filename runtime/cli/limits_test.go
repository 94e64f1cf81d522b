package cli

import (
	"strings"
	"testing"
)

func TestASourcePastALimitIsRefused(t *testing.T) {
	t.Parallel()
	const count = "with recursive up(i) as (select 1 union all select i + 1 from up where i < "
	for name, trial := range map[string]struct{ change, message string }{
		"a cell": {
			"update e_stn set stn_name = hex(zeroblob(600000))",
			"a value of e_stn.stn_name has 1200000 bytes, and the limit is 1048576",
		},
		"endless rows": {
			"drop table gpub; create view gpub as " + count + "1e18) select 119600001 grp_id, i seq_no, 'CR/C' pub_ref, 1 pub_no from up",
			"notice 119500101 has more than 1000000 rows",
		},
		"rows that multiply under a repeated key": {
			count + "1100) insert into grp (grp_id, ntc_id, emi_rcp, beam_name, page_no) select 119600001, 119500101, 'E', 'KUP', i from up;" +
				count + "1100) insert into gpub (grp_id, seq_no) select 119600001, i from up",
			"notice 119500101 has more than 1000000 rows",
		},
	} {
		got := srsval(t, validateArgs(database(t, "gso", trial.change))...)
		if got.status != statusFailed || !strings.Contains(got.stderr, trial.message) || strings.Contains(got.stdout, `"summary"`) {
			t.Errorf("%s: exit %d: %s", name, got.status, got.stderr)
		}
	}
}
