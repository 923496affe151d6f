package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/jdm"
)

// Matrices writes the joint degree matrix of each layer as aligned text, under the
// counts of their graph.
func Matrices(w io.Writer, layers []jdm.Layer, read gonumgraph.Report, grouped bool) error {
	buffer := bufio.NewWriter(w)
	fmt.Fprintf(buffer, "%s, %s; isolated nodes: %d, self loops dropped: %d, repeated edges merged: %d\n",
		words.Count(read.Nodes, "node"), words.Count(read.Edges, "edge"), read.Isolated, read.SelfLoops, read.Merged)
	for _, layer := range layers {
		var title []string
		if layer.Type != "" {
			title = append(title, fmt.Sprintf("type %q", layer.Type))
		}
		if layer.Ties != jdm.AllTies {
			title = append(title, string(layer.Ties)+" ties")
		}
		if fmt.Fprintln(buffer); title != nil {
			fmt.Fprintln(buffer, strings.Join(title, ", "))
		}
		if err := matrix(buffer, layer, grouped); err != nil {
			return err
		}
	}
	return buffer.Flush()
}

func matrix(w io.Writer, layer jdm.Layer, grouped bool) error {
	k, l := "k", "l"
	if layer.Directed != nil {
		k, l = "out", "in"
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if grouped {
		fmt.Fprintf(table, "%s\t%[1]s group\t%s\t%[2]s group\tedges\t\n", k, l)
	} else {
		fmt.Fprintf(table, "%s\t%s\tedges\t\n", k, l)
	}
	for _, e := range layer.Entries() {
		if grouped {
			fmt.Fprintf(table, "%d\t%q\t%d\t%q\t%d\t\n", e.K, e.KGroup, e.L, e.LGroup, e.Edges)
		} else {
			fmt.Fprintf(table, "%d\t%d\t%d\t\n", e.K, e.L, e.Edges)
		}
	}
	return table.Flush()
}
