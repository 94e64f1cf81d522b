package compat

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// names is a set of lines, each a command, a flag or a key that scripts may rely on.
type names map[string]bool

func (n names) add(words ...string) { n[strings.Join(words, " ")] = true }

func (n names) String() string { return strings.Join(slices.Sorted(maps.Keys(n)), "\n") + "\n" }

func TestEveryCommandFlagAndKeyIsStillThere(t *testing.T) {
	eachRelease(t, func(w workspace) {
		today := w.names()
		for line := range strings.SplitSeq(strings.TrimSpace(w.read("names.txt")), "\n") {
			if !today[line] && !w.takesFlag(line) {
				w.Errorf("gone or changed: %s", line)
			}
		}
	})
}

// takesFlag reports whether the line names a flag that its command still takes, although the help may not list it.
func (w workspace) takesFlag(line string) bool {
	parts := flagName.FindStringSubmatch(line)
	if parts == nil {
		return false
	}
	command, flag, takesValue := parts[1], parts[2], parts[3] != ""
	printed, err := w.command(command + " --help " + flag).CombinedOutput()
	if takesValue {
		return strings.Contains(string(printed), "flag needs an argument: "+flag)
	}
	return err == nil
}

// names runs the commands on a release's files, with options that bring out the keys that are left out when empty.
func (w workspace) names() names {
	found := names{}
	w.addFlags(found, "srsval")
	w.addFlags(found, "srsgen")

	w.write("stale.toml", w.read("baseline.toml")+staleEntry)
	for _, options := range []string{
		"--baseline stale.toml --srs imported.db --ref imported.db",
		"--notice 119500101 --rule 1/1",
		"--adm F",
	} {
		w.addJSON(found, "validate jsonl", validate+"imported.db --format jsonl "+options)
		w.addCSV(found, "validate csv", validate+"imported.db --format csv "+options)
	}
	w.addJSON(found, "rules jsonl", "srsval rules --format jsonl")
	w.addCSV(found, "trace csv", "srsval trace --format csv")

	const document = "spec/earth-station-rules.txt"
	w.write("next.txt", nextEdition.Replace(w.read(document)))
	w.addJSON(found, "model json", "srsgen model --root .")
	w.addJSON(found, "lint json", "srsgen lint --root . --format json")
	w.addJSON(found, "diff json", "srsgen diff --root . --format json "+document+" next.txt")
	return found
}

const staleEntry = `
[[accept]]
rule = "1672/5"
ntc_id = "1"
field = "emiss.pep_min"
key = "grp_id=1, seq_no=1"
severity = "F"
reason = "gone since"
`

// nextEdition changes bounds, a format, symbols and an item's number, and rewords sentences so that they are refused.
var nextEdition = strings.NewReplacer("70 (inclusive)", "71 (inclusive)", "X(12)", "X(13)", "RR1060", "RR1061", "must be unique", "must be rare", "1044", "1944")

var (
	commandList = regexp.MustCompile(`(?s)Commands:\n(.*?)\n\n`)
	flagName    = regexp.MustCompile(`^(.+): (--[\w-]+)( VALUE)?$`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S)?`)
)

func (w workspace) addFlags(found names, command string) {
	help := w.wantStatus(0, command+" --help")
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		words := []string{command + ":", flag[2]}
		if flag[3] != "" {
			words = append(words, "VALUE")
		}
		found.add(words...)
		if flag[1] != "" {
			found.add(command+":", flag[1], "for", flag[2])
		}
	}
	for _, list := range commandList.FindAllStringSubmatch(help, -1) {
		for line := range strings.Lines(list[1]) {
			w.addFlags(found, command+" "+strings.Fields(line)[0])
		}
	}
}

func (w workspace) addCSV(found names, output, line string) {
	text, _ := w.run(line)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	if err != nil || len(rows) < 2 {
		w.Fatalf("%s gave %d rows: %v", line, len(rows), err)
	}
	for _, column := range rows[0] {
		found.add(output+": column", column)
	}
	if rows[0][0] != "type" {
		return
	}
	for _, row := range rows[1:] {
		found.add(output+": row", row[0])
		if row[0] == "total" || row[0] == "run" {
			found.add(output+": row", row[0], row[slices.Index(rows[0], "field")])
		}
	}
}

func (w workspace) addJSON(found names, output, line string) {
	text, _ := w.run(line)
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var object map[string]any
		must(w.T, decoder.Decode(&object))
		kind, _ := object["type"].(string)
		found.addKeys(output, kind, object)
	}
}

// addKeys names each key by its parent alone, since the model's expressions nest to any depth.
func (n names) addKeys(output, parent string, value any) {
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			n.addKeys(output, parent, element)
		}
	case map[string]any:
		for key, inner := range value {
			n.add(fmt.Sprintf("%s: %s.%s %s", output, parent, key, jsonType(inner)))
			n.addKeys(output, key, inner)
		}
	}
}

func jsonType(value any) string {
	switch value.(type) {
	case string:
		return "text"
	case float64:
		return "number"
	case bool:
		return "boolean"
	case []any:
		return "list"
	case map[string]any:
		return "object"
	}
	return "null"
}
