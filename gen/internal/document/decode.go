package document

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/srsval/srsval/internal/textfile"
)

const saveAsReadable = "save it as a Word document (.docx), a PDF, HTML or tab-separated text"

// otherFormats are the files that a maintainer is likely to have been sent.
var otherFormats = []struct{ signature, name string }{
	{"\xd0\xcf\x11\xe0", "an old Word file (.doc), an old Excel file, or a Word file encrypted with a password"},
	{`{\rtf`, "an RTF file"},
	{"MIME-Version:", "a single-file web page"},
}

var (
	lineEnds    = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	metaCharset = regexp.MustCompile(`(?i)<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=\s*["']?([\w-]+)`)
)

// decode returns the file as UTF-8 with LF line ends.
func decode(data []byte) (string, error) {
	for _, format := range otherFormats {
		if bytes.HasPrefix(data, []byte(format.signature)) {
			return "", fmt.Errorf("this is %s; %s", format.name, saveAsReadable)
		}
	}
	decoded, err := textfile.Decode(data)
	if errors.Is(err, textfile.ErrBinary) {
		return "", fmt.Errorf("%w; %s", err, saveAsReadable)
	}
	if codePage := declaredCodePage(data); codePage != nil {
		decoded, err = codePage.NewDecoder().Bytes(data)
	}
	if err != nil {
		return "", fmt.Errorf("%w; copy or save it again", err)
	}
	return lineEnds.Replace(string(decoded)), nil
}

// declaredCodePage returns the legacy encoding that HTML declares, if any. The declaration is ignored in valid
// UTF-8, because editors convert a file without updating it.
func declaredCodePage(data []byte) encoding.Encoding {
	const headSize = 8 << 10
	if utf8.Valid(data) || bytes.HasPrefix(data, []byte("\ufeff")) {
		return nil
	}
	match := metaCharset.FindSubmatch(data[:min(len(data), headSize)])
	if match == nil {
		return nil
	}
	codePage, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return nil
	}
	if name, _ := htmlindex.Name(codePage); strings.HasPrefix(name, "utf-") {
		return nil
	}
	return codePage
}
