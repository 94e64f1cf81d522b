package accesstest

import "crypto/rc4"

// header returns the start of page 0: no password and no encryption.
func header() []byte {
	const (
		maskedStart    = 0x18
		maskedLen      = 128
		codePageOffset = 0x3c
		sortOffset     = 0x6e
	)
	page := make([]byte, maskedStart+maskedLen)
	copy(page, "\x00\x01\x00\x00Standard Jet DB\x00\x01")
	le.PutUint16(page[codePageOffset:], 1252)
	le.PutUint16(page[sortOffset:], sortOrderGeneral)

	// Every file masks its header with this key, whose length NewCipher accepts.
	mask, _ := rc4.NewCipher([]byte{0xc7, 0xda, 0x39, 0x6b})
	mask.XORKeyStream(page[maskedStart:], page[maskedStart:])
	return page
}
