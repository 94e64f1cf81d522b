package jet

import (
	"unicode/utf16"
	"unicode/utf8"
)

// appendText appends stored text as UTF-8. Half a character becomes U+FFFD.
func appendText(dst, stored []byte) []byte {
	if len(stored) >= 2 && stored[0] == 0xff && stored[1] == 0xfe {
		return appendCompressed(dst, stored[2:])
	}
	return appendUTF16(dst, stored)
}

// appendCompressed decodes runs of one and of two bytes a character. A zero
// byte where a character would start switches between them.
func appendCompressed(dst, stored []byte) []byte {
	for i := 0; i < len(stored); i++ {
		switch b := stored[i]; {
		case b >= utf8.RuneSelf:
			dst = utf8.AppendRune(dst, rune(b))
		case b != 0:
			dst = append(dst, b)
		default:
			start := i + 1
			i = start
			for i < len(stored) && stored[i] != 0 {
				if i+1 < len(stored) && stored[i+1]&0xfc == 0xd8 {
					i += 2 // the second half of a surrogate pair may start with a zero
				}
				i += 2
			}
			dst = appendUTF16(dst, stored[start:min(i, len(stored))])
		}
	}
	return dst
}

func appendUTF16(dst, stored []byte) []byte {
	for ; len(stored) >= 2; stored = stored[2:] {
		r := rune(stored[0]) | rune(stored[1])<<8
		if r < utf8.RuneSelf {
			dst = append(dst, byte(r))
			continue
		}
		if utf16.IsSurrogate(r) && len(stored) >= 4 {
			if pair := utf16.DecodeRune(r, rune(uint16At(stored, 2))); pair != utf8.RuneError {
				r, stored = pair, stored[2:]
			}
		}
		dst = utf8.AppendRune(dst, r)
	}
	if len(stored) == 1 {
		dst = utf8.AppendRune(dst, utf8.RuneError)
	}
	return dst
}
