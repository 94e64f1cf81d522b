package open

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

// unusedTables are tables of the SRS that no rule reads. Those that resemble a notice's tables have their real columns.
var unusedTables = func() map[string]string {
	tables := map[string]string{
		"com_el": "ntc_id,prov,plan_id,adm,ntwk_org,sat_name,long_nom,act_code,ntf_rsn,st_cur,d_rcv,wic_no,wic_part,ntc_type," +
			"adm_ref_id,tgt_ntc_id,stn_name,long_dec,lat_dec,ctry,prov_desc",
		"freq":       "ntc_id,emi_rcp,beam_name,grp_id,seq_no,freq_sym,freq_assgn,freq_mhz,freq_min,freq_max,bdwdth,fdg_reg,d_prot_eff,wic_no,ntc_type",
		"e_srvcls":   "grp_id,seq_e_as,seq_no,stn_cls,nat_srv",
		"carrier_fr": "grp_id,seq_emiss,seq_no,freq_carr",
	}
	for name := range strings.FieldsSeq(`adm_assoc alloc_id ap30b_ref_agg ap30b_ref_se ap30b_tr_res attch beam_tr c_pfd
		cmr_grp_lnk cmr_history cmr_notice cmr_syst coord_agree_ntw cost_recov diag_grp e_as_stn ex_op_grp fdg_ref grp_lnk
		link_epm mask_info mask_lnk1 mask_lnk2 mod_char ngma ntc_lnk ntc_lnk_ref ntc_memo orbit orbit_lnk ovrl_epm phase
		pl_strap plan_pub pwr_ctrl ras_ant_type res49_sel s_as_stn sat_lnk sat_oper sat_sys_provn scraft_cmr_freq
		scraft_cmr_syst sps_results srv_area strap tr_aff_ntw tr_provn`) {
		tables[name] = "ntc_id,grp_id,seq_no"
	}
	return tables
}()

// writeAccess writes an Access file whose tables have one row each, and which links to the given files by table.
func writeAccess(t *testing.T, path string, tables []string, links map[string]string) {
	file, err := accesstest.Create(path)
	must(t, err)
	for _, name := range tables {
		table, err := file.Table(name, accesstest.Column{Name: "ntc_id", Type: accesstest.Long})
		must(t, err)
		must(t, table.Append(accesstest.LongValue(1)))
	}
	for table, target := range links {
		file.Link(table, target)
	}
	must(t, file.Close())
}

func TestUnusedTablesOfTheSRSAreNotTakenForCopies(t *testing.T) {
	tables := []string{"notice"}
	for name := range unusedTables {
		tables = append(tables, name)
	}
	database := filepath.Join(t.TempDir(), "srs.mdb")
	writeAccess(t, database, tables, nil)
	locations := map[string]string{"Access": database}
	for _, book := range []string{"", "Notice 12 - ", "GEO station-"} {
		export := files{book + "notice.csv": notices}
		for name, header := range unusedTables {
			export[book+name+".csv"] = header + "\n1" + strings.Repeat(",1", strings.Count(header, ",")) + "\n"
		}
		locations["CSV "+book] = testenv.Folder(t, export)
	}
	for form, location := range locations {
		var opener Opener
		defer opener.Close()
		opened, err := opener.Database(t.Context(), location)
		must(t, err)
		if len(opened.LeftOut) != len(unusedTables) {
			t.Errorf("%s: %d tables are left out, want %d", form, len(opened.LeftOut), len(unusedTables))
		}
		for _, item := range opened.LeftOut {
			if item.MayHoldData() {
				t.Errorf("%s: %s: %s", form, item.Name, item.Why())
			}
		}
	}
}

func TestACopyAmongTheSheetsOfABookMayHoldData(t *testing.T) {
	for _, name := range []string{"Book - emiss2.csv", "Book - emiss by Anna.csv", "Book - emiss (2).csv", "emiss - Anna.csv"} {
		var opener Opener
		defer opener.Close()
		opened, err := opener.Database(t.Context(), testenv.Folder(t, files{"Book - notice.csv": notices, name: "grp_id\n1\n"}))
		must(t, err)
		if opened.Complete() {
			t.Errorf("%s was passed over: %v", name, opened.LeftOut)
		}
	}
}

func TestALinkForLookUpsBringsNoOtherPartOfTheSRS(t *testing.T) {
	folder := t.TempDir()
	filing := filepath.Join(folder, "filing.mdb")
	writeAccess(t, filing, []string{"notice"}, map[string]string{"ant_type": `D:\srs\srs_part1of3.mdb`})
	writeAccess(t, filepath.Join(folder, "srs_part1of3.mdb"), []string{"notice", "ant_type"}, nil)
	writeAccess(t, filepath.Join(folder, "srs_part2of3.mdb"), []string{"grp"}, nil)

	var opener Opener
	defer opener.Close()
	opened, err := opener.Database(t.Context(), filing)
	must(t, err)
	if len(opened.Parts) != 2 || !opened.Complete() {
		t.Errorf("%d parts, and missing %v; want the filing and the linked file, and nothing missing", len(opened.Parts), opened.Missing)
	}
}
