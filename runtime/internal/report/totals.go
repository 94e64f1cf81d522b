package report

import "github.com/srsval/srsval/runtime/internal/validation"

// Total is one of the counts that end a run. Its Name is its key in jsonl.
type Total struct {
	Name, Title string
	Count       int
}

// Totals lists the counts in the order of a report.
func Totals(s validation.Summary) []Total {
	return []Total{
		{"notices", "Earth-station notices", s.Notices},
		{"satellite_notices", "Satellite notices skipped", s.Satellites},
		{"stopped_notices", "Notices stopped by a fault", s.Stopped},
		{"unselected_notices", "Notices outside the selection", s.OtherNotices},
		{"fatal", "Fatal", s.Fatal},
		{"warnings", "Warnings", s.Warnings},
		{"accepted_fatal", "Accepted fatal", s.AcceptedFatal},
		{"accepted_warnings", "Accepted warnings", s.AcceptedWarnings},
		{"unselected_fatal", "Fatal outside the selection", s.UnselectedFatal},
		{"unselected_warnings", "Warnings outside the selection", s.UnselectedWarnings},
		{"merged_modifications", "Modifications merged", s.Merged},
		{"published_modifications", "Modifications already published", s.Published},
		{"unmerged_modifications", "Modifications without their target", s.Unmerged},
		{"target_could_settle", "Fatal unless the target settles it", s.Unsettled},
	}
}
