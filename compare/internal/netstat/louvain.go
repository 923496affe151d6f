package netstat

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jdmnull/jdmnull/internal/large"
)

// Modularity returns the modularity of the communities that one seeded run of
// the Louvain method finds (Blondel et al. 2008).
func (m *Graph) Modularity() float64 {
	r := m.ranked()
	if len(r.to) == 0 {
		return math.NaN()
	}
	l := level{lists: r.lists, volume: make([]int32, r.len()), ends: int64(len(r.to))}
	for u := range l.volume {
		l.volume[u] = r.degree(int32(u))
	}
	return m.louvain(l, nil).modularity()
}

// louvain returns the last level. It moves each of the members, a node of the first
// level, on to its community there.
func (m *Graph) louvain(l level, members []int32) level {
	random := rand.New(m.Source("louvain"))
	for {
		community, moved := l.moveNodes(m, random)
		if !moved || m.stopped(0) {
			return l
		}
		l = l.contract(m, community)
		for u, c := range members {
			members[u] = community[c]
		}
	}
}

// A level is a graph whose nodes are communities of the original. Its weights
// count the edges between them. All arithmetic is in whole numbers, so that
// every move is a true gain and the method must end.
type level struct {
	lists
	weights []int32 // nil in the original, where all are 1
	volume  []int32 // edge ends, those within the node included
	ends    int64   // twice the original's edges
}

// modularity is that of the division into the level's nodes.
func (l level) modularity() float64 {
	within, expected := l.ends, int64(0)
	if l.weights == nil {
		within = 0
	}
	for _, w := range l.weights {
		within -= int64(w)
	}
	for _, d := range l.volume {
		expected += int64(d) * int64(d)
	}
	return float64(within*l.ends-expected) / float64(l.ends*l.ends)
}

// A tally adds up edge weights by community, and lists the communities met.
type tally struct {
	of  []account
	met []int32
}

// An account keeps a community's volume beside the weight, as they are read together.
type account struct{ weight, volume int32 }

func newTally(n int) *tally { return &tally{of: make([]account, n), met: make([]int32, 0, n+1)} }

// add counts the edges of u. It writes each community to the list and keeps it
// only if its weight was 0, without a branch.
func (t *tally) add(l *level, u int32, community []int32) {
	home, accounts, met, end := large.ViewOf(community), large.ViewOf(t.of), large.ViewOf(t.met[:cap(t.met)]), len(t.met)
	meet := func(v, weight int32) {
		c := *home.Of(v)
		before := accounts.Of(c).weight
		accounts.Of(c).weight, *met.At(end) = before+weight, c
		end += int(uint32(before-1) >> 31)
	}
	if to := l.all(u); l.weights == nil {
		for _, v := range to {
			meet(v, 1)
		}
	} else {
		for k, weight := range l.weights[l.start[u]:][:len(to)] {
			meet(to[k], weight)
		}
	}
	t.met = t.met[:end]
}

// moveNodes starts each node in a community of its own, and moves one at a time
// to where it adds most to the modularity. After the first pass it looks only at
// nodes of which a neighbour has moved.
func (l level) moveNodes(m *Graph, random *rand.Rand) (community []int32, moved bool) {
	n := len(l.volume)
	community = make([]int32, n)
	for u := range community {
		community[u] = int32(u)
	}
	// Nodes are shuffled in short runs, so that their lists are read in sequence.
	runs := slices.Collect(slices.Chunk(community, 1+n/1024))
	random.Shuffle(len(runs), func(i, j int) { runs[i], runs[j] = runs[j], runs[i] })
	order := slices.Concat(runs...)
	due, t := slices.Repeat([]bool{true}, n), newTally(n)
	for c, volume := range l.volume {
		t.of[c].volume = volume
	}
	for {
		var gained int64
		for _, u := range order {
			if !due[u] {
				continue
			}
			neighbours := l.all(u)
			if m.stopped(len(neighbours)) {
				return community, false
			}
			due[u] = false
			t.add(&l, u, community)
			t.of[community[u]].volume -= l.volume[u]
			best, gain := t.takeBest(community[u], int64(l.volume[u]), l.ends)
			t.of[best].volume += l.volume[u]
			if gain > 0 {
				community[u], moved = best, true
				gained += gain
				for _, v := range neighbours {
					due[v] = true
				}
			}
		}
		if 2*float64(gained) < leastGain*float64(l.ends*l.ends) {
			return community, moved
		}
	}
}

// leastGain is the rise in modularity below which a pass ends a level. Random
// graphs would otherwise creep on for hundreds of passes.
const leastGain = 1e-4

// takeBest empties the tally. It returns the best community for a node of the
// given size, and the rise in modularity over staying, in units of 2/ends².
//
//go:noinline
func (t *tally) takeBest(own int32, size, ends int64) (best int32, gain int64) {
	accounts := large.ViewOf(t.of)
	score := func(a *account) int64 { return int64(a.weight)*ends - size*int64(a.volume) }
	stay := score(&t.of[own])
	best, most := own, stay
	for _, c := range t.met {
		a := accounts.Of(c)
		if s := score(a); s > most {
			best, most = c, s
		}
		a.weight = 0
	}
	t.met = t.met[:0]
	return best, most - stay
}

// contract returns the level whose nodes are the communities, which it renumbers.
func (l level) contract(m *Graph, community []int32) level {
	number := slices.Repeat([]int32{-1}, len(community))
	// Each community's members form a list: head, then next of each, until −1.
	var head []int32
	next := make([]int32, len(community))
	for u, c := range community {
		if number[c] < 0 {
			number[c], head = int32(len(head)), append(head, -1)
		}
		c = number[c]
		community[u], next[u], head[c] = c, head[c], int32(u)
	}
	up := level{lists: lists{start: make([]int32, len(head)+1)}, volume: make([]int32, len(head)), ends: l.ends}
	// Most edges of a random graph stay between communities.
	room := min(len(l.to), len(head)*len(head))
	up.to, up.weights = make([]int32, 0, room), make([]int32, 0, room)
	t := newTally(len(head))
	for c, u := range head {
		for ; u >= 0 && !m.stopped(int(l.degree(u))); u = next[u] {
			t.add(&l, u, community)
			up.volume[c] += l.volume[u]
		}
		for _, other := range t.met {
			if int(other) != c {
				up.to, up.weights = append(up.to, other), append(up.weights, t.of[other].weight)
			}
			t.of[other].weight = 0
		}
		t.met = t.met[:0]
		up.start[c+1] = int32(len(up.to))
	}
	return up
}
