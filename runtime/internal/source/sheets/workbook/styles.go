package workbook

import (
	"regexp"
	"strings"
)

// formatLiterals matches what a number format shows as it is, and its colours and locales.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

// style is how a cell shows a number.
type style struct {
	kind       Kind
	scientific bool
}

// decodeStyles notes which styles show a number as a date, or with an exponent.
func (w *Workbook) decodeStyles(tokens *tokenReader) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var sheet struct {
		Custom []format `xml:"numFmts>numFmt"`
		Styles []format `xml:"cellXfs>xf"`
	}
	if err := tokens.decodeList(&sheet); err != nil {
		return err
	}
	custom := map[int]string{}
	for _, format := range sheet.Custom {
		custom[format.ID] = strings.ToLower(formatLiterals.ReplaceAllString(format.Code, ""))
	}
	for _, format := range sheet.Styles {
		code, isCustom := custom[format.ID]
		shown := style{kind: Number, scientific: strings.Contains(code, "e+") || !isCustom && (format.ID == 11 || format.ID == 48)}
		if strings.ContainsAny(code, "dy") || !isCustom && isBuiltInDate(format.ID) {
			shown.kind = Serial
		}
		w.styles = append(w.styles, shown)
	}
	return nil
}

// isBuiltInDate knows the Western and East Asian date formats of ECMA-376.
func isBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
}
