package parse

import (
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

var decimal = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+([eE][-+]?[0-9]{1,2})?|[eE][-+][0-9]{1,2})$`)

// inferKind returns the kind of a value that a file gives without a type. Codes
// such as 007 stay text.
func inferKind(value string) gonumgraph.Kind {
	switch {
	case table.Integer.MatchString(value):
		return gonumgraph.Integer
	case decimal.MatchString(value):
		return gonumgraph.Real
	case value == "true" || value == "false":
		return gonumgraph.Boolean
	}
	return gonumgraph.Text
}

// typed returns a value's kind and its spelling, given the type that an XML
// format declares for it.
func typed(declared, value string) (gonumgraph.Kind, string) {
	trimmed := strings.TrimSpace(value)
	switch declared {
	case "int", "integer", "long", "short", "byte":
		return inferKind(trimmed), trimmed
	case "float", "double":
		if kind := inferKind(trimmed); kind != gonumgraph.Integer {
			return kind, trimmed
		}
		return gonumgraph.Real, trimmed
	case "boolean":
		switch strings.ToLower(trimmed) {
		case "true", "1":
			return gonumgraph.Boolean, "true"
		case "false", "0":
			return gonumgraph.Boolean, "false"
		}
	}
	return gonumgraph.Text, value
}

// commonKind returns the narrowest kind that holds all the values.
func commonKind(values map[int]string) gonumgraph.Kind {
	kinds := map[gonumgraph.Kind]bool{}
	for _, value := range values {
		kinds[inferKind(value)] = true
	}
	if kinds[gonumgraph.Real] {
		delete(kinds, gonumgraph.Integer)
	}
	for kind := range kinds {
		if len(kinds) == 1 {
			return kind
		}
	}
	return gonumgraph.Text
}
