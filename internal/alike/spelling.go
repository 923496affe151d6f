package alike

import (
	"fmt"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/jdmnull/jdmnull/internal/words"
)

// Spellings returns one warning if some of the distinct values differ only in
// case, outer spaces or the like, and none otherwise. What names the values, in
// the plural.
func Spellings(what string, values []string) []string {
	fold := cases.Fold()
	first := make(map[string]string, len(values))
	var example string
	more := 0
	for _, value := range values {
		key := fold.String(strings.TrimSpace(norm.NFKC.String(value)))
		switch twin, seen := first[key]; {
		case !seen:
			first[key] = value
		case example == "":
			example = words.Quote(twin) + " and " + words.Quote(value)
		default:
			more++
		}
	}
	if example == "" {
		return nil
	}
	if more > 0 {
		example += " (and " + words.Count(more, "more pair") + ")"
	}
	return []string{fmt.Sprintf("the %s %s differ only in case or spaces, and count as different: spell them alike if they are one", what, example)}
}
