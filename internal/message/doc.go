// Package message tells a filer why a rule failed. The generator writes each rule a second time, as a Test that
// holds the verdict of each of its parts. That is built only once the rule has failed, and Message then
// picks the part at fault and words it. No verdict is decided here.
package message
