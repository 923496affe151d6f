package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// kindOf returns the attribute's kind if all its values bear it out, and Text otherwise.
func kindOf(a gonumgraph.Attribute) gonumgraph.Kind {
	for _, value := range a.All() {
		var err error
		switch a.Kind() {
		case gonumgraph.Text:
			return gonumgraph.Text
		case gonumgraph.Integer:
			_, err = strconv.ParseInt(value, 10, 64)
		case gonumgraph.Real:
			if _, err = strconv.ParseFloat(value, 64); strings.Trim(value, "0123456789+-.eE") != "" {
				return gonumgraph.Text
			}
		case gonumgraph.Boolean:
			if !slices.Contains([]string{"true", "false"}, value) {
				return gonumgraph.Text
			}
		}
		if err != nil {
			return gonumgraph.Text
		}
	}
	return a.Kind()
}

// freeKeys returns each attribute's name, made legal by clean, and lengthened by
// underscores where the format or another attribute has taken it.
func freeKeys(attributes []gonumgraph.Attribute, clean func(string) string, reserved ...string) []string {
	taken := map[string]bool{}
	for _, a := range attributes {
		taken[a.Name()] = true
	}
	isReserved := func(key string) bool { return slices.Contains(reserved, strings.ToLower(key)) }
	keys := make([]string, len(attributes))
	for i, a := range attributes {
		key := clean(a.Name())
		for isReserved(key) || key != a.Name() && taken[key] {
			key += "_"
		}
		keys[i], taken[key] = key, true
	}
	return keys
}
