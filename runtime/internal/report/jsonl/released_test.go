package jsonl

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// The lists are from the source of 0.2.0, so they also have the keys that no sample brings out. A key with a
// star could be left out when empty; the others must still always be written.
func TestEveryKeyOfRelease020IsStillThere(t *testing.T) {
	for object, released := range map[reflect.Type]string{
		reflect.TypeFor[jsonRun](): `type version rules_sha256 as_of external as_printed strict source srs* ref* parts* only_notices*
			layout* circulars* assumed* options baseline_rules_sha256* references`,
		reflect.TypeFor[jsonFinding](): `type rule severity ntc_id station* adm* emi_rcp* beam* grp_id* table field ap4* key value message
			br_internal* advice* accepted* inherited* target_could_settle* fix*`,
		reflect.TypeFor[jsonSummary](): `type notices satellite_notices stopped_notices fatal warnings accepted_fatal* accepted_warnings*
			unselected_fatal* unselected_warnings* unselected_notices* merged_modifications* published_modifications*
			unmerged_modifications* target_could_settle* fix_search_cut_notices* missing_parts* unchecked stale*`,
		reflect.TypeFor[jsonFix]():             "table field key value",
		reflect.TypeFor[jsonModification]():    "ntc_id tgt_ntc_id merged from* published* reason*",
		reflect.TypeFor[jsonUnchecked]():       "rule reason notices could_be_fatal message remedy",
		reflect.TypeFor[report.Remedy]():       "need name*",
		reflect.TypeFor[baseline.Stale]():      "rule ntc_id field key* severity* reason as_printed* cause",
		reflect.TypeFor[lookup.Origin]():       "table from rows gap*",
		reflect.TypeFor[validation.Parts]():    "of names missing*",
		reflect.TypeFor[validation.Circular](): "of comment",
	} {
		var today []string
		for _, field := range reflect.VisibleFields(object) {
			key, option, _ := strings.Cut(field.Tag.Get("json"), ",")
			today = append(today, key+"*")
			if option == "" {
				today = append(today, key)
			}
		}
		for key := range strings.FieldsSeq(released) {
			if !slices.Contains(today, key) {
				t.Errorf("%s has lost %s, or may now leave it out", object, key)
			}
		}
	}
}
