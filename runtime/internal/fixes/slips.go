package fixes

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// circular lists the angles that are the same after a whole turn.
var circular = []*runtime.Column{
	srs.EStnAzmFrColumn, srs.EStnAzmToColumn, srs.HorElevAzmColumn, srs.EAntElevAzmColumn, srs.GrpPolarAngColumn, srs.EStnLongNomColumn,
}

// typography undoes what a word processor or a hasty eye does to digits and dashes.
var typography = strings.NewReplacer("O", "0", "I", "1", "–", "-", "—", "--", "−", "-", "‐", "-", "‑", "-", "_", "-")

func (l *candidateList) addNumberSlips(row *runtime.Row, column *runtime.Column) {
	filed := row.Cells[column.Index]
	if !filed.HasValue() {
		l.addReadings(column, filed.String())
		return
	}
	number := filed.Float()
	guess := func(value float64) {
		*l = append(*l, candidate{value: runtime.NumberCell(runtime.Exact(value)), origin: slipped, needsEvidence: true})
	}
	if column.Unit != "" {
		guess(-number)
	}
	if slices.Contains(circular, column) && math.Abs(number) <= 360 {
		guess(number + 360)
		guess(number - 360)
	}
	if column.UnitFrom == "" && !strings.HasSuffix(column.Unit, "Hz") || strings.Contains(column.Unit, "/") {
		return
	}
	if column == srs.AssgnFreqAssgnColumn && (srs.Assgn{Row: row}).FreqSym().Is("K").Met() {
		return // so few stations work in kHz that the unit is the likelier slip
	}
	for _, factor := range [...]float64{1e3, 1e-3, 1e6, 1e-6} {
		// Any band that is wide enough passes, so a width must also be close to what is needed.
		scaled := candidate{value: runtime.NumberCell(runtime.Exact(number * factor)), origin: slipped, mustBeTight: column == srs.GrpBdwdthColumn}
		if !math.IsInf(scaled.value.Float(), 0) {
			*l = append(*l, scaled)
		}
	}
}

// addReadings adds the numbers that a text may be: with a decimal comma, with its unit, or with O for 0.
func (l *candidateList) addReadings(column *runtime.Column, text string) {
	text = strings.ToUpper(text)
	if !strings.ContainsAny(text, "0123456789") {
		return
	}
	text = strings.TrimSuffix(text, strings.ToUpper(column.Unit))
	if column.Unit == "degrees" {
		text = strings.TrimSuffix(strings.TrimSuffix(text, "°"), "DEG")
	}
	for _, mark := range [...]notation.Mark{notation.Point, notation.Comma} {
		if number := notation.ParseNumber([]byte(strings.TrimSpace(typography.Replace(text))), mark); number.Valid {
			l.add(respelt, runtime.NumberCell(number.Value))
		}
	}
}

// designator matches the digits around the bandwidth's unit, and the class of emission.
var designator = regexp.MustCompile(`^(\d*)(?:[.,](\d+))?([HKMG])(\d*)([A-Z][0-9X][A-Z][-A-Z]{0,2})-*$`)

const (
	bandwidthLength  = 4
	designatorLength = 9
)

// addDesignators adds the filed designator in its proper form, and the satellite's that add only optional symbols to it.
func (l *candidateList) addDesignators(emission srs.Emiss) {
	parts := designator.FindStringSubmatch(typography.Replace(strings.ToUpper(strings.Join(strings.Fields(emission.DesignEmi().String()), ""))))
	if parts == nil || parts[2] != "" && parts[4] != "" {
		return
	}
	bandwidth := strings.TrimLeft(parts[1], "0") + parts[3] + strings.TrimRight(parts[2]+parts[4], "0")
	if len(bandwidth) > bandwidthLength {
		return
	}
	stated := bandwidth + strings.Repeat("0", bandwidthLength-len(bandwidth)) + strings.TrimRight(parts[5], "-")
	l.addSymbols(respelt, stated+strings.Repeat("-", designatorLength-len(stated)))
	for _, filing := range filingsOf(emission.Row) {
		for i := range filing.Beams {
			if beam := &filing.Beams[i]; beam.Name == emission.Beam().BeamName().String() {
				for _, other := range beam.Emissions {
					if strings.HasPrefix(other.Designator, stated) {
						l.addSymbols(allowed, other.Designator)
					}
				}
			}
		}
	}
}
