package parse

import (
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

var (
	notAnEnd  = []string{"id", "edge", "edgeid", "index", "row", "no", "date", "time", "timestamp", "year", "weight"}
	pairedKey = regexp.MustCompile(`^(.+)([1a])$`)
	arrow     = regexp.MustCompile(`^(<?[-=]+>?|→)$`)
)

// endsSeemElsewhere reports whether there is reason to doubt the first two columns.
func (l *layout) endsSeemElsewhere() bool {
	if len(l.first.Cells) < 3 {
		return false
	}
	if l.header != nil && (slices.Contains(notAnEnd, table.Key(l.header[0])) || firstPair(l.header) > 0) {
		return true
	}
	// In "Ann knows Bob", the names of the first column return in the third, never in the second.
	sources := map[string]bool{}
	for _, name := range columnOf(l.body, 0) {
		sources[name] = true
	}
	isSource := func(name string) bool { return sources[name] }
	second, third := columnOf(l.body, 1), columnOf(l.body, 2)
	if len(second) > 0 && !slices.ContainsFunc(second, func(name string) bool { return !arrow.MatchString(name) }) {
		return true
	}
	return !slices.ContainsFunc(second, isSource) && slices.ContainsFunc(third, isSource) && !slices.ContainsFunc(third, table.IsNumber)
}

// firstPair returns the first column that has a name like gene1 and is followed by gene2, or -1.
func firstPair(header []string) int {
	for i := range len(header) - 1 {
		m := pairedKey.FindStringSubmatch(table.Key(header[i]))
		if m != nil && table.Key(header[i+1]) == m[1]+string(m[2][0]+1) {
			return i
		}
	}
	return -1
}
