package cli

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// version10 changes a database as the ITU's dictionary of SRS version 10 describes.
const version10 = `
	create table es_ctry as select ntc_id, ctry from e_stn where ctry is not null;
	alter table e_stn drop column ctry;
	alter table e_stn drop column f_pfd_se;
	alter table notice drop column f_aes_char;
	update grp set bdwdth = bdwdth + 0.5;
	delete from srs_ooak;
	insert into srs_ooak (version_no) values (10)`

func TestVersion10(t *testing.T) {
	for _, c := range []struct{ base, change, want string }{
		{"gso", "", ""},
		{"typical", "", ""},
		{"gso", "delete from es_ctry", "1002/3.1:F"},
		{"gso", "update es_ctry set ctry = 'QQQ'", "1002/2:F"},
		{"gso", "insert into es_ctry values (119500101, 'QQQ'), (119500101, null)", "1002/2:F"},
		{"gso", "insert into es_ctry values (119500101, 'AUS')", "1002/4:W"},
		{"gso", "insert into es_ctry values (119500101, 'F')", ""},
		{"gso", "insert into es_ctry values (7, 'F')", "db/orphan:F"},
		{"gso", "alter table e_stn add column ctry", ""},
		{"typical", "insert into es_ctry values (120500301, 'SUI')", "1002/3.2:F"},
	} {
		got := validate(t, database(t, c.base, version10, c.change))
		if !slices.Equal(got.set(), strings.Fields(c.want)) {
			t.Errorf("%s, %s: %v, want %s", c.base, c.change, got.set(), c.want)
		}
		if got.reasonFor("20/2") != "no column notice.f_aes_char" || got.reasonFor("1002/2") != "" {
			t.Errorf("%s, %s: not checked: %v", c.base, c.change, got.summary.Unchecked)
		}
	}
}

func TestEachFaultyAreaHasAFindingOfItsOwn(t *testing.T) {
	got := validate(t, database(t, "gso", version10, "insert into es_ctry values (119500101, 'QQQ'), (119500101, 'AAA')"))
	if len(got.findings) != 2 || got.findings[0].Value != "AAA" || string(got.findings[1].Key) != `{"ntc_id":119500101,"ctry":"QQQ"}` {
		t.Errorf("findings: %+v", got.findings)
	}
}

func TestTheLayoutsVersionIsSaid(t *testing.T) {
	for version, words := range map[string]string{"9": "SRS version 9\n", "10": "SRS version 10\n", "11": "SRS version 11, which is not known"} {
		source := database(t, "gso", "delete from srs_ooak", "insert into srs_ooak (version_no) values ("+version+")")
		wantStatus(t, srsval(t, "validate", source), 0, words)
	}
}

func TestAFilingThatWasNotYetSentIsCleanInAFilersView(t *testing.T) {
	changes := []string{"update notice set ntc_id = 1, f_aes_char = '0', d_rcv = null, st_cur = null where ntc_id = 119500101", "update emiss set attch_pep = 0"}
	for _, table := range []string{"e_stn", "hor_elev", "e_ant", "grp"} {
		changes = append(changes, "update "+table+" set ntc_id = 1 where ntc_id = 119500101")
	}
	source := database(t, "gso", changes...)
	filing := strings.TrimSuffix(source, ".db") + ".itu"
	must(t, os.Rename(source, filing))
	wantStatus(t, srsval(t, "validate", filing, "--external"), 0, "0 fatal, 0 warnings.")
	wantStatus(t, srsval(t, "validate", filing), 1, "run again with --external")
}
