package grammar_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var placeholders = regexp.MustCompile(`\{\w+\.(\w+)\}`)

// checkReadings takes lines of "item | sentence => reading". A reading that starts with "stop:" is part of a refusal.
func checkReadings(t *testing.T, table string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(table)) {
		number, rest, _ := strings.Cut(strings.TrimSpace(line), " | ")
		sentence, want, _ := strings.Cut(rest, " => ")
		item, _ := strconv.Atoi(number)
		parsed, err := grammar.Parse(sentence, scopeOf(edition(t), item))
		cause, stops := strings.CutPrefix(want, "stop:")
		if err != nil {
			if !stops || !strings.Contains(err.Message, strings.TrimSpace(cause)) {
				t.Errorf("%s\n got stop: %v\nwant %s", sentence, err, want)
			}
		} else if got := placeholders.ReplaceAllString(rule.Reading{Expr: parsed.Expr}.Stable(), "$1"); got != want {
			t.Errorf("%s\n got %s\nwant %s", sentence, got, want)
		}
	}
}

func TestAQuantityIsConvertedOrRefused(t *testing.T) {
	checkReadings(t, `
1642 | value must not exceed 500 MHz => bdwdth must not be above 500000
1642 | value must be > 25 => bdwdth must be above 25
1642 | value must be at least 100 Hz => bdwdth must be at least 0.1
1642 | value must be between 10 and 500 MHz => bdwdth must be between 10000 (inclusive) and 500000 (inclusive)
1642 | value must be between 1 kHz and 1.1 GHz => bdwdth must be between 1 (inclusive) and 1100000 (inclusive)
1642 | value must be between 1 MHz and 5000 => stop: may be in MHz or in kHz
1642 | value must be at least 1 and at most 500 MHz => stop: may be in MHz or in kHz
1642 | value must be >= 1 MHz and <= 5000 => stop: may be in MHz or in kHz
1642 | value must be at least 1 and at most 500 kHz => bdwdth must be at least 1 and must be at most 500
1642 | value must be 36, 54 or 72 MHz => bdwdth must be 36000, 54000 or 72000
1642 | value must be a multiple of 1 MHz => bdwdth must be a multiple of 1000
1642 | must be a numeric value in MHz between 1 and 5 => stop: is in kHz, and not in MHz
1753 | value must be less than 275 GHz => freq_mhz must be below 275000
1752 | value must be less than 275 GHz => stop: whichever unit assgn.freq_sym gives
1027 | value must be less than 20000 m => hor_dist must be below 20
1017 | value must not exceed 8.85 km => ant_alt must not be above 8850
1017 | value must not exceed 9000 feet => stop:
1044 | value must be at least 57 cm => ant_diam must be at least 0.57
1044 | value must be at least 5 M => stop:
1044 | value must be at least 5 degrees => stop: e_ant.ant_diam is in m
1643 | value must be < 300 degrees Kelvin => noise_t must be below 300
1643 | value must be < 30 degrees => stop: is in K
1670 | value must not exceed 70 dBm => pep_max must not be above 40
1670 | value must not exceed 100 MW => stop:
1670 | value must not exceed 30 dBi => stop: is in dBW
1671 | value must be below -20 dB(W/Hz) => pwr_ds_max must be below -20
1671 | value must be below −20 dBm/Hz => pwr_ds_max must be below -50
1671 | value must be below -14 dBW/4 kHz => stop:
1671 | value must be below -14 dBW/MHz => stop:
1671 | value must be below -14 dBW => stop: is in dBW/Hz
1014 | value must be at least 5° => elev_min must be at least 5
1005 | value must be less than 1 degree => stop: is in minutes
1605 | value must be less than 5 m => stop: without a known unit
1027 | value must be greater than item 1017 => hor_dist must be above ant_alt times 0.001
1670 | value must be greater than item 1671 => stop: mixes units
1753 | value must be equal to item 1752 => stop: mixes units`)
}

