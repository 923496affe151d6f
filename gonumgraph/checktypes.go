package gonumgraph

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// CheckTypes judges the types that a source gave g. It returns an error if they
// are plainly something else, such as times or record ids, which have nearly one
// value an edge. It warns of types that differ only in case or outer spaces, or
// spell one number in two ways.
func CheckTypes(g Graph) (warnings []string, err error) {
	types, edges := g.Types(), g.NumTypedEdges()
	// The more values there are, the fewer can be excused by a small graph.
	if n := len(types); n >= 8 && 5*n >= 4*edges || n >= 50 && 2*n > edges {
		return nil, notice.Unsuited.Errorf("%s have %s, such as %s, so those are no types: choose something that many edges share",
			words.Count(edges, "edge"), words.Count(n, "different value"), words.List(types[:3]))
	}
	return append(alike.Spellings("edge types", types), sameNumbers(types)...), nil
}

// sameNumbers warns of signs or ratings such as "1", "+1" and "1.0".
func sameNumbers(types []string) []string {
	first := map[float64]string{}
	for _, name := range types {
		x, err := strconv.ParseFloat(strings.ReplaceAll(name, "−", "-"), 64)
		if err != nil || math.Abs(x) >= 1<<53 { // long ids would round to one number
			continue
		}
		if twin, seen := first[x]; seen {
			return []string{fmt.Sprintf("the edge types %s and %s are the same number, and count as different: spell them alike if they are one", words.Quote(twin), words.Quote(name))}
		}
		first[x] = name
	}
	return nil
}
