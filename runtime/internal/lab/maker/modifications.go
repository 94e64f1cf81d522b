package maker

import "slices"

// Two stations in three are modified, so that two notices in five are modifications, as in a real circular.
const (
	modifiedShare = 2.0 / 3
	partialShare  = 0.8
)

// asModification turns a copy of a notice into a modification that restates it whole.
func asModification(rows []row, target int) []row {
	for _, next := range rows {
		if next.has("act_code") {
			next.setText("act_code", "")
		}
	}
	rows[0].setText("act_code", "M")
	rows[0].setNumber("tgt_ntc_id", float64(target))
	return rows
}

// asPartial cuts a whole restatement down to the station's identity, and new frequencies for its first group.
func asPartial(whole, target []row) []row {
	station := firstOf(whole, "e_stn").only("stn_name", "ctry", "sat_name",
		"long_deg", "long_ew", "long_min", "long_sec", "lat_deg", "lat_ns", "lat_min", "lat_sec")
	group := firstOf(whole, "grp").only("grp_id", "emi_rcp", "beam_name")
	group.setText("act_code", "M")
	group.setNumber("tgt_grp_id", firstOf(target, "grp").number("grp_id"))
	beam := firstOf(whole, "e_ant").only()
	for _, column := range []string{"emi_rcp", "beam_name", "act_code"} {
		*beam.at(column) = *group.at(column)
	}
	rows := []row{whole[0], station, beam, group}
	for _, next := range whole {
		if next.name == "assgn" && next.number("grp_id") == group.number("grp_id") {
			rows = append(rows, next)
		}
	}
	return rows
}

// firstOf returns the first row of a table, or a row of no table.
func firstOf(rows []row, table string) row {
	if place := slices.IndexFunc(rows, func(next row) bool { return next.name == table }); place >= 0 {
		return rows[place]
	}
	return row{}
}

// only returns a copy that is blank but for the columns.
func (r row) only(columns ...string) row {
	kept := r.blank()
	for _, column := range columns {
		*kept.at(column) = *r.at(column)
	}
	return kept
}
