package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
)

func as(format graphio.Format) options { return options{Format: format} }

func atLeast(x float64) options { return options{MinWeight: &x} }

const (
	// threeTies lists all pairs of four nodes; its columns give 1-2 3-4, and 1-3.
	threeTies = "ego,alter,likes,helps\n1,2,1,0\n1,3,0,2\n1,4,0,0\n2,3,0,0\n2,4,0,0\n3,4,1,0\n"
	sharedIDs = "1,1\n1,2\n2,1\n3,2\n"
	sided     = "L1-R1 L1-R2 L2-R1 L3-R2 L1.side=left L2.side=left L3.side=left R1.side=right R2.side=right"
	// correlated is symmetric only up to rounding.
	correlated = ",a,b,c,d\na,1,0.9,0.3,-0.7\nb,0.9,1,0.5,0.5\nc,0.30000000000000004,0.5,1,0.1\nd,-0.7,0.5,0.1,Inf\n"
)

var tableQuirks = []quirk{
	{name: "a layer as the type", file: "7 a b\n7 b c\n8 a c\n", options: options{EdgeType: "1"}, want: "a-b a-c b-c"},
	{name: "a parent or a size", file: "id,parent,size\n1,0,5\n2,1,5\n3,1,9\n4,2,8\n", want: `f:1: …["id", "parent", "size"] ["1", "0", "5"]…SourceColumn=1 ReadOptions.TargetColumn=2`},
	{name: "a measure for an end", file: "a,0.5\nb,0.25\nc,0.5\na,1.5\n", want: "f:1: column 2 holds measures"},
	{name: "names of two words", file: "Al Ax Bo By\nAl Ax Cy Co\nBo By Cy Co\nCy Co Di Do\n", want: "f:1: …double quotes"},
	{name: "a header too short", file: "k from to\n9 1 2 0 0\n9 2 3 0 0\n9 3 1 0 0\n", want: "f:2: …SourceColumn=2 ReadOptions.TargetColumn=3"},
	{name: "empty columns first", file: ",,p,q\n,,1,2\n,,2,3\n", want: "1-2 2-3"},
	{name: "empty columns count", file: ",,9,1,2\n,,9,2,3\n", options: options{SourceColumn: "4", TargetColumn: "5"}, want: "1-2 2-3"},
	{name: "a comment is no header", file: "# by Ann, in May\n1,2\n2,3\n", want: "1-2 2-3"},

	{name: "several ties", file: threeTies, want: `f:1: …TieColumn="likes" for the 2 rows…TieColumn="helps" for the 1 row`},
	{name: "one of the ties", file: threeTies, options: options{TieColumn: "likes"}, want: "1-2 3-4"},
	{name: "the tie that is the weight", file: threeTies, options: options{EdgeWeight: "helps"}, want: "1-3:2 (2) (4)"},
	{name: "no tie column", file: threeTies, options: options{TieColumn: "none"}, want: "1-2 1-3 1-4 2-3 2-4 3-4"},
	{name: "a tie that is a word", file: "a,b,1\nb,c,maybe\n", options: options{TieColumn: "3"}, want: `f:2: "maybe"`},
	{name: "unknown ties", file: "i,j,x\n1,2,1\n1,3,NA\n2,1,1\n2,3,0\n3,1,0\n3,2,0\n", options: options{EdgeWeight: "x"}, want: "1-2:1 (3)", note: "no value in 1 row"},
	{name: "a weight of 0", file: "a b 0\nb c 2\nc d 1\n", options: weighted, want: "a-b:0 b-c:2 c-d:1", note: "TieColumn=3"},

	{name: "two kinds", file: "plant,pollinator\n" + sharedIDs, want: sided, note: "different kinds"},
	{name: "two unknown kinds", file: "nurse,ward\n" + sharedIDs, want: "f:1: …Format=two-mode-list…Format=edgelist"},
	{name: "two kinds given", file: sharedIDs, options: as(graphio.TwoModeList), want: sided},
	{name: "two kinds given as for a matrix", file: "user,item\n" + sharedIDs, options: as(graphio.TwoModeMatrix), want: sided},
	{name: "two kinds of name", file: "a,x\na,y\n", options: as(graphio.TwoModeList), want: "a-x a-y a.side=left x.side=right y.side=right"},
	{name: "one kind given", file: "user,item\n" + sharedIDs, options: as(graphio.EdgeList), want: "1-2 2-3"},
	{name: "one kind by its role", file: "user_id,friend_id\n" + sharedIDs, want: "1-2 2-3"},

	{name: "rows with weights", file: "a a b\nb c c\n1 2 0.5\n", options: options{Format: graphio.EdgeRows, EdgeWeight: "weight"}, want: "a-b:1 a-c:2 b-c:0.5"},
	{name: "rows of a data frame", file: ",0,1,2,3,4,5\n0,0,0,1,2,3,4\n1,1,2,2,3,4,5\n", want: "0-1 0-2 1-2 2-3 3-4 4-5"},
	{name: "rows cut", file: "0 0 1 2\n1 2 2\n", options: as(graphio.EdgeRows), want: "f:2: …truncated"},

	{name: "nominations with codes", file: "id,age,friend1,friend2,friend3\n1,9,2,3,99\n2,9,1,0,0\n3,8,4.0,,\n4,9,,,\n5,9,,,\n", options: directed, want: "1>2 1>3 2>1 3>4 (5)", note: `read "0", "99" as no nomination`},
	{name: "nominations in a cell", file: "name,likes\nal,bo;cy\nbo,al;di\ncy,al\ndi,\n", want: "al-bo al-cy bo-di"},
	{name: "nominations of outsiders", file: "1 2 7\n2 1\n", options: as(graphio.Nominations), want: "1-2 1-7", note: "no row for 1 node"},

	{name: "a node named Total", file: ",BP,Eni,Total\nBP,0,1,1\nEni,1,0,0\nTotal,1,0,0\n", want: "BP-Eni BP-Total"},
	{name: "totals first", file: ",Sum,a,b,c\na,3,0,1,2\nb,1,1,0,0\nc,2,2,0,0\n", options: weighted, want: "a-b:1 a-c:2", note: `column "Sum"`},
	{name: "a row unknown", file: ",a,b,c\na,0,1,0\nb,NA,NA,NA\nc,0,1,0\n", want: "a-b b-c", note: `1 row, such as "b"`},
	{name: "an index before the labels", file: ",name,a,b,c\n0,a,0,1,0\n1,b,1,0,1\n2,c,0,1,0\n", want: "a-b b-c"},
	{name: "labels in a comment", file: "#OTU\tS1\tS2\tS3\na\t0\t2\t0\nb\t1\t0\t0\nc\t0\t0\t4\n",
		want: "S1-b S2-a S3-c S1.side=right S2.side=right S3.side=right a.side=left b.side=left c.side=left"},
	{name: "a column of remarks", file: ",V1,V2,V3,V4,note\na,0,0,1,0,ok\nb,0,0,0,1,ok\nc,1,0,0,0,ok\nd,0,1,0,0,ok\n", want: `f:2: the matrix entry "ok"`},
	{name: "totals under a list", file: "id,p,q\n11,1,2\n12,2,3\n13,3,1\nTotal,6,6\n", want: "1-2 1-3 2-3", note: "line 5, which holds totals"},
	{name: "a food web", file: ",fox,hare\nhare,1,0\ngrass,0,1\nmoss,0,1\n", want: "f:1: …the same node in a row and in a column, give ReadOptions.Format=matrix"},
	{name: "a food web given", file: ",fox,hare\nhare,1,0\ngrass,0,1\nmoss,0,1\n", options: as(graphio.AdjacencyMatrix), want: "fox-hare grass-hare hare-moss"},

	{name: "least weight", file: correlated, options: atLeast(0.5), want: "a-b b-c b-d"},
	{name: "least weight, with weights", file: correlated, options: options{MinWeight: new(float64), EdgeWeight: "weight"}, want: "a-b:0.9 a-c:0.30000000000000004 b-c:0.5 b-d:0.5 c-d:0.1"},
	{name: "density", file: correlated, options: options{Density: 0.5}, want: "a-b b-c b-d"},
	{name: "density at a tie", file: correlated, options: options{Density: 0.34}, want: "a-b (c) (d)", note: "2 edges of equal weight"},
	{name: "threshold on the one measure", file: "from,to,r\na,b,0.7\nb,c,0.2\n", options: atLeast(0.5), want: "a-b (c)"},
	{name: "threshold on sums", file: "a b 0.3\nb a 0.4\nb c 0.1\n", options: atLeast(0.5), want: "a-b (c)", note: "sum of the weights"},
	{name: "threshold without weights", file: "a b\nb c\n", options: atLeast(1), want: "f:1: a threshold needs weights"},
	{name: "threshold on which column", file: "from,to,r,p\na,b,0.7,0.1\n", options: atLeast(1), want: "f:1: …ReadOptions.EdgeWeight"},
	{name: "threshold too high", file: correlated, options: atLeast(2), want: "f: ReadOptions.MinWeight=2"},

	{name: "a type missing", file: "source,target,type\na,b,x\nb,c,NA\n", options: options{EdgeType: "type"}, want: `f:3: the edge has no type in column "type"`},
	{name: "no such type", file: "source,target,kind\na,b,x\n", options: options{EdgeType: "type"}, want: `f:1: ReadOptions.EdgeType="type"…"kind"`},
	{name: "an end as the type", file: "source,target\na,b\n", options: options{EdgeType: "2"}, want: "f:1: …holds an end"},
}

