package neo4jsync

import (
	"fmt"
	"strconv"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// keyName returns the node name that a key stands for.
func keyName(key any) (string, bool) {
	switch key := key.(type) {
	case string:
		return key, true
	case int64:
		return strconv.FormatInt(key, 10), true
	}
	return "", false
}

// typeName returns the edge type that a value stands for, or "".
func typeName(value any) string {
	switch value := value.(type) {
	case neo4j.Relationship:
		return value.Type
	case string, int64, float64, bool:
		_, text := attributeOf(value)
		return text
	}
	return ""
}

func number(value any) (float64, bool) {
	switch value := value.(type) {
	case int64:
		return float64(value), true
	case float64:
		return value, true
	}
	return 0, false
}

// attributeOf returns a property's value as that of a node attribute.
func attributeOf(value any) (gonumgraph.Kind, string) {
	switch value := value.(type) {
	case string:
		return gonumgraph.Text, value
	case int64:
		return gonumgraph.Integer, strconv.FormatInt(value, 10)
	case float64:
		return gonumgraph.Real, strconv.FormatFloat(value, 'g', -1, 64)
	case bool:
		return gonumgraph.Boolean, strconv.FormatBool(value)
	case time.Time:
		return gonumgraph.Text, value.Format(time.RFC3339Nano)
	case []any:
		items := make([]string, len(value))
		for i, item := range value {
			_, items[i] = attributeOf(item)
		}
		return gonumgraph.Text, fmt.Sprintf("%q", items)
	}
	return gonumgraph.Text, fmt.Sprint(value)
}

// propertyOf returns an attribute's values as those of a property, by node
// index. If any is not of the attribute's kind, all stay text.
func propertyOf(a gonumgraph.Attribute, nodes int) []any {
	typed, plain := make([]any, nodes), make([]any, nodes)
	fits := true
	for i, text := range a.All() {
		var err error
		switch plain[i] = text; a.Kind() {
		case gonumgraph.Integer:
			typed[i], err = strconv.ParseInt(text, 10, 64)
		case gonumgraph.Real:
			typed[i], err = strconv.ParseFloat(text, 64)
		case gonumgraph.Boolean:
			typed[i], err = strconv.ParseBool(text)
		default:
			typed[i] = text
		}
		fits = fits && err == nil
	}
	if !fits {
		return plain
	}
	return typed
}

// show returns a value as a message quotes it.
func show(value any) string {
	switch value := value.(type) {
	case nil:
		return "null"
	case string:
		return strconv.Quote(value)
	case float64:
		return fmt.Sprintf("the float %v", value)
	}
	_, text := attributeOf(value)
	return fmt.Sprintf("%.80s", text)
}
