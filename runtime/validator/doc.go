// Package validator checks the earth-station notices of an SRS database against the rules of the
// ITU's Radiocommunication Bureau (BR), as the command "srsval validate" does.
//
// [Open] reads a source, [Run.Findings] checks it, and [Run.Summary] gives the totals and what could
// not be checked. With [Run.Info], they give all that the command's JSONL report has. Decide
// by [Summary.Passed], and not by an absence of findings: a source without any earth-station notice has none either.
//
// This is the module's only API. Later versions may add to it, so name the fields in struct
// literals. The wording of messages, reasons and errors may change, and the rules follow BR's editions.
package validator