func TestTables(t *testing.T) { checkQuirks(t, tableQuirks) }

func TestTypesFromAColumn(t *testing.T) {
	for file, option := range map[string]string{
		"source,target,Kind\na,b,x\nb,a,y\nb,c,x\n": "kind", "a b x\nb a y\nb c x\n": "3", ":START_ID,:END_ID,:TYPE\na,b,x\nb,a,y\nb,c,x\n": "type",
		"a b {'k': 'x'}\nb a {'k': 'y'}\nb c {'k': 'x'}\n": "k",
	} {
		result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", options{EdgeType: option})
		checkOutcome(t, "[x y] a-b b-c, a-b (c)", err, func() string {
			return fmt.Sprintf("%v %s, %s", result.Graph.Types(), show(result.Graph.Layer(0)), show(result.Graph.Layer(1)))
		})
	}
	file := "source,target,at\n"
	for i := range 200 {
		file += fmt.Sprintf("%d,%d,t%d\n", i, i+1, i)
	}
	_, err := graphio.Read(t.Context(), strings.NewReader(file), "f", options{EdgeType: "at"})
	checkOutcome(t, `f:2: ReadOptions.EdgeType="at"`, err, func() string { return "a graph" })
}

// TestLongTables has graphs so large that their first rows show nothing.
func TestLongTables(t *testing.T) {
	const nodes, rows = 4000, 24000
	for pattern, want := range map[string]string{
		"%[1]d %[2]d %[3]d\n": "", "%[1]d %[2]d %[4]d\n": "", "%[5]d %[1]d %[2]d 1\n": "SourceColumn=2", "%[4]d %[1]d %[2]d\n": "SourceColumn=2", "%[6]d %[9]d 1\n": "two-mode-list",
		"%[4]d %[7]d %[8]d\n": "SourceColumn=2",
	} {
		var file strings.Builder
		random := rand.New(rand.NewPCG(3, 4))
		for i := range rows {
			u := i / 2 % nodes
			fmt.Fprintf(&file, pattern, u, (u+1+random.IntN(nodes-1))%nodes, random.IntN(nodes), i, 1+3*i/rows, random.IntN(nodes/4), u%30, (u+1+random.IntN(29))%30, random.IntN(nodes/3))
		}
		_, err := graphio.Read(t.Context(), strings.NewReader(file.String()), "f", options{})
		if (err != nil) != (want != "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave the error %v, want %q", pattern, err, want)
		}
	}
}