func TestACommaInANumberHasOneReading(t *testing.T) {
	checkReadings(t, `
1017 | value must be between -500 and 8,850 => ant_alt must be between -500 (inclusive) and 8850 (inclusive)
1643 | value must be less than 1,500 K => noise_t must be below 1500
1642 | value must be at most 2 000 000 => bdwdth must be at most 2000000
1642 | value must be at most 2,000,000 => bdwdth must be at most 2000000
1642 | value must be at most 72,000 kHz => bdwdth must be at most 72000
1642 | value must be at least 1,250 MHz => stop: as 1250, or as 1.250
1044 | value must be at least 4,500 m => stop: as 4500, or as 4.500
1044 | value must be at least 4,5 m => stop: as the number 4.5
1035 | value must be at least 0,125 => stop: as 125, or as 0.125
1045 | value must be one of 605,606,607 => stop: as the list 605, 606, 607
1045 | value must be one of 605 606 => stop: as the list 605, 606
1045 | value must be one of 605, 606, 607 => pattern_id must be 605, 606 or 607
1655 | mandatory in the band 137,175 - 137,825 MHz => stop: two ways
1655 | mandatory in the band 10,700 - 11,700 GHz => stop: two ways
1655 | mandatory in the band 5,925 - 6,425 MHz => if the group overlaps the band 5925 to 6425 MHz, then f_no_intfr must be provided
1655 | mandatory in the band 5 925-6 425 MHz => if the group overlaps the band 5925 to 6425 MHz, then f_no_intfr must be provided`)
}

func TestLimitsKeepTheirEnds(t *testing.T) {
	checkReadings(t, `
1670 | value must not exceed 30 (inclusive) => pep_max must not be above 30
1670 | value cannot be less than 3 (inclusive) => pep_max must not be below 3
1670 | value must not exceed 30 (exclusive) => stop: two ways
1670 | value must not be >= 30 (inclusive) => stop: two ways
1670 | value must be at most 30 (exclusive) => stop: two ways
1670 | value must be less than 30 (inclusive) => pep_max must be at most 30
1670 | value must be no more than 30 (inclusive) => pep_max must be at most 30
1670 | value must be not less than 3 => pep_max must be at least 3
1670 | value must be 30 dBW or less => pep_max must be at most 30
1670 | value must be greater than zero => pep_max must be above 0
1670 | value must be non-negative => pep_max must be at least 0
1670 | value must be non-zero => pep_max must not be exactly 0
1670 | value must be > 0 but not more than 40 => pep_max must be above 0 and must not be above 40
1670 | value must not be less than 0 or greater than 40 => it must not be the case that (pep_max is below 0 or is above 40)
1643 | value must be a positive integer => noise_t must be a multiple of 1 and must be above 0
1643 | value must be an integer between 1 and 9 => noise_t must be a multiple of 1 and must be between 1 (inclusive) and 9 (inclusive)
1014 | value must be from 5 to 90 (both inclusive) => elev_min must be between 5 (inclusive) and 90 (inclusive)
1014 | value must lie between 5 and 90 (both exclusive) => elev_min must be between 5 (exclusive) and 90 (exclusive)
1014 | value must be between 5 and 90 (exclusive) => stop: without both ends
1014 | value must be in the range 5 - 90 degrees => elev_min must be between 5 (inclusive) and 90 (inclusive)
1014 | value must be in the range 5..90 => elev_min must be between 5 (inclusive) and 90 (inclusive)
1014 | value must be outside the range 5 to 10 => elev_min must not be between 5 (inclusive) and 10 (inclusive)
1017 | mandatory if item 1034 exceeds 50 dBi => if gain is above 50, then ant_alt must be provided`)
}

