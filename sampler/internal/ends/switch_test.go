package ends

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// parse reads ties such as "0>1" (an arc) and "0-1", with an optional relation in
// front: "b0-1". Kinds are those of the degree model.
func parse(ties string, ordered bool) Ties {
	t := Ties{Ordered: ordered}
	for _, tie := range strings.Fields(ties) {
		relation := int32(0)
		if len(tie) == 4 {
			relation, tie = int32(tie[0]-'a'), tie[1:]
			t.Relation = append(t.Relation, relation)
		}
		t.Owner = append(t.Owner, int32(tie[0]-'0'), int32(tie[2]-'0'))
		if tie[1] == '>' {
			t.Kind = append(t.Kind, 3*relation+1, 3*relation+2)
		} else {
			t.Kind = append(t.Kind, 3*relation, 3*relation)
		}
	}
	t.Nodes = int(slices.Max(t.Owner)) + 1
	return t
}

// byDegree splits the kinds by their owners' degrees, as the JDM model does.
func byDegree(t Ties) Ties {
	degree := map[[2]int32]int32{}
	for h, u := range t.Owner {
		degree[[2]int32{u, t.Kind[h]}]++
	}
	t.Kind = slices.Clone(t.Kind)
	for h, u := range t.Owner {
		t.Kind[h] = 10*t.Kind[h] + degree[[2]int32{u, t.Kind[h]}]
	}
	return t
}

// key names the graph that the first len(owner)/2 ties of t make with these owners.
func key(t Ties, owner []int32) string {
	codes := make([]string, len(owner)/2)
	for e := range codes {
		a, b := []byte{byte(owner[2*e]), byte(t.Kind[2*e])}, []byte{byte(owner[2*e+1]), byte(t.Kind[2*e+1])}
		codes[e] = min(string(a)+string(b), string(b)+string(a))
	}
	slices.Sort(codes)
	return strings.Join(codes, "")
}

func clashes(t Ties, owner []int32, e int) bool {
	u, v := owner[2*e], owner[2*e+1]
	for f := range e {
		x, y := owner[2*f], owner[2*f+1]
		if (t.Relation == nil || t.Relation[e] == t.Relation[f]) && (x == u && y == v || !t.Ordered && x == v && y == u) {
			return true
		}
	}
	return u == v
}

// enumerate finds every graph of t's model, by giving each end each owner that is left.
func enumerate(t Ties) map[string][]int32 {
	left, found := map[[2]int32]int{}, map[string][]int32{}
	for h, u := range t.Owner {
		left[[2]int32{t.Kind[h], u}]++
	}
	owner, seen := make([]int32, len(t.Owner)), map[string]bool{}
	var fill func(h int)
	fill = func(h int) {
		if h%2 == 0 && h > 0 {
			k := key(t, owner[:h])
			if clashes(t, owner, h/2-1) || seen[k] {
				return
			}
			if seen[k] = true; h == len(owner) {
				found[k] = slices.Clone(owner)
				return
			}
		}
		for u := range int32(t.Nodes) {
			if stub := [2]int32{t.Kind[h], u}; left[stub] > 0 {
				left[stub]--
				owner[h] = u
				fill(h + 1)
				left[stub]++
			}
		}
	}
	fill(0)
	return found
}

// uniform tests that draws fall evenly on all the states, and on no others.
func uniform[T any](all map[string]T, each int, next func(i int) string) error {
	counts := map[string]float64{}
	for i := range each * len(all) {
		k := next(i)
		if _, ok := all[k]; !ok {
			return fmt.Errorf("drew %q, which is not among the %d states", k, len(all))
		}
		counts[k]++
	}
	chi2, k := 0.0, float64(len(all)-1)
	for state := range all {
		chi2 += math.Pow(counts[state]-float64(each), 2) / float64(each)
	}
	if limit := k + 5*math.Sqrt(2*k) + 8; chi2 > limit {
		return fmt.Errorf("χ² is %.0f over %d states, of which %d were drawn; want at most %.0f", chi2, len(all), len(counts), limit)
	}
	return nil
}

func begin(t *testing.T, index int) *draw.State {
	state := &draw.State{}
	state.Begin(t.Context(), draw.Stream{Seed: 1, Index: index}, 0)
	return state
}

