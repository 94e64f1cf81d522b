package maker

import (
	"fmt"
	"math"
	"slices"
)

// stationKind is one of the cases' earth stations, with its share in percent.
type stationKind struct {
	share, satellite int
	notices          []int
}

// The kinds. A modification comes with its target.
var stationKinds = []stationKind{
	{55, 0, []int{119500101}},
	{15, 0, []int{120500301}},
	{15, 1, []int{121505201}},
	{3, 0, []int{122500401}},
	{4, 2, []int{124505501}},
	{8, 0, []int{118500601, 123500602}},
}

// Notice numbers spell the year, and BR's rules leave a thousand a year for notifications.
const (
	firstYear, years  = 1977, 48
	notificationShare = 0.18
)

// station returns the rows of one or two notices, and how many they are.
func (m *maker) station(number, room int) (rows []row, notices int) {
	kind := m.pickKind(room)
	name, satellite := fmt.Sprint("STATION ", number), m.satelliteFor(kind.satellite)
	notified, target := m.random.Float64() < notificationShare, 0
	for _, template := range kind.notices {
		own := m.regroup(m.notices[template], m.groupCopies())
		if own[0].text("ntc_type") != "R" && !notified {
			own = asRequest(own)
		}
		id, year := m.noticeNumber(own[0].text("ntf_rsn") == "N")
		own = m.withHorizon(own)
		for _, next := range own {
			m.vary(next, id, year, target)
			if next.name == "e_stn" {
				if next.setText("stn_name", name); next.text("sat_name") != "" {
					next.setText("sat_name", satellite)
				}
				if target == 0 {
					rows = append(rows, m.registered(next))
				}
			}
		}
		if m.random.Float64() < m.Shape.Faulty {
			m.spoil(own)
		}
		rows, target, m.LastNotice = append(rows, own...), id, id
	}
	return rows, len(kind.notices)
}

func (m *maker) pickKind(room int) stationKind {
	draw := m.random.IntN(100)
	for _, kind := range stationKinds {
		if draw -= kind.share; draw < 0 && len(kind.notices) <= room {
			return kind
		}
	}
	return stationKinds[0]
}

// groupCopies has a long tail: most stations are small, and a few have many groups.
func (m *maker) groupCopies() int {
	switch draw := m.random.IntN(1000); {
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
	if rows = slices.DeleteFunc(rows, func(next row) bool { return next.name == "hor_elev" }); len(rows) == before {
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

func (m *maker) vary(next row, id, year, target int) {
	if next.has("ntc_id") {
		next.setNumber("ntc_id", float64(id))
	}
	for i, columnType := range next.types {
		if columnType == "date" && next.values[i].Number != 0 {
			next.values[i].Number = float64(year*10000 + 100*(1+m.random.IntN(12)) + 1 + m.random.IntN(28))
		}
	}
	switch {
	case next.name == "notice" && target != 0:
		next.setNumber("tgt_ntc_id", float64(target))
	case next.name == "emiss" && next.number("c_to_n") != 0:
		next.setNumber("c_to_n", m.tenths(5, 20))
	case next.name == "assgn" && next.text("freq_sym") == "G":
		megahertz := next.number("freq_mhz") + float64(m.random.IntN(16))/4
		next.setNumber("freq_mhz", megahertz)
		next.setNumber("freq_assgn", math.Round(megahertz*100)/100_000)
	}
}

func (m *maker) registered(station row) row {
	entry := m.table("rf_estn").blank()
	for _, column := range entry.columns {
		*entry.at(column) = *station.at(column)
	}
	return entry
}

func (m *maker) tenths(low, high int) float64 {
	return float64(low*10+m.random.IntN((high-low)*10)) / 10
}

// spoil gives the notice a fault that some rule must find.
func (m *maker) spoil(rows []row) {
	faults := []struct {
		table string
		apply func(row)
	}{
		{"notice", func(r row) { r.setText("f_int_ext", "") }},
		{"e_stn", func(r row) { r.setText("stn_name", "UNREGISTERED") }},
		{"e_ant", func(r row) { r.setNumber("gain", 71.5) }},
		{"grp", func(r row) { r.setText("adm_resp", "a") }},
		{"srv_cls", func(r row) { r.setText("stn_cls", "EC") }},
		{"assgn", func(r row) { r.setNumber("freq_assgn", 9) }},
	}
	fault := faults[m.random.IntN(len(faults))]
	for _, next := range rows {
		if next.name == fault.table {
			fault.apply(next)
		}
	}
	m.Totals.Faulty++
}
