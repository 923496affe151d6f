package neo4jsync

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxRunName = 200 // bytes

// SampleLabel returns the label that the nodes of one sample have.
func SampleLabel(run string, index int) string { return "JDM_" + run + "_" + strconv.Itoa(index) }

// parseSampleLabel undoes SampleLabel.
func parseSampleLabel(label string) (run string, index int, ok bool) {
	rest, ok := strings.CutPrefix(label, "JDM_")
	at := strings.LastIndexByte(rest, '_')
	if !ok || at < 0 {
		return "", 0, false
	}
	index, err := strconv.Atoi(rest[at+1:])
	return rest[:at], index, err == nil && SampleLabel(rest[:at], index) == label
}

// ofRun is a Cypher condition: the node belongs to a stored run.
func ofRun(variable string) string { return variable + ":JDMNode|JDMSample|JDMRun" }

func isReserved(label string) bool {
	return label == "JDMNode" || label == "JDMSample" || label == "JDMRun"
}

// checkName refuses a name that cannot stand safely between backticks. Cypher
// decodes \u0060 to a backtick before it parses, and releases differ in how
// often, so no escape of it can be relied on.
func checkName(what, name string) error {
	switch {
	case name == "":
		return fmt.Errorf("a %s cannot be empty", what)
	case !utf8.ValidString(name), strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the %s %q cannot be used: it has a control character, or is not UTF-8", what, name)
	case strings.Contains(strings.ToLower(name), `\u`):
		return fmt.Errorf(`the %s "%s" cannot be used: Cypher would take \u for an escape`, what, name)
	}
	return nil
}

func checkRunName(name string) error {
	if len(name) > maxRunName {
		return fmt.Errorf("the run name %.30q… has %d bytes: the limit is %d", name, len(name), maxRunName)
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
