package neo4jsync

import (
	"fmt"
	"testing"

	"github.com/jdmnull/jdmnull/internal/table"
)

func TestCellsAsProperties(t *testing.T) {
	node := func(property string) table.Column { return table.Column{Property: property, Style: table.Node} }
	keys, mixed, means := node("keys").Listed(), node("mixed").Listed(), table.Mean.Listed()
	got := cellProperties("r", []table.Cell{
		node("a").Is("7"), node("b").Is(""), table.Column{Property: "group"}.Is("7"), table.Verdict.Is(""), table.Z.Of(nil), table.Number("csv", "").OfInt(1),
		table.Column{Property: "size", Style: table.Count}.OfInt(2), table.Observed.OfInt(3),
		keys.Is("7"), keys.Is("8"), mixed.Is("7"), mixed.Is("x"), means.OfInt(1), means.Of(nil),
	}, map[string]int64{"7": 7, "8": 8})
	const want = `{"a":7, "b":"", "group":"7", "keys":[]int64{7, 8}, "mean":[]float64{1, NaN}, "mixed":[]string{"7", "x"}, "observed":3, "run":"r", "size":2}`
	if text := fmt.Sprintf("%#v", got); text != "map[string]interface {}"+want || got["size"] != int64(2) || got["observed"] != 3.0 {
		t.Errorf("got %s", text)
	}
}