func TestSidesAreDeclared(t *testing.T) {
	for file, want := range map[string]string{
		",x,y,z\nA,1,0,1\nB,0,1,0\n": "side", "% bip\n1 1\n1 2\n": "side", "user,movie\n" + sharedIDs: "side", "1 2\n1 3\n": "",
	} {
		if got := mustRead(t, []byte(file)).Graph.NodeSet().Sides(); got != want {
			t.Errorf("%q has the sides %q, want %q", file, got, want)
		}
	}
}

func TestOddity(t *testing.T) {
	for file, want := range map[string]string{
		"1 2\n2 3\n3 4\n": "", "1 2\n3 4\n5 6\n": "3 of the 3 edges share no node", correlated: "nothing to randomise", "% bip\n1 1\n1 2\n2 1\n2 2\n": "nothing to randomise",
		"1 2\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n3 4\n3 5\n": "nearly every pair of nodes is joined (9 of 10)",
	} {
		if got := graphio.Oddity(mustRead(t, []byte(file)).Graph); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", file, got, want)
		}
	}
}

// TestAnyCells wants a graph or a placed error from any small table. Changing bytes
// at random seldom makes the words and shapes that the evidence turns on.
func TestAnyCells(t *testing.T) {
	random, tables := rand.New(rand.NewPCG(7, 7)), 1500
	if os.Getenv("JDMNULL_LONG") != "" {
		tables = 40_000
	}
	headings := strings.Split(",,id,from,to,t,i,j,friend1,friend2,friend3,user,item,tie,V1,V2,V3,X1,Total,a,b,c,0,1,2,#a,weight,Unnamed: 0", ",")
	for range tables {
		cells := strings.Split(oneOf(random, "0,1", "0,0,1,2,3,4,", "a,b,c,d,,NA", "1,2,3,a,0.5,,Total,a;b,2020-01-01,{}"), ",")
		rows, width, labelled := make([][]string, 1+random.IntN(7)), 1+random.IntN(7), random.IntN(4)
		for i := range rows {
			for range width + random.IntN(12)/10 - random.IntN(12)/11 {
				rows[i] = append(rows[i], oneOf(random, oneOf(random, cells, cells, headings[:1+27*(1-min(i, 1))])...))
				if i == 0 && labelled > 0 {
					rows[i][len(rows[i])-1] = oneOf(random, headings...)
				}
			}
			if i > 0 && labelled > 1 && len(rows[i]) > 0 {
				rows[i][0] = []string{fmt.Sprint(i), string(rune('a' - 1 + i))}[labelled-2]
			}
		}
		o := oneOf(random, options{}, options{}, weighted, atLeast(1), options{EdgeType: "3"}, options{TieColumn: "3"}, header(graphio.Yes), header(graphio.No), options{TargetColumn: "3"})
		o.Format = oneOf(random, "", "", "", graphio.EdgeList, graphio.AdjacencyMatrix, graphio.TwoModeMatrix, graphio.TwoModeList, graphio.EdgeRows, graphio.Nominations)
		file := spell(rows, ",")
		result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", o)
		if checkPlaced(t, file, err); err == nil && result.Report.Edges == 0 {
			t.Errorf("%q has no edges, and no error", file)
		}
	}
}
