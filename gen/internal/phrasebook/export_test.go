package phrasebook

import "github.com/srsval/srsval/internal/rule"

// ParseAnywhere is Parse without the check that each field is in view.
func ParseAnywhere(text string, scope Scope) (rule.Reading, *Error) {
	return newParser(text, scope).sentence()
}
