package docx

import (
	"regexp"
	"strconv"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

const listLevels = 9

// lists counts the paragraphs that Word numbers by itself.
type lists struct {
	instances, definitions map[string]*element
	// counts holds the last number of each level that has begun. The lists of a definition share them.
	counts    map[*element]map[int]int
	restarted map[*element]bool
}

func newLists(part *element) lists {
	l := lists{map[string]*element{}, map[string]*element{}, map[*element]map[int]int{}, map[*element]bool{}}
	for _, instance := range part.all("num") {
		l.instances[instance.attribute("numId")] = instance
	}
	for _, definition := range part.all("abstractNum") {
		l.definitions[definition.attribute("abstractNumId")] = definition
		if link := definition.child("styleLink"); link != nil {
			l.definitions["style "+link.value()] = definition
		}
	}
	return l
}

func atLevel(parent *element, name string, level int) *element {
	for _, e := range parent.all(name) {
		if e.attribute("ilvl") == strconv.Itoa(level) {
			return e
		}
	}
	return nil
}

var levelNumber = regexp.MustCompile(`%[1-9]`)

// next counts a paragraph and returns its label. ok is false if the label cannot be worked out.
func (l lists) next(paragraph layers) (label string, ok bool) {
	id := paragraph.property("pPr", "numPr", "numId").value()
	if id == "" || id == "0" {
		return "", true
	}
	instance := l.instances[id]
	definition := l.definitions[instance.child("abstractNumId").value()]
	if link := definition.child("numStyleLink"); link != nil {
		definition = l.definitions["style "+link.value()]
	}
	format := func(level int) layers {
		return layers{atLevel(instance, "lvlOverride", level).child("lvl"), atLevel(definition, "lvl", level)}
	}
	restart := func(level int) *element { return atLevel(instance, "lvlOverride", level).child("startOverride") }
	start := func(level int) int { return restart(level).number(format(level).property("start").number(0)) }
	level := paragraph.property("pPr", "numPr", "ilvl").number(0)
	if format(level).property("lvlText") == nil || level < 0 || level >= listLevels {
		return "", false
	}
	if l.counts[definition] == nil {
		l.counts[definition] = map[int]int{}
	}
	counts := l.counts[definition]
	for other := range listLevels {
		last, begun := counts[other]
		switch {
		case other > level:
			if level < format(other).property("lvlRestart").number(other) {
				delete(counts, other)
			}
		case !begun || restart(other) != nil && !l.restarted[restart(other)]:
			counts[other], l.restarted[restart(other)] = start(other), true
		case other == level:
			counts[other] = last + 1
		}
	}
	if format(level).property("numFmt").value() == "bullet" {
		return "", true
	}
	const longest = 100
	pattern := format(level).property("lvlText").value()
	if len(pattern) > longest {
		return "", false
	}
	ok = true
	label = levelNumber.ReplaceAllStringFunc(pattern, func(mark string) string {
		of := int(mark[1] - '1')
		written, known := flow.Numeral(counts[of], format(of).property("numFmt").value())
		ok = ok && known
		return written
	})
	if format(level).property("suff").value() != "nothing" {
		label += " "
	}
	return label, ok
}
