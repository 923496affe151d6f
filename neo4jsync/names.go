package neo4jsync

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/notice"
)

const maxRunName = 200 // bytes

// observedIndex stands for the copy of the observed graph among the samples.
const observedIndex = -1

// SampleLabel returns the label that the nodes of one sample have.
func SampleLabel(run string, index int) string { return "JDM_" + run + "_" + strconv.Itoa(index) }

// copyLabel is SampleLabel for the observed copy too.
func copyLabel(run string, index int) string {
	if index == observedIndex {
		return "JDM_" + run + "_observed"
	}
	return SampleLabel(run, index)
}

// parseSampleLabel undoes copyLabel.
func parseSampleLabel(label string) (run string, index int, ok bool) {
	rest, ok := strings.CutPrefix(label, "JDM_")
	at := strings.LastIndexByte(rest, '_')
	if !ok || at < 0 {
		return "", 0, false
	}
	index, err := strconv.Atoi(rest[at+1:])
	if err != nil {
		index = observedIndex
	}
	return rest[:at], index, copyLabel(rest[:at], index) == label
}

// reservedLabels are those of all that a run stores.
var reservedLabels = append([]string{"JDMNode", "JDMSample", "JDMRun", "JDMObserved", "JDMWritten"}, findingLabels...)

// ofRun is a Cypher condition: the node belongs to a stored run.
func ofRun(variable string) string { return variable + ":" + strings.Join(reservedLabels, "|") }

func isReserved(label string) bool { return slices.Contains(reservedLabels, label) }

// checkName refuses a name that cannot stand safely between backticks. Cypher
// decodes \u0060 to a backtick before it parses, and releases differ in how
// often, so no escape of it can be relied on.
func checkName(what, name string) error {
	switch {
	case name == "":
		return notice.BadOption.Errorf("a %s cannot be empty", what)
	case !utf8.ValidString(name), strings.ContainsFunc(name, unicode.IsControl):
		return notice.BadOption.Errorf("the %s %q cannot be used: it has a control character, or is not UTF-8", what, name)
	case strings.Contains(strings.ToLower(name), `\u`):
		return notice.BadOption.Errorf(`the %s "%s" cannot be used: Cypher would take \u for an escape`, what, name)
	}
	return nil
}

func checkRunName(name string) error {
	if len(name) > maxRunName {
		return notice.BadOption.Errorf("the run name %.30q… has %d bytes: the limit is %d", name, len(name), maxRunName)
	}
	return checkName("run name", name)
}

// anyOf returns ":`a`|`b`", or nothing for no names. The names have passed
// checkName. They are the only text of a user's that enters a query of ours.
func anyOf(names []string) string {
	if len(names) == 0 {
		return ""
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = "`" + strings.ReplaceAll(name, "`", "``") + "`"
	}
	return ":" + strings.Join(quoted, "|")
}
