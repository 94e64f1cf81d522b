package confirmed

import (
	"sync"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
	released "github.com/srsval/srsval/testdata/released/0.2.0/spec"
)

// releasedFile returns the text that the spec/ of release 0.2.0 would have had, with all its readings confirmed.
// It is compiled from that spec/, so that nobody has to keep it in step with the English of the readings.
var releasedFile = sync.OnceValues(func() ([]byte, error) {
	const documentName = "earth-station-rules.txt"
	data, err := specdata.Load(released.Files)
	if err != nil {
		return nil, err
	}
	text, err := released.Files.ReadFile(documentName)
	if err != nil {
		return nil, err
	}
	doc, err := document.Parse(documentName, text)
	if err != nil {
		return nil, err
	}
	record := new(File).Follow(compile.WithAdvice(doc, data).Model)
	record.Confirm(record.Unconfirmed(), "release 0.2.0, model-labelled")
	return record.file.encode()
})