func TestArithmeticIsReadOnlyWhereItsMeaningIsSure(t *testing.T) {
	checkReadings(t, `
1671 | item 1671 + item 1034 must be <= 5 => pwr_ds_max plus gain must be at most 5
1670 | the sum of this item and item 1034 must not exceed 85 dBW => pep_max plus gain must not be above 85
1670 | the sum of items 1670 and 1034 must not exceed 85 dBW/Hz => stop: is in dBW
1670 | the sum of items 1670 and 1672 must not exceed 85 => stop: the powers or their decibels
1670 | the sum of item 1670 and item 1044 must not exceed 85 => stop: mixes units
1670 | the difference between this item and item 1672 must not exceed 20 dB => the absolute value of (pep_max minus pep_min) must not be above 20
1672 | the difference between this item and item 1670 must be at least 3 dB => pep_max minus pep_min must be at least 3
1016 | the difference between this item and item 1015 must be at least 3 => stop: the first minus the second
1016 | the difference between this item and item 1015 must be less than -3 => stop: no sign
1016 | the absolute difference between items 1016 and 1015 must be at least 3 => the angle between azm_to and azm_fr must be at least 3
1020 | the absolute value of the difference between this item and item 1012 must be > 1 => the angle between long_dec and long_nom must be above 1
1020 | the absolute value of item 1020 minus item 1012 must be < 81.3 => stop: two ways
1643 | the ratio of item 1034 to item 1643 must be > 20 db/K => gain minus 10 log10(noise_t) must be above 20
1643 | the ratio of item 1034 to item 1643 must be > 20 => stop: the decibels or on the quantity
1643 | item 1034 - 10 log10(item 1643) must be > 20 dB/K => gain minus 10 log10(noise_t) must be above 20
1670 | the ratio of this item to item 1672 must be < 20 dB => pep_max minus pep_min must be below 20
1018 | the ratio of this item to item 1014 must be < 2 => elev_max divided by elev_min must be below 2
1670 | value must be <= item 1671 + 10 log(item 1642) => stop: in which unit
1670 | value must be <= item 1671 + 10 log(item 1642 in Hz) => pep_max must be at most pwr_ds_max plus 10 log10(bdwdth times 1000)
1035 | the product of this item and item 1044 must be less than 30 => bmwdth times ant_diam must be below 30
1672 | value must be at least 3 dB below item 1670 => pep_min must be at most pep_max minus 3
1672 | value must not be more than 20 dB below item 1670 => pep_min must not be below pep_max minus 20
1672 | value must be no more than 20 dB lower than item 1670 => pep_min must be at least pep_max minus 20
1672 | value must be greater than 20 dB below item 1670 => stop: two ways
1672 | value must be 3 dB below item 1670 => stop:
1670 | value must not exceed item 1672 plus 20 dB => pep_max must not be above pep_min plus 20
1670 | value must be = item 1672 + 3 => pep_max must be exactly pep_min plus 3
1670 | item 1670 - item 1672 must be = 3 => pep_max minus pep_min must be exactly 3
1670 | item 1670 + 1034 must be < 85 => stop: a number or item 1034
1753 | item 1753 + item 1642 / 2 must be <= 14.5 GHz => freq_mhz plus ((bdwdth divided by 2) times 0.001) must be at most 14500
1753 | item 1753 + item 1642 / 2000 must be <= 14500 => stop: mixes units
1753 | item 1753 plus item 1642 divided by 2 must be <= 14500 => stop: two ways
1662 | item 1662 minus item 1661 must be at least 100 => stop: hhmm
1672 | value must be at most item 1670 minus 3 dB => pep_min must be at most pep_max minus 3
1670 | value must exceed item 1672 by 3 dB => stop:
1025 | value must be a multiple of 5 => azm must be a multiple of 5`)
}

