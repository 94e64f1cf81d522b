package jet

// appendGUID writes a GUID as Access shows it. Its first three groups are
// stored little-endian.
func appendGUID(dst, stored []byte) []byte {
	const digits = "0123456789ABCDEF"
	dst = append(dst, '{')
	for i, at := range [...]int{3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15} {
		if i == 4 || i == 6 || i == 8 || i == 10 {
			dst = append(dst, '-')
		}
		dst = append(dst, digits[stored[at]>>4], digits[stored[at]&0xf])
	}
	return append(dst, '}')
}
