package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A measure may run without error and still not ask what its author meant, as the
// copies are not laid out as the original is. This file looks for that.

const cypherName = "(?:[\\pL\\w]+|`[^`]*`|\\{\\{graph\\}\\})"

var (
	anyName       = regexp.MustCompile(cypherName)
	typeInPattern = regexp.MustCompile(`-\s*\[\s*\w*\s*:\s*(` + cypherName + `)`)
	// The labels in a node's pattern, or in a condition.
	labelsInQuery = regexp.MustCompile(`(?:\(\s*\w*|\b(?i:WHERE|AND|OR|NOT|WHEN)\s+\w+)\s*:\s*(` + cypherName + `(?:\s*[:&|]\s*` + cypherName + `)*)`)
	// A name after a dot, or before a colon in a node's pattern. The second group
	// is set for the name of a function.
	propertyInQuery = regexp.MustCompile(`(?:\b[A-Za-z_]\w*\.|\{\{graph\}\}\s*\{\s*)([A-Za-z_]\w*)(\s*[(.])?`)
	keyInQuery      = regexp.MustCompile(`\bkey\b`)
	arrowInQuery    = regexp.MustCompile(`-\s*>|<\s*-\s*[-\[]|(?i:startNode|endNode)`)
)

// code returns the query without its strings and comments.
func (m Measure) code() string {
	return blank(m.Query, func(part string) bool { return part[0] != '`' })
}

// doubts returns what in a query the copies do not have. The server warns of
// none of it where the user's own graph has it, and the measure would be 0 or null
// on every copy. A query with both keys and other labels may be reading the originals.
func (m Measure) doubts(copied []string) []*notice.Notice {
	var (
		query = m.code()
		all   []*notice.Notice
	)
	doubt := func(format string, args ...any) { all = append(all, notice.New("not-on-copies", format, args...)) }
	for _, match := range labelsInQuery.FindAllStringSubmatch(query, -1) {
		for _, label := range anyName.FindAllString(match[1], -1) {
			if label = strings.Trim(label, "`"); label != placeholder && !strings.HasPrefix(label, "JDM") {
				doubt(`the copies have no label %q: %v copies the labels as a property, if given the word "label"`, label, option.CopyProperties)
			}
		}
	}
	if len(all) > 0 && keyInQuery.MatchString(query) {
		return nil
	}
	for _, match := range typeInPattern.FindAllStringSubmatch(query, -1) {
		if name := strings.Trim(match[1], "`"); name != "JDM_LINK" {
			doubt("the copies have no relationships of type %q: theirs are JDM_LINK, with the original type as the property type under %v", name, option.SelectedType)
		}
	}
	for _, match := range propertyInQuery.FindAllStringSubmatch(query, -1) {
		name := match[1]
		if match[2] == "" && !slices.Contains(copied, name) && !slices.Contains([]string{"key", "run", "sample", "logWeight"}, name) {
			doubt("the copies have no property %q: %v copies those of nodes, and %v and %v give the links a weight and a type", name, option.CopyProperties, option.SelectedWeight, option.SelectedType)
		}
	}
	slices.SortFunc(all, func(a, b *notice.Notice) int { return strings.Compare(a.Error(), b.Error()) })
	return slices.CompactFunc(all, func(a, b *notice.Notice) bool { return a.Error() == b.Error() })
}

// turnLinks reverses every nth of the first links of the observed copy.
const turnLinks = `MATCH (a:JDMNode {run: $run, sample: $index})-[link:JDM_LINK]->(b)
	WITH link ORDER BY a.key, b.key, link.type LIMIT $size WITH collect(link) AS links
	UNWIND range(0, size(links) - 1, $nth) AS i WITH links[i] AS link WITH link, startNode(link) AS a, endNode(link) AS b
	CREATE (b)-[turned:JDM_LINK]->(a) SET turned = properties(link) DELETE link`

var errRollBack = errors.New("the transaction is not to be committed")

// checkArrows returns an error if a query's value on an undirected graph depends on
// the way that its links happen to be stored. An arrow may just serve to count each
// link once, so this turns links round, measures again, and rolls that back.
func (r *Run) checkArrows(ctx context.Context, query string, value float64) error {
	var turned float64
	same := func() bool { return math.Abs(turned-value) <= 1e-9*max(1, math.Abs(value)) }
	err := r.db.writeBatch(ctx, func(t tx, size int) (err error) {
		for _, nth := range []int{1, 2, 3} {
			if _, err = t.exec(turnLinks, values{"run": r.info.Name, "index": observedIndex, "size": size/4 + 1, "nth": nth}); err == nil {
				turned, err = runMeasure(t, query, false)
			}
			if err != nil {
				return err
			}
			if !same() {
				break
			}
		}
		return errRollBack
	})
	switch {
	case !errors.Is(err, errRollBack):
		return fmt.Errorf("cannot tell whether the query's arrows matter, so write it without them: %w", err)
	case !same():
		return misfit("the graph is undirected, so its links are stored either way round, and the query gives %v or %v as they are turned: match them without an arrow, or draw the samples with %v", value, turned, option.SelectedDirected)
	}
	return nil
}