func TestDatesAndPeriods(t *testing.T) {
	checkReadings(t, `
1603 | this date must not be later than 31 December 2030 (inclusive) => d_inuse must not be after 2030-12-31
1603 | this date must be on or after January 1, 1990 => d_inuse must be on or after 1990-01-01
1603 | this date must be no earlier than 1990-01-31 => d_inuse must be on or after 1990-01-31
1603 | this date must be before 31.12.2030 => d_inuse must be before 2030-12-31
1603 | this date must be before 01/06/2030 => stop: as 1 June, or as 6 January
1603 | this date must be before 30 February 2030 => stop: no day
1603 | this date must be before 2030 => stop:
1603 | this date must be 1 January 1990 or later => d_inuse must be on or after 1990-01-01
1603 | this date must not be in the future => d_inuse must not be after the day of the run
1603 | this date must not be earlier than item 11 minus 6 months => d_inuse must not be before d_rcv minus 6 months
1603 | this date must not be more than three years after item 11 => d_inuse must not be after d_rcv plus 3 years
1603 | this date must not be more than 30 days before item 11 => d_inuse must not be before d_rcv minus 30 days
1603 | this date must be at least 2 weeks before item 11 => d_inuse must be on or before d_rcv minus 14 days
1603 | this date must be no earlier than 6 months before item 11 => d_inuse must be on or after d_rcv minus 6 months
1603 | this date must not be later than item 11 plus 3 => stop:
1603 | item 1603 minus item 11 must not exceed 3 => stop:
1603 | mandatory for notices received after 1 January 2021 => if d_rcv is after 2021-01-01, then d_inuse must be provided
1603 | this date must not be more than 3 years after item 11 (inclusive) => d_inuse must not be after d_rcv plus 3 years
1603 | the year of item 1603 must be at least 1990 => the last 4 digits of the year of d_inuse must be at least 1990`)
}

func TestBands(t *testing.T) {
	const either = "if the group overlaps the band 1000 to 2000 MHz or overlaps the band 3000 to 4000 MHz, then ant_diam must be provided"
	checkReadings(t, `
1044 | mandatory in the band 1 - 2 GHz and in the band 3 - 4 GHz => stop: two
1044 | mandatory in the bands 1 - 2 GHz and 3000 - 4000 MHz => `+either+`
1044 | mandatory if there are frequencies in the 1-2 GHz or 3-4 GHz bands => `+either+`
1044 | mandatory if there are frequencies in the band 1 - 2 GHz or in the band 3 - 4 GHz => `+either+`
1044 | mandatory if there are frequencies in the band 1 - 2 GHz and in the band 3 - 4 GHz => stop: two
1044 | mandatory if there are frequencies above 1 GHz => if the group extends above 1000 MHz, then ant_diam must be provided
1044 | mandatory for frequencies below 960 MHz => if the group extends below 960 MHz, then ant_diam must be provided
1044 | mandatory if any frequency is between 1 and 2 GHz => if the group overlaps the band 1000 to 2000 MHz, then ant_diam must be provided
1044 | mandatory for frequencies above 1 GHz and below 2 GHz => stop: two
1044 | value must be at least 2 m above 10 GHz => stop: two
1642 | value must be at most 1 MHz above 10 GHz => stop: two ways
1044 | mandatory for FSS (item 1631 = "TC") below 1 GHz => if stn_cls is "TC" and the group extends below 1000 MHz, then ant_diam must be provided
1044 | mandatory in the band 2 - 1 GHz => stop: does not ascend
1044 | mandatory in the band 1 - 2 => stop:
1631 | the frequencies for the group must be in the band 14 - 14.5 GHz => the group must not extend below 14000 MHz and must not extend above 14500 MHz
1631 | the frequencies must be above 1 GHz => the group must not extend below 1000 MHz
1631 | the frequencies must not be in the band 14 - 14.5 GHz => the group must not overlap the band 14000 to 14500 MHz
1631 | there must be no frequencies above 30 GHz => the group must not extend above 30000 MHz`)
}

func TestAnItemWithoutAnEntryIsNeverConverted(t *testing.T) {
	scope := scopeOf(edition(t), 1018)
	scope.Self = &runtime.Column{Table: scope.Self.Table, Name: "new_limit", Kind: runtime.KindNumber}
	for sentence, accepted := range map[string]bool{
		"value must be less than 5":                          true,
		"must be a numeric value in degrees between 0 and 5": true,
		"value must be greater than item 1014":               true,
		"value must be greater than item 1017":               false,
		"value must be less than 5 km":                       false,
	} {
		_, err := grammar.Parse(sentence, scope)
		if accepted != (err == nil) || err != nil && !strings.Contains(err.Message, "spec/fields.toml") {
			t.Errorf("%s: got %v", sentence, err)
		}
	}
}