// Swaps of two ends leave most of these in pieces.
var stuck = map[string]Ties{
	"triangle":       parse("0>1 1>2 2>0", true),
	"directed JDM":   byDegree(parse("2>0 2>3 3>4 4>0", true)),
	"one-way path":   parse("0>3 3>1 1>2", false),
	"no twins":       parse("0>1 1>2 2>0 0-3 3>1 2-4 4>3", false),
	"mutual JDM":     byDegree(parse("0>1 1>2 2>3 3>0 0-2 1-4 4>3", false)),
	"relations":      parse("a0>1 a1>2 a2>0 b0>1 b1>0 b2>3", true),
	"dense":          parse("0-1 0-2 1>2 3>0 1>3 2-3 4>0 1-4 2>4", false),
	"undirected hub": parse("0-1 0-2 0-3 1-2 3-4 4-5", false),
}

func TestSwitchIsUniform(t *testing.T) {
	for name, ties := range stuck {
		space, all := NewSpace(ties), enumerate(ties)
		for _, way := range []string{"listed", "reshuffled"} {
			err := uniform(all, 60, func(i int) string {
				owner := slices.Clone(ties.Owner)
				space.Switch(begin(t, i), owner, 20)
				return key(ties, owner)
			})
			if err != nil {
				t.Errorf("%s, %s: %v", name, way, err)
			}
			space.listed = func() ([]enumeration, bool) { return nil, false }
		}
	}
}

func TestEnumerationListsEveryGraphOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for trial := range 36 {
		text, ordered := "0>1", trial%3 == 0
		for u := range 5 {
			for v := range 5 {
				if u != v && u+v > 1 && (ordered && rng.IntN(3) < 1 || !ordered && u < v && rng.IntN(3) < 2) {
					text += fmt.Sprintf([]string{" %d>%d", " %[2]d>%[1]d", " %d-%d"}[rng.IntN(3)*min(trial%3, 1)], u, v)
				}
			}
		}
		ties := parse(text, ordered)
		if trial%2 == 0 {
			ties = byDegree(ties)
		}
		enumerations, _ := NewSpace(ties).listed()
		c, missing, owner := enumerations[0], enumerate(ties), slices.Clone(ties.Owner)
		for graph := range slices.Chunk(c.graphs, len(c.ends)) {
			for i, h := range c.ends {
				owner[h] = c.units[graph[i]]
			}
			if missing[key(ties, owner)] == nil {
				t.Fatalf("%s: %v is listed twice, or is no realisation", text, owner)
			}
			delete(missing, key(ties, owner))
		}
		if len(missing) > 0 {
			t.Errorf("%s: %d graphs are not listed", text, len(missing))
		}
	}
}

func TestSwitchFreesABlockInALargeGraph(t *testing.T) {
	for name, block := range stuck {
		if block.Relation != nil {
			continue
		}
		// The block's nodes have ties of another kind to a large graph, so none are twins.
		ties := Ties{Nodes: 300, Ordered: block.Ordered, Owner: slices.Clone(block.Owner), Kind: slices.Clone(block.Kind)}
		rng := rand.New(rand.NewPCG(1, 2))
		for v := int32(10); v < 300; v++ {
			ties.Owner, ties.Kind = append(ties.Owner, rng.Int32N(min(v, 20)), v), append(ties.Kind, 98, 99)
		}
		space := NewSpace(ties)
		err := uniform(enumerate(block), 60, func(i int) string {
			owner := slices.Clone(ties.Owner)
			space.Switch(begin(t, i), owner, 40)
			return key(block, owner[:len(block.Owner)])
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// With few tries a cell is mostly switched in parts. That must be as likely one
// way as the other.
func TestPartsAreSymmetric(t *testing.T) {
	ties := stuck["no twins"]
	all, w, state := enumerate(ties), NewSpace(ties).newSwitcher(), begin(t, 0)
	w.allow = func(ends, _ []int32) bool { return len(ends) < len(ties.Owner) }
	flow := map[[2]string]float64{}
	for from, start := range all {
		for range 3000 {
			owner := slices.Clone(start)
			w.mix(state, owner, identity(len(owner)/2), minTries)
			flow[[2]string{from, key(ties, owner)}]++
		}
	}
	if len(flow) <= len(all) {
		t.Fatal("nothing moved")
	}
	for step, there := range flow {
		if back := flow[[2]string{step[1], step[0]}]; math.Abs(there-back) > 5*math.Sqrt(there+back) {
			t.Errorf("%q: %v steps one way and %v back", step, there, back)
		}
	}
}
