package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/jdm"
)

// Matrix writes a joint degree matrix as aligned text, under the counts of its graph.
// The two degrees have the headings k and l.
func Matrix(w io.Writer, entries []jdm.Entry, report gonumgraph.Report, grouped bool, k, l string) error {
	buffer := bufio.NewWriter(w)
	fmt.Fprintf(buffer, "%s, %s; isolated nodes: %d, self loops dropped: %d, repeated edges merged: %d\n\n",
		words.Count(report.Nodes, "node"), words.Count(report.Edges, "edge"), report.Isolated, report.SelfLoops, report.Merged)
	table := tabwriter.NewWriter(buffer, 0, 0, 2, ' ', tabwriter.AlignRight)
	if grouped {
		fmt.Fprintf(table, "%s\t%[1]s group\t%s\t%[2]s group\tedges\t\n", k, l)
	} else {
		fmt.Fprintf(table, "%s\t%s\tedges\t\n", k, l)
	}
	for _, e := range entries {
		if grouped {
			fmt.Fprintf(table, "%d\t%q\t%d\t%q\t%d\t\n", e.K, e.KGroup, e.L, e.LGroup, e.Edges)
		} else {
			fmt.Fprintf(table, "%d\t%d\t%d\t\n", e.K, e.L, e.Edges)
		}
	}
	return cmp.Or(table.Flush(), buffer.Flush())
}
