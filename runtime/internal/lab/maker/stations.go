package maker

import (
	"fmt"
	"math"
	"slices"
)

// stationKind is one of the cases' earth stations, with its share in percent.
type stationKind struct{ share, satellite, notice int }

var stationKinds = []stationKind{
	{55, 0, 119500101},
	{15, 0, 120500301},
	{15, 1, 121505201},
	{3, 0, 122500401},
	{4, 2, 124505501},
	{8, 0, 118500601},
}

// Notice numbers spell the year, and BR's rules leave a thousand a year for notifications.
const (
	firstYear, years  = 1977, 48
	notificationShare = 0.18
)

// station returns the rows of a notice and, if there is room, perhaps of one that modifies it, and how many notices they are.
func (m *maker) station(number, room int) (rows []row, notices int) {
	kind := m.pickKind()
	pattern := m.withHorizon(m.regroup(m.notices[kind.notice], m.groupCopies()))
	notified := m.random.Float64() < notificationShare
	if pattern[0].text("ntc_type") != "R" && !notified {
		pattern = asRequest(pattern)
	}
	var entry row
	for _, next := range pattern {
		if next.name == "e_stn" {
			next.setText("stn_name", fmt.Sprint("STATION ", number))
			if next.text("sat_name") != "" {
				next.setText("sat_name", m.satelliteFor(kind.satellite))
			}
			entry = m.referenceRow(next)
		}
	}
	notification := pattern[0].text("ntf_rsn") == "N"
	target, targetYear := m.noticeNumber(notification)
	if room < 2 || m.NoModifications || m.random.Float64() >= modifiedShare {
		m.individualise(pattern, target, targetYear)
		return append(pattern, entry), 1
	}
	modification := asModification(m.regroup(pattern, 1), target)
	id, year := m.noticeNumber(notification)
	faulty := m.individualise(pattern, target, targetYear)
	// A partial one would inherit the target's fault, or dates that lie too far ahead.
	if !faulty && year >= targetYear && m.random.Float64() < partialShare {
		modification = asPartial(modification, pattern)
	}
	m.individualise(modification, id, year)
	return slices.Concat(pattern, modification, []row{entry}), 2
}

// individualise gives a notice its number and values of its own, and reports whether it was given a fault.
func (m *maker) individualise(rows []row, id, year int) (faulty bool) {
	for _, next := range rows {
		m.vary(next, id, year)
	}
	faulty = m.random.Float64() < m.Shape.Faulty
	if faulty {
		m.addFault(rows)
	}
	m.LastNotice = id
	return faulty
}

func (m *maker) pickKind() stationKind {
	draw := m.random.IntN(100)
	for _, kind := range stationKinds {
		draw -= kind.share
		if draw < 0 {
			return kind
		}
	}
	return stationKinds[0]
}

// groupCopies has a long tail: most stations are small, and a few have many groups.
func (m *maker) groupCopies() int {
	draw := m.random.IntN(1000)
	switch {
	case draw < 3:
		return 10 + m.random.IntN(30)
	case draw < 320:
		return 2
	}
	return 1
}

func (m *maker) noticeNumber(notification bool) (number, year int) {
	counter, first := &m.requests, 501_000
	if notification {
		counter, first = &m.notifications, 500_000
	}
	year, serial := firstYear+*counter%years, 1+*counter/years
	*counter++
	return (year-1900)*1_000_000 + first + serial, year
}

// asRequest turns a notification into the coordination request that came before it.
func asRequest(rows []row) []row {
	if rows[0].text("ntf_rsn") != "N" {
		return rows
	}
	for _, next := range rows {
		switch next.name {
		case "notice":
			next.setText("prov", "9.17")
			next.setText("ntf_rsn", "D")
			next.setText("ntf_occurs", "")
		case "provn":
			next.setText("agree_st", "R")
		case "gpub":
			next.setText("pub_ref", "API/A")
			next.setNumber("pub_no", 9001)
		}
	}
	return rows
}

// withHorizon gives a horizon profile points at 8, 12 or 36 azimuths.
func (m *maker) withHorizon(rows []row) []row {
	before := len(rows)
	rows = slices.DeleteFunc(rows, func(next row) bool { return next.name == "hor_elev" })
	if len(rows) == before {
		return rows
	}
	for azimuth, step := 0, []int{45, 45, 30, 10}[m.random.IntN(4)]; azimuth < 360; azimuth += step {
		point := m.table("hor_elev").blank()
		point.setNumber("azm", float64(azimuth))
		point.setNumber("elev_ang", m.tenths(0, 8))
		point.setNumber("hor_dist", m.tenths(1, 30))
		rows = append(rows, point)
	}
	return rows
}

func (m *maker) vary(next row, id, year int) {
	if next.has("ntc_id") {
		next.setNumber("ntc_id", float64(id))
	}
	for i, columnType := range next.types {
		if columnType == "date" && next.values[i].Number != 0 {
			next.values[i].Number = float64(year*10000 + 100*(1+m.random.IntN(12)) + 1 + m.random.IntN(28))
		}
	}
	switch {
	case next.name == "emiss" && next.number("c_to_n") != 0:
		next.setNumber("c_to_n", m.tenths(5, 20))
	case next.name == "assgn" && next.text("freq_sym") == "G":
		megahertz := next.number("freq_mhz") + float64(m.random.IntN(16))/4
		next.setNumber("freq_mhz", megahertz)
		next.setNumber("freq_assgn", math.Round(megahertz*100)/100_000)
	}
}

// referenceRow returns the station's row of rf_estn.
func (m *maker) referenceRow(station row) row {
	entry := m.table("rf_estn").blank()
	for _, column := range entry.columns {
		*entry.at(column) = *station.at(column)
	}
	return entry
}

func (m *maker) tenths(low, high int) float64 {
	return float64(low*10+m.random.IntN((high-low)*10)) / 10
}

// addFault gives the notice a fault that some rule must find.
func (m *maker) addFault(rows []row) {
	type fault struct {
		table string
		apply func(row)
	}
	faults := []fault{
		{"notice", func(r row) { r.setText("f_int_ext", "") }},
		{"e_stn", func(r row) { r.setText("stn_name", "UNREGISTERED") }},
		{"e_ant", func(r row) { r.setNumber("gain", 71.5) }},
		{"grp", func(r row) { r.setText("adm_resp", "a") }},
		{"srv_cls", func(r row) { r.setText("stn_cls", "EC") }},
		{"assgn", func(r row) { r.setNumber("freq_assgn", 9) }},
	}
	// A partial modification has no row in some tables.
	faults = slices.DeleteFunc(faults, func(f fault) bool { return firstOf(rows, f.table).table == nil })
	chosen := faults[m.random.IntN(len(faults))]
	for _, next := range rows {
		if next.name == chosen.table {
			chosen.apply(next)
		}
	}
	m.Totals.Faulty++
}
