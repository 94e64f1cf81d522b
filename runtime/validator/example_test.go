package validator_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/srsval/srsval/runtime/validator"
)

// The examples read the file that "srsval demo --write sample.db" writes.
func Example() {
	if err := validate(context.Background(), "sample.db"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 119500101 W 1014/5 e_stn.elev_min "36.4"
	// 119500101 F 1672/5 emiss.pep_min "21"
	// 119500101 W 1752/4 assgn.freq_assgn "11.105"
	// 120500301 W 1035/4 e_ant.bmwdth "5"
	// 120500301 F 1643/3 grp.noise_t ""
	// 121505201 F 1640/2 grp.polar_type "cr"
	// not checked: 1612/3 in 6 notices
	// 7 notices, passed: false
}

func validate(ctx context.Context, path string) error {
	run, err := validator.Open(ctx, path, validator.Options{AsOf: time.Date(2026, time.January, 15, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		return err
	}
	defer run.Close()
	for finding, err := range run.Findings(ctx) {
		if err != nil {
			return err
		}
		fmt.Printf("%s %s %s %s.%s %q\n", finding.Notice, finding.Severity, finding.Rule, finding.Table, finding.Field, finding.Value)
	}
	summary, err := run.Summary()
	if err != nil {
		return err
	}
	for _, unchecked := range summary.Unchecked {
		fmt.Printf("not checked: %s in %d notices\n", unchecked.Rule, unchecked.Notices)
	}
	fmt.Printf("%d notices, passed: %t\n", summary.Notices, summary.Passed())
	return nil
}
