package maker

import "fmt"

// The cases' satellite notices.
const (
	kuSatellite  = 900000001
	leoSatellite = 900000002
	kaSatellite  = 900000003
)

// A group of a real circular has this many emissions and agreements.
const (
	bulkEmissions  = 6
	bulkAgreements = 22
)

// satelliteKinds gives each satellite its template in turn.
var satelliteKinds = []int{kuSatellite, leoSatellite, kaSatellite}

func satelliteName(number, kind int) string { return fmt.Sprintf("EXEMPLAR-%d%c", number, 'A'+kind) }

// satellite returns a notification and a coordination request. The first satellite has one of each
// kind, so that every station finds its own.
func (m *maker) satellite(number int) (rows []row) {
	for kind, template := range satelliteKinds {
		if number > 0 && kind != number%len(satelliteKinds) {
			continue
		}
		registered := m.table("rf_sat").blank()
		registered.setText("sat_name", satelliteName(number, kind))
		for category, reason := range []string{"N", "C"} {
			for _, next := range m.regroup(m.notices[template], max(m.Bulk, 1)) {
				if next.has("ntc_id") {
					next.setNumber("ntc_id", float64(900_000_000+number*10+kind*2+category))
				}
				switch next.name {
				case "notice":
					next.setText("ntf_rsn", reason)
				case "geo":
					registered.setNumber("long_nom", next.number("long_nom"))
					fallthrough
				case "non_geo":
					next.setText("sat_name", satelliteName(number, kind))
				case "grp":
					rows = append(rows, m.bulk(next)...)
				}
				rows = append(rows, next)
			}
		}
		rows = append(rows, registered)
	}
	return rows
}

// satelliteFor picks a satellite of the kind.
func (m *maker) satelliteFor(kind int) string {
	number := m.random.IntN(m.Satellites)/len(satelliteKinds)*len(satelliteKinds) + kind
	if number >= m.Satellites {
		number = 0
	}
	return satelliteName(number, kind)
}

func (m *maker) bulk(group row) (rows []row) {
	if m.Bulk == 0 {
		return nil
	}
	below := func(name string, number int) row {
		next := m.table(name).blank()
		next.setNumber("grp_id", group.number("grp_id"))
		next.setNumber("seq_no", float64(number))
		rows = append(rows, next)
		return next
	}
	for i := range bulkEmissions - 2 {
		emission := below("emiss", 10+i)
		emission.setText("design_emi", fmt.Sprintf("%dKG7W--", 100+m.random.IntN(900)))
		emission.setNumber("pep_max", m.tenths(-10, 30))
		emission.setNumber("pwr_ds_max", m.tenths(-70, -40))
	}
	for i := range bulkAgreements {
		agreement := below("provn", 1+i)
		agreement.setText("coord_prov", "9.7")
		agreement.setText("agree_st", "R")
		agreement.setText("adm", []string{"G", "I", "J", "RUS", "CAN"}[i%5])
	}
	return rows
}
