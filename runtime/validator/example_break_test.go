package validator_test

import (
	"context"
	"fmt"
	"log"

	"github.com/srsval/srsval/runtime/validator"
)

// A run that is left at its first fatal finding has no summary.
func ExampleRun_Findings_firstFatal() {
	ctx := context.Background()
	run, err := validator.Open(ctx, "sample.db", validator.Options{External: true, Notices: []string{"120500301"}})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	for finding, err := range run.Findings(ctx) {
		if err != nil {
			fmt.Println(err)
		} else if finding.Severity == validator.Fatal {
			fmt.Println(finding.Station, finding.Rule, finding.Key)
			break
		}
	}
	summary, err := run.Summary()
	fmt.Println(summary.Passed(), err)
	// Output:
	// TYPICAL KU 1.8M 1643/3 [{grp_id 120600302}]
	// false the run is not finished: its findings were not read to the end
}
