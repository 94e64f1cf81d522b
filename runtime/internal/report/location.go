package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Subject is what a filer calls the field at fault or, where a whole row is, the row.
func Subject(f *engine.Finding) string {
	return Capital(cmp.Or(f.Label(), f.Table.Title, f.Table.Name))
}

// RowLocation names a finding's row for a filer: "Transmitting beam KUP, group 3, emission 36M0G7W (no. 2)".
// It is "" for the notice and its station.
func RowLocation(f *engine.Finding) string {
	var parts []string
	if f.Beam.Present() || f.Direction.Present() {
		direction := cmp.Or(srs.EAntEmiRcpColumn.Means(f.Direction.String()), f.Direction.String())
		parts = append(parts, strings.TrimSpace(direction+" beam "+f.Beam.String()))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	if key := RowKey(f); key != "" {
		row := cmp.Or(f.RowName, key)
		// Two emissions may have one designator.
		if last := f.Key[len(f.Key)-1]; last.Column == "seq_no" && last.Value.Present() && f.RowName != "" && !f.NamedByKey {
			row += " (no. " + last.Value.String() + ")"
		}
		parts = append(parts, row)
	} else if f.RowName != "" && len(parts) == 0 {
		parts = append(parts, f.RowName)
	}
	return Capital(strings.Join(parts, ", "))
}

// FormLocation says where a finding is as the form does: "Minimum peak power (Ap4 C.8.c.1): beam TX (E), group 3, emission 36M0G7W".
func FormLocation(f *engine.Finding) string {
	field, parts := Subject(f), beamAndGroup(f)
	if f.Ap4Today() != "" {
		field += " (Ap4 " + f.Ap4Today() + ")"
	}
	if key := RowKey(f); key != "" {
		parts = append(parts, cmp.Or(f.RowName, key))
	}
	if len(parts) == 0 {
		return field
	}
	return field + ": " + strings.Join(parts, ", ")
}

// ColumnLocation says where a finding is as the database does: "beam TX (E), group 3, seq_no 2, emiss.pep_min (Ap4 C.8.c.1)".
func ColumnLocation(f *engine.Finding) string {
	parts := beamAndGroup(f)
	if row := RowKey(f); row != "" {
		parts = append(parts, row)
	}
	field := f.Column()
	if f.Ap4() != "" {
		field += " (Ap4 " + f.Ap4() + ")"
	}
	return strings.Join(append(parts, field), ", ")
}

func beamAndGroup(f *engine.Finding) (parts []string) {
	if f.Beam.Present() || f.Direction.Present() {
		parts = append(parts, fmt.Sprintf("beam %s (%s)", f.Beam, f.Direction))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	return parts
}

// RowKey is the part of the key that the notice, beam and group do not already give.
func RowKey(f *engine.Finding) string {
	var parts []string
	for _, part := range f.Key {
		if !message.IsAddress(part.Column) && part.Value.Present() {
			parts = append(parts, part.Column+" "+part.Value.String())
		}
	}
	return strings.Join(parts, ", ")
}

// NoticeTitle names a notice by its number, station and administration and, where there are several files, by its file.
func NoticeTitle(notice *engine.Notice) string {
	if notice.Source != "" {
		return noticeName(notice) + ", in " + notice.Source
	}
	return noticeName(notice)
}

func noticeName(notice *engine.Notice) string {
	if notice.Unowned {
		return "Rows of no notice"
	}
	title := "Notice " + notice.ID.String()
	if !notice.ID.Present() {
		title = "Notice with no number"
	}
	if notice.Station != "" {
		title += ", " + notice.Station
	}
	if notice.Administration != "" {
		title += " (" + notice.Administration + ")"
	}
	return title
}
