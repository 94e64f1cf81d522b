package validator_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/srsval/srsval/runtime/validator"
)

// "srsval demo --write sample.db" writes the file that this reads.
func Example() {
	if err := validate(context.Background(), "sample.db"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 120500301 F 1643/3 grp.noise_t
	// 121505201 F 1640/2 grp.polar_type
	//   fix: grp.polar_type from "cr" to "CR"
	// 2 notices, passed: false
}

func validate(ctx context.Context, path string) error {
	run, err := validator.Open(ctx, path, validator.Options{
		AsOf:     time.Date(2026, time.January, 15, 0, 0, 0, 0, time.UTC),
		Notices:  []string{"120500301", "121505201"},
		Severity: validator.Fatal,
		Suggest:  true,
	})
	if err != nil {
		return err
	}
	defer run.Close()
	for finding, err := range run.Findings(ctx) {
		if err != nil {
			return err
		}
		fmt.Printf("%s %s %s %s.%s\n", finding.Notice, finding.Severity, finding.Rule, finding.Table, finding.Field)
		if finding.Fix == nil {
			continue
		}
		for _, change := range finding.Fix.Changes {
			fmt.Printf("  fix: %s.%s from %q to %q\n", change.Table, change.Field, change.Old, change.Value)
		}
	}
	summary, err := run.Summary()
	if err != nil {
		return err
	}
	fmt.Printf("%d notices, passed: %t\n", summary.Notices, summary.Passed())
	return nil
}
