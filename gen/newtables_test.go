package gen

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

// The new tables are under a beam, under that table, under the station, under an emission, and one row for each beam.
// One has a title that is a keyword of Go. Their entries leave more or less to be inferred.
const (
	newTablesLayout = `
[[table]]
name = "e_feed"
title = "feed assembly"
parent = "e_ant"
join = ["emi_rcp", "beam_name", "ntc_id"]
key = ["feed_no"]

[[table]]
name = "e_port"
title = "port"
parent = "e_feed"
key = ["port_no"]

[[table]]
name = "e_mast"
title = "mast"
parent = "e_stn"
join = ["ntc_id"]
key = ["mast_no"]
numbers = ["ntc_id", "mast_no"]

[[table]]
name = "e_tone"
title = "range"
parent = "emiss"
key = ["tone_no"]

[[table]]
name = "e_radome"
title = "radome"
parent = "e_ant"
single = true
`
	createNewTables = `create table e_feed (ntc_id, emi_rcp, beam_name, feed_no, feed_loss);
		create table e_port (ntc_id, emi_rcp, beam_name, feed_no, port_no, port_loss);
		create table e_mast (ntc_id, mast_no, mast_loss);
		create table e_tone (grp_id, seq_no, tone_no, tone_loss);
		create table e_radome (ntc_id, emi_rcp, beam_name, radome_loss);`

	// faultyTarget gives the target of the base "mod" a fault in each new table.
	faultyTarget = `insert into e_feed values (118500601, 'E', 'KUP', 1, 11), (118500601, 'E', 'KUP', 2, 3);
		insert into e_port values (118500601, 'E', 'KUP', 1, 1, 4), (118500601, 'E', 'KUP', 2, 1, 12);
		insert into e_mast values (118500601, 1, 13);
		insert into e_tone values (118600601, 1, 1, 14);
		insert into e_radome values (118500601, 'E', 'KUP', 15);
		delete from emiss where grp_id = 123600601;
		update grp set d_inuse = '2023-07-01';`
	dropGroups = `delete from gpub where grp_id > 123000000 and grp_id < 124000000; delete from provn where grp_id > 123000000 and grp_id < 124000000;
		delete from srv_cls where grp_id > 123000000 and grp_id < 124000000; delete from emiss where grp_id > 123000000 and grp_id < 124000000;
		delete from assgn where grp_id > 123000000 and grp_id < 124000000; delete from grp where ntc_id = 123500602;`
)

// addNewTables adds the tables to the layout, and to the document an item of each, whose loss must be at most 10.
func addNewTables(t *testing.T, root string) {
	t.Helper()
	extend(t, root, "spec/layout.toml", newTablesLayout)
	var items string
	for _, item := range []string{"1046\te_feed\tfeed", "1047\te_port\tport", "1048\te_mast\tmast", "1049\te_tone\ttone", "1050\te_radome\tradome"} {
		items += item + "_loss\tall\t\t9(2)\t1: optional (W) 2: must be a numeric value between 1 (inclusive) and 10 (inclusive) (F)\n"
	}
	reword(t, root, documentPath, rewording{"1060\t", "1060\t", items + "1060\t"})
}

func tryNewTables(t *testing.T, program string) {
	const all = "1046/2:F 1047/2:F 1048/2:F 1049/2:F 1050/2:F"
	only := []string{"--notice", "123500602"}
	for name, test := range map[string]struct{ sql, want string }{
		"a modified beam, station and group inherit": {"", all},
		"they stay with a beam that stays":           {dropGroups + "delete from e_ant where ntc_id = 123500602", all},
		"a submitted row replaces its table and those below": {
			`insert into e_feed values (123500602, 'E', 'KUP', 2, 3); insert into e_mast values (123500602, 2, 1);
			insert into e_radome values (123500602, 'E', 'KUP', 1)`, "1049/2:F",
		},
		"a beam's single row inherits its blanks": {"insert into e_radome values (123500602, 'E', 'KUP', null)", all},
		"a suppressed beam takes its rows along": {
			dropGroups + `update e_ant set act_code = 'S' where ntc_id = 123500602 and emi_rcp = 'E';
			insert into e_feed values (123500602, 'E', 'KUP', 1, 11); insert into e_port values (123500602, 'E', 'KUP', 1, 1, 12)`, "1048/2:F",
		},
		"a row without its parent is reported": {"delete from e_mast; insert into e_port values (123500602, 'R', 'KDN', 9, 1, 1)", "1046/2:F 1047/2:F 1049/2:F 1050/2:F db/orphan:F"},
	} {
		if got := findings(t, program, database(t, "mod", faultyTarget+test.sql), only...); got != test.want {
			t.Errorf("%s: the findings are %q, want %q", name, got, test.want)
		}
	}

	source, imported := database(t, "mod", faultyTarget), filepath.Join(t.TempDir(), "imported.db")
	if printed, err := exec.CommandContext(t.Context(), program, "import", source, imported).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	if got := findings(t, program, imported, only...); got != all {
		t.Errorf("the imported copy has the findings %q, want %q", got, all)
	}
	if report, place := validateWith(t, program, source, "text", only...), "beam KUP (E), feed assembly 2, port 1"; !bytes.Contains(report, []byte(place)) {
		t.Errorf("no finding is placed at %q:\n%s", place, report)
	}

	page, err := goquery.NewDocumentFromReader(bytes.NewReader(validateWith(t, program, source, "html", only...)))
	must(t, err)
	for caption, want := range map[string]struct{ node, fault string }{
		"Feed assemblies": {"Beam KUP", "11"}, "Ports": {"Beam KUP", "12"}, "Masts": {"Station", "13"},
		"Ranges": {"Group 123600601", "14"}, "Radomes": {"Beam KUP", "15"},
	} {
		grid := page.Find(".rows > b:contains('" + caption + "')").Parent()
		node, fault := grid.Closest("details").Find(".title").First().Text(), grid.Find(".fatal").Text()
		if !strings.HasPrefix(node, want.node) || fault != want.fault {
			t.Errorf("the HTML report has %s under %q with the fault %q, want %+v", caption, node, fault, want)
		}
	}
	if inherited := "Each feed assembly inherited"; !strings.Contains(page.Text(), inherited) {
		t.Errorf("the HTML report does not say %q", inherited)
	}
}
