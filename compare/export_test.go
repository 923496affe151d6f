package compare

import (
	"context"
	"encoding/json"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/internal/table"
)

// Hubs adds, for the length of a test, a kind of finding that supplies nothing but an
// accumulator and rows: the clustering of the given nodes.
func Hubs(t *testing.T) func(nodes ...int) Statistic {
	found, before := map[*Result][]listing{}, kinds
	t.Cleanup(func() { kinds = before })
	kinds = append(slices.Clone(kinds), kind{
		Kind:  table.Kind[About]{Name: "hub", Label: "JDMHubFinding", Plural: "hubs", Search: true},
		shape: "hubs", needsRoster: true, fits: (*record).holdsSeries,
		open:   func(_ *record, c *column) accumulator { return hubSeries{series{c}, found} },
		tables: func(r *Result) []listing { return found[r] },
	})
	return func(nodes ...int) Statistic {
		subject, _ := json.Marshal(nodes)
		return Statistic{name: "hubs", shape: "hubs", subject: subject, measure: each(func(g *netstat.Graph) (values []float64) {
			for _, i := range nodes {
				values = append(values, g.LocalClustering()[i])
			}
			return values
		})}
	}
}

type hubSeries struct {
	series
	found map[*Result][]listing
}

func (a hubSeries) judge(_ context.Context, s *summariser) error {
	var nodes []int
	err := json.Unmarshal(a.Subject, &nodes)
	about := s.about(a.column)
	s.warn(&about, thinSpread())
	t := table.Of(about, nodes, func(node int) []table.Cell {
		at := max(slices.Index(nodes, node), 0)
		return []table.Cell{
			table.Column{CSV: "hub", Heading: "hub", Style: table.Node}.Is(s.Nodes.Names[node]),
			table.Observed.Of(&a.Observed[at]), table.Mean.Of(s.null(s.distribution(a.column, at)).Mean), Higher.cell(),
		}
	})
	t.Discoveries = t.Len
	a.found[s.result] = []listing{t}
	return err
}
