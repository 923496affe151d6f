package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
)

// rowsOf fills a pattern with each pair, and with the number of its row from 0.
func rowsOf(header, pattern string, pairs [][2]int) string {
	var b strings.Builder
	b.WriteString(header)
	for i, p := range pairs {
		b.WriteString(strings.NewReplacer("{i}", fmt.Sprint(i), "{u}", fmt.Sprint(p[0]), "{v}", fmt.Sprint(p[1]), "{u%2}", fmt.Sprint(p[0]%2),
			"{i%3}", fmt.Sprint(i%3), "{w}", fmt.Sprint(1+i*7%23)).Replace(pattern) + "\n")
	}
	return b.String()
}

// pairsOf joins each of the left numbers to three of the right ones, and none to itself.
func pairsOf(from, to, right int) [][2]int {
	var pairs [][2]int
	random := rand.New(rand.NewPCG(1, 2))
	for u := from; u <= to; u++ {
		for _, v := range random.Perm(right)[:3] {
			if u != v+1 {
				pairs = append(pairs, [2]int{u, v + 1})
			}
		}
	}
	return pairs
}

// TestExports holds tables as data frames and field sheets save them, each beside a plain list of the same graph.
func TestExports(t *testing.T) {
	oneMode, twoMode, nearly := pairsOf(1, 30, 30), pairsOf(1, 30, 14), pairsOf(22, 90, 23)
	numbers, web := rowsOf("source,target\n", "{u},{v}", oneMode), rowsOf("source,target\n", "P{u},B{v}", twoMode)
	const ring = "source,target\n1,2\n2,3\n3,4\n4,5\n5,1\n1,3\n"
	for _, c := range []struct {
		name, file, same string
		asked            string // part of the error, if the options are needed
		options          options
	}{
		{name: "R's V1 to V3", file: rowsOf(",V1,V2,V3\n", "{i},{u},{v},{w}", oneMode), same: numbers},
		{name: "no names, and an index", file: rowsOf(",0,1\n", "{i},{u},{v}", oneMode), same: numbers},
		{name: "a stacked matrix", file: rowsOf(",,0\n", "{u},{v},{w}", oneMode), same: numbers},
		{name: "a printed data frame", file: rowsOf(" source target\n", "{i} {u} {v}", oneMode), same: numbers},
		{name: "an end that had gaps", file: rowsOf("id,friend\n", "{u},{v}.0", oneMode), same: numbers},
		{name: "weights like the targets", file: rowsOf("", "{u} {v} {w}", nearly), same: rowsOf("source,target\n", "{u},{v}", nearly)},
		{name: "a site before a web", file: rowsOf("Site,Plant_species,Pollinator_species\n", "S{i%3},P{u},B{v}", twoMode), same: web},
		{name: "totals under names", file: rowsOf("from,to,n\n", "P{u},B{v},1", twoMode) + "Total,87,87\n", same: web},
		{name: "totals under nominations", file: "id,friend1,friend2,friend3\n1,2,3,5\n2,3,,\n3,4,1,\n4,5,,\n5,1,4,\nTotal,5,3,1\n", same: ring},
		{name: "lists beside an age", file: "id,age,friends\n1,31,2;3\n2,40,3\n3,28,4;1\n4,33,5\n5,52,1;4\n", same: ring},
		{name: "ids before a bare matrix", file: "1,0,1,1,0,1\n2,1,0,1,0,0\n3,1,1,0,1,0\n4,0,0,1,0,1\n5,1,0,0,1,0\n", same: ring},
		{name: "abundance beside a web", file: ",x,y,z,Abundance\na,1,0,2,7\nb,0,3,0,1\nc,1,1,0,4\n", same: ",x,y,z\na,1,0,2\nb,0,3,0\nc,1,1,0\n"},
		{name: "a setting first", file: rowsOf("transect,tree,moth,n\n", "T{i%3},P{u},B{v},1", twoMode), same: web,
			asked: "SourceColumn=2 ReadOptions.TargetColumn=3", options: options{SourceColumn: "2", TargetColumn: "3"}},
		{name: "a trait between the ends", file: rowsOf("name,party,committee,n\n", "P{u},party {u%2},B{v},1", twoMode), same: web,
			asked: "SourceColumn=1 ReadOptions.TargetColumn=3", options: options{SourceColumn: "1", TargetColumn: "3"}},
		{name: "two ranges that never meet", file: rowsOf("nurse,ward\n", "{u},{v}", twoMode), same: rowsOf("user,movie\n", "{u},{v}", twoMode),
			asked: "Format=two-mode-list", options: options{Format: graphio.TwoModeList}},
		{name: "a matrix's size first", file: "3 3 3\n0 1 1\n1 2 1\n2 0 7\n", same: "0 1\n1 2\n2 0\n", asked: "Header=yes", options: header(graphio.Yes)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := graphio.Read(t.Context(), strings.NewReader(c.file), "f", options{}); c.asked != "" && (err == nil || !strings.Contains(err.Error(), c.asked)) {
				t.Errorf("got error %v, want one with %s", err, c.asked)
			}
			result, err := graphio.Read(t.Context(), strings.NewReader(c.file), "f", c.options)
			checkOutcome(t, show(mustRead(t, []byte(c.same)).Graph), err, func() string { return show(result.Graph) })
		})
	}
}

func TestExportsRefused(t *testing.T) {
	checkQuirks(t, []quirk{
		{name: "LGL", file: "# a\nb 1\nc 2\n# b\nc 1\nd 4\n# c\nd 1\n# d\ne 2\n", want: "f: this is an LGL file"},
		{name: "Cytoscape's edge table", file: "SUID,interaction,name\n71,pp,a (pp) b\n72,pp,b (pp) c\n75,pd,c (pd) a\n", want: "f:2: …both ends"},
		{name: "joined ends", file: "pair,weight\na--b,1\nb--c,2\nc--a,1\n", want: "f:2: …both ends"},
		{name: "ties in a matrix", file: ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", options: options{TieColumn: "b"}, want: "f: …leave out ReadOptions.TieColumn"},
	})
}
