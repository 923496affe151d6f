package graphio

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/reading"
)

// Oddity says in one line why a graph, from any source, looks unlike a network:
// its edges are on their own, or nearly every pair is joined. Either suggests
// that the source was not read as meant. For any other graph it returns "".
func Oddity(g gonumgraph.Graph) string {
	if oddity := reading.Oddity(g); oddity != nil {
		return oddity.Error()
	}
	return ""
}
