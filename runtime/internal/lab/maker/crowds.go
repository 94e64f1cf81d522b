package maker

import (
	"fmt"

	"github.com/srsval/srsval/internal/cases"
)

// Crowd is a way to give one notice far more rows of a kind than a real one has.
type Crowd struct {
	Name string
	// inserts add a row for each i of the table counter.
	inserts []string
}

// Script returns the SQL, for SQLite, of a database whose one station has that many more rows.
func (c Crowd) Script(rows int) string {
	script := cases.Script("gso") + fmt.Sprintf(`;
		create temp table counter as with recursive up(i) as (select 1 union all select i + 1 from up where i < %d) select i from up;`, rows)
	for _, insert := range c.inserts {
		script += "insert into " + insert + " from counter;"
	}
	return script
}

const (
	moreAssignments = "assgn (grp_id, seq_no, freq_sym, freq_assgn, freq_mhz) select 119600002, i + 1, 'M', "
	moreEmissions   = "emiss (grp_id, seq_no, design_emi, pep_max, pwr_ds_max) select 119600002, i + 1, (100 + i % 900) || 'KG7W--', 23, -55.5"
	moreGroups      = "grp (grp_id, ntc_id, emi_rcp, beam_name, page_no, d_inuse, op_agcy, adm_resp, bdwdth, polar_type) select 119700000 + i, 119500101, 'E', "
	moreBeams       = "e_ant (ntc_id, emi_rcp, beam_name, gain, bmwdth, pattern_id, ant_diam, attch_crdn) select 119500101, 'E', "
	restOfGroup     = ", i + 4, '2019-06-01', 1, 'A', 36000, 'H'"
)

// The crowds that join a group whose one assignment is 72 MHz wide, at 14,300 MHz.
var (
	EqualAssignments       = Crowd{"equal-assignments", []string{moreAssignments + "14300, 14300"}}
	OverlappingAssignments = Crowd{"overlapping-assignments", []string{moreAssignments + "14300 + i / 1000.0, 14300 + i / 1000.0"}}
)

// FaultyHorizon is a crowd in which every row has a fault.
var FaultyHorizon = Crowd{"horizon-points", []string{"hor_elev (ntc_id, azm, elev_ang, hor_dist) select 119500101, i / 200.0, 95, 4"}}

// Crowds lists every crowd.
var Crowds = []Crowd{
	EqualAssignments,
	OverlappingAssignments,
	{"emissions", []string{moreEmissions}},
	{"emissions-and-assignments", []string{moreEmissions, moreAssignments + "14300, 14300"}},
	{"emissions-and-classes", []string{moreEmissions, "srv_cls (grp_id, seq_no, stn_cls, nat_srv) select 119600002, -i, 'TD', 'CP'"}},
	{"agreements", []string{"provn (grp_id, coord_prov, agree_st, seq_no, adm) select 119600002, '9.17', 'O', i + 2, 'SUI'"}},
	{"publications", []string{"gpub (grp_id, seq_no, pub_ref, pub_no) select 119600002, i + 2, 'CR/C', i"}},
	{"groups", []string{moreGroups + "'KUP'" + restOfGroup}},
	{"beams", []string{moreBeams + "'B' || i, 54.5, 0.3, 606, 4.8, 1", moreGroups + "'B' || i" + restOfGroup}},
	FaultyHorizon,
}
