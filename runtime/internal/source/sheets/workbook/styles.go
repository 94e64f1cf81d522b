package workbook

import (
	"encoding/xml"
	"regexp"
	"strings"
)

// formatLiterals matches what a number format shows as it is, and its colours and locales.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// decodeStyles notes which styles show a number as a date.
func (w *Workbook) decodeStyles(decoder *xml.Decoder) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var sheet struct {
		Custom []format `xml:"numFmts>numFmt"`
		Styles []format `xml:"cellXfs>xf"`
	}
	if err := decoder.Decode(&sheet); err != nil {
		return err
	}
	custom := map[int]bool{}
	for _, format := range sheet.Custom {
		custom[format.ID] = strings.ContainsAny(formatLiterals.ReplaceAllString(format.Code, ""), "dDyY")
	}
	for _, style := range sheet.Styles {
		isDate, isCustom := custom[style.ID]
		w.dateStyles = append(w.dateStyles, isDate || !isCustom && isBuiltInDate(style.ID))
	}
	return nil
}

// isBuiltInDate knows the Western and East Asian date formats of ECMA-376.
func isBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
}
