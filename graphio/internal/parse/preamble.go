package parse

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A declaration is what the comments above an edge list say of it.
type declaration struct {
	konect, twoMode bool
	direction       direction
	// edges is the number of rows, or 0. Only KONECT's can be relied on.
	edges int64
	// sides holds KONECT's numbers of nodes.
	sides [2]int64
}

var (
	konectLine = regexp.MustCompile(`^%\s*(sym|asym|bip|bipartite|directed|undirected)([\s,;]+[a-z]*(weighted|positive|signed|dynamic|ratings?)\b.*)?[\s,;]*$`)
	snapKind   = regexp.MustCompile(`(?i)^#\s*(directed|undirected)( graph\b|[\s,;]*$)`)
	snapCounts = regexp.MustCompile(`^#\s*Nodes: [0-9]+ Edges: ([0-9]{1,18})`)
)

func readPreamble(comments []string) declaration {
	var d declaration
	for i, comment := range comments {
		word := ""
		if m := konectLine.FindStringSubmatch(comment); m != nil && !d.konect {
			word, d.konect = m[1], true
			if i+1 < len(comments) {
				if counts := table.Naturals(strings.Fields(strings.Trim(comments[i+1], "%,;"))); len(counts) == 3 {
					d.edges, d.sides = counts[0], [2]int64(counts[1:])
				}
			}
		} else if m := snapKind.FindStringSubmatch(comment); m != nil {
			word = strings.ToLower(m[1])
		} else if m := snapCounts.FindStringSubmatch(comment); m != nil && !d.konect {
			d.edges, _ = strconv.ParseInt(m[1], 10, 64)
		}
		switch word {
		case "sym", "undirected":
			d.direction = undirected
		case "asym", "directed":
			d.direction = directed
		case "bip", "bipartite":
			d.twoMode = true
		}
	}
	return d
}
