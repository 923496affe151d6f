package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomTable saves a random graph in a random dialect, as an edge list or a matrix.
func randomTable(t *testing.T, random *rand.Rand) (string, gonumgraph.Graph) {
	n, matrix := 4+random.IntN(9), random.IntN(3) == 0
	names := oneOf(random, "0 1 2 3 4 5 6 7 8 9 10 11", "1 2 3 4 5 6 7 8 9 10 11 12", "a b c d e f g h i j k l", "n1 n2 n3 n4 n5 n6 n7 n8 n9 n10 n11 n12",
		"Ann Bob Cy Di Eve Fay Gus Hal Ida Jo Kim Lou", "Ann_Lee Bob,_Jr. Cy;x Di Eve_O'Neil 007 7 Hal Ida 1.5 Kim Lou")
	name := func(i int) string { return strings.ReplaceAll(strings.Fields(names)[i], "_", " ") }
	delimiter, quoteAll := oneOf(random, ",", ";", "\t", " ", ", "), random.IntN(4) == 0
	var file strings.Builder
	row := func(cells ...string) {
		for i, cell := range cells {
			if quoteAll || strings.Contains(cell, delimiter[:1]) || cell == "" && delimiter == " " {
				cells[i] = `"` + cell + `"`
			}
		}
		fmt.Fprintln(&file, strings.Join(cells, delimiter))
	}
	width, weights := 2+random.IntN(3), oneOf(random, []string{"1"}, []string{"1", "2", "3"}, []string{"0.5", "2.25"}, []string{"0,5", "2,25"})
	head := oneOf(random, nil, []string{"Source", "Target", "Weight", "Kind"}, []string{"who", "whom", "km", "kind"})
	if matrix {
		head, width = []string{oneOf(random, "", "name")}, n+1
		for i := range n {
			head = append(head, name(i))
		}
	}
	if head != nil {
		row(head[:width]...)
	}
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: true})
	for u := range n {
		cells := []string{name(u)}
		for v := range n {
			weight := "0"
			if u != v && (random.IntN(5) == 0 || u == 0 && v == n-1) {
				weight = oneOf(random, weights...)
				if b.AddEdge(b.Node(name(u)), b.Node(name(v))); !matrix {
					row([]string{name(u), name(v), weight, "friend"}[:width]...)
				}
			}
			cells = append(cells, weight)
		}
		if matrix {
			b.Node(name(u))
			row(cells...)
		}
	}
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return file.String(), g
}

// TestNeverMisread wants the right graph or, seldom, an error that names an option.
func TestNeverMisread(t *testing.T) {
	if testing.Short() {
		t.Skip("reads many files")
	}
	const tables = 3000
	random, refused := rand.New(rand.NewPCG(6, 6)), 0
	for range tables {
		file, want := randomTable(t, random)
		switch result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", directed); {
		case err != nil && strings.Contains(err.Error(), "ReadOptions."):
			refused++
		case err != nil:
			t.Errorf("%q: %v", file, err)
		case show(result.Graph) != show(want):
			t.Errorf("%q was misread as %s", file, result.Description)
		}
	}
	if refused > tables/10 {
		t.Errorf("%d of %d tables were refused", refused, tables)
	}
}
