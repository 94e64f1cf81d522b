package field

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// word matches a switch, a quoted argument or a bare one. A switch needs no space around it.
var word = regexp.MustCompile(`\\.|["“”][^"“”]*["“”]?|[^\s\x{a0}\\"“”]+`)

// parse returns the name of an instruction in upper case, and its other words without their quotation marks.
func parse(instruction string) (name string, arguments []string) {
	const mostWords = 100
	words := word.FindAllString(instruction, mostWords)
	if len(words) == 0 {
		return "", nil
	}
	for _, argument := range words[1:] {
		arguments = append(arguments, strings.Trim(argument, `"“”`))
	}
	return strings.ToUpper(words[0]), arguments
}

// symbol returns the character of a SYMBOL field (ECMA-376, part 1, "SYMBOL"). font is that of the text around it.
func symbol(arguments []string, font flow.Font) (character rune, known bool) {
	var codes []string
	isUnicode := false
	for i := 0; i < len(arguments); i++ {
		switch argument := strings.ToLower(arguments[i]); argument {
		case `\a`, `\h`: // the default code page, and the spacing of lines
		case `\u`:
			isUnicode = true
		case `\s`, `\*`: // a size, and a format
			i++
		case `\f`:
			i++
			if i == len(arguments) || strings.ContainsAny(arguments[i], "\\\ufffd") {
				return 0, false
			}
			font = flow.FontNamed(arguments[i])
		default:
			codes = append(codes, argument)
		}
	}
	if len(codes) != 1 {
		return 0, false
	}
	base := 10
	digits, isHex := strings.CutPrefix(codes[0], "0x")
	if isHex {
		base = 16
	}
	code, err := strconv.ParseUint(digits, base, 16)
	switch {
	case err != nil, code > 0xff && code>>8 != 0xf0 && !isUnicode:
		return 0, false
	case code <= 0xff && font == flow.TextFont && !isUnicode:
		character = charmap.Windows1252.DecodeByte(byte(code))
	default:
		character = font.Character(rune(code))
	}
	return character, unicode.IsGraphic(character) && character != unicode.ReplacementChar
}
