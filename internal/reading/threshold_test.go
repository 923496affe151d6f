package reading

import (
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

func TestTheReportIsOfWhatIsKept(t *testing.T) {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Weighted: true, Typed: true})
	for weight, edge := range []string{"abx", "bcy", "cdy"} {
		if err := b.AddTypedEdge(b.Node(edge[:1]), b.Node(edge[1:2]), edge[2:], float64(weight)); err != nil {
			t.Fatal(err)
		}
	}
	g, report, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	g, _, _, err = Threshold{MinWeight: new(1.0), DropWeights: true}.Apply(g, &report)
	if want := (gonumgraph.Report{Nodes: 4, Edges: 2, Isolated: 1, Types: 1}); err != nil || report != want || g.IsWeighted() {
		t.Errorf("got %+v and %v, want %+v and no weights", report, err, want)
	}
}
