package ends

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

func connected(nodes int, owner []int32) bool {
	label := identity(nodes)
	for range nodes {
		for h, u := range owner {
			label[u] = min(label[u], label[owner[h^1]])
		}
	}
	return slices.Max(label) == 0
}

func offset(node, channel int32) float64 {
	return math.Mod(0.37*float64(node+1)+0.21*float64(channel), 1)
}

// limits are the constraints of a model.
type limits struct {
	Connected bool
	Strengths *weighted
}

type weighted struct {
	Edges []Edge
	Band  float64
}

// weigh lays the weights along the ties, in order. With mutual, an undirected tie
// takes two, one each way.
func weigh(t Ties, mutual bool, band float64, weights ...float64) *weighted {
	s := &weighted{Band: band}
	lay := func(end int, channels [2]int32) {
		relation := int32(0)
		if t.Relation != nil {
			relation = t.Relation[end/2]
		}
		s.Edges = append(s.Edges, Edge{int32(end), channels, weights[len(s.Edges)], relation})
	}
	for h := 0; h < len(t.Owner); h += 2 {
		switch {
		case t.Ordered || mutual && t.Kind[h] != t.Kind[h+1]:
			lay(h, [2]int32{0, 1})
		case mutual:
			lay(h, [2]int32{0, 1})
			lay(h+1, [2]int32{0, 1})
		default:
			lay(h, [2]int32{})
		}
	}
	return s
}

// fixed gives each node a kind of its own, so that only weights move.
func fixed(t Ties) Ties {
	t.Kind = slices.Clone(t.Owner)
	return t
}

// A limited model is described here without any of the walk's code.
type limited struct {
	Ties
	limits
}

func (l limited) key(owner []int32, weights []float64) string {
	if l.Strengths == nil {
		return key(l.Ties, owner)
	}
	var codes []string
	for i, s := range l.Strengths.Edges {
		u, v := owner[s.End], owner[s.End^1]
		if s.Channels[0] == s.Channels[1] {
			u, v = min(u, v), max(u, v)
		}
		codes = append(codes, string([]byte{byte(s.Block), byte(u), byte(v), byte(weights[i])}))
	}
	slices.Sort(codes)
	return strings.Join(codes, "")
}

func (l limited) cells(owner []int32, weights []float64) (cells [2][10][2]float64) {
	for i, s := range l.Strengths.Edges {
		cells[s.Block][owner[s.End]][s.Channels[0]] += weights[i]
		cells[s.Block][owner[s.End^1]][s.Channels[1]] += weights[i]
	}
	for relation := range cells {
		for v := range int32(l.Nodes) {
			for c, sum := range cells[relation][v] {
				cells[relation][v][c] = math.Floor(math.Log(sum)/math.Log1p(l.Strengths.Band) - offset(v, int32(c)))
			}
		}
	}
	return cells
}

// states lists the graphs within the limits, each as a model that starts there.
func (l limited) states() map[string]limited {
	states := map[string]limited{}
	for _, owner := range enumerate(l.Ties) {
		state := l
		if state.Owner = owner; l.Connected && !connected(l.Nodes, owner) {
			continue
		}
		if l.Strengths == nil {
			states[l.key(owner, nil)] = state
			continue
		}
		edges := l.Strengths.Edges
		weights := make([]float64, len(edges))
		for i, s := range edges {
			weights[i] = s.Weight
		}
		want := l.cells(l.Owner, weights)
		for _, order := range combin.Permutations(len(edges), len(edges)) {
			dealt, inBlocks := slices.Clone(edges), true
			for i, j := range order {
				weights[i], dealt[i].Weight = edges[j].Weight, edges[j].Weight
				inBlocks = inBlocks && edges[i].Block == edges[j].Block
			}
			if inBlocks && l.cells(owner, weights) == want {
				state.Strengths = &weighted{dealt, l.Strengths.Band}
				states[l.key(owner, weights)] = state
			}
		}
	}
	return states
}

func (l limited) keyOf(p *Position) string {
	owner := slices.Clone(p.owner)
	p.toNodes(owner)
	return l.key(owner, p.Weights())
}

func (l limited) start(t *testing.T) *Position {
	in, constraints := Input{Ties: l.Ties}, []Constraint(nil)
	if s := l.Strengths; s != nil {
		c := KeepStrengths(notice.Option{}, s.Band)
		c.attach = func(w *Walk) error { return attachGrid(w, s.Band, offset) }
		in.Edges, constraints = s.Edges, append(constraints, c)
	}
	if l.Connected {
		constraints = append(constraints, KeepConnected(notice.Option{}))
	}
	walk, err := NewWalk(in, constraints...)
	if err != nil {
		t.Fatal(err)
	}
	return walk.Start()
}

func limitedModels() map[string]limited {
	kite, arcs := parse("0-1 0-2 1-2 2-3 3-4 1-5", false), parse("0>1 1>2 2>0 0>3 3>1", true)
	path, mutual := parse("0-1 1-2 2-3 3-4 4-5", false), parse("0-1 2-3 1>2 3>4", false)
	relations := parse("a0-1 a2-3 a3-4 b1-2 b4-0", false)
	ring := fixed(parse("0-1 1-2 2-3 3-0 0-2 1-3", false))
	return map[string]limited{
		"tree":                {parse("0-1 0-2 0-3 3-4 4-5 5-6", false), limits{Connected: true}},
		"JDM tree":            {byDegree(parse("0-1 0-2 0-3 3-4 4-5 5-6", false)), limits{Connected: true}},
		"cycle":               {parse("0-1 1-2 2-3 3-4 4-5 5-0", false), limits{Connected: true}},
		"directed cycle":      {parse("0>1 1>2 2>3 3>4 4>0", true), limits{Connected: true}},
		"connected relations": {relations, limits{Connected: true}},
		"strengths":           {kite, limits{Strengths: weigh(kite, false, 0.5, 2, 3, 3, 4, 5, 5)}},
		"JDM strengths":       {byDegree(kite), limits{Strengths: weigh(kite, false, 1, 2, 3, 3, 4, 5, 5)}},
		"directed strengths":  {arcs, limits{Strengths: weigh(arcs, false, 1.5, 3, 4, 4, 5, 6)}},
		"mutual strengths":    {mutual, limits{Strengths: weigh(mutual, true, 1, 4, 5, 5, 6, 4, 7)}},
		"weights alone":       {ring, limits{Strengths: weigh(ring, false, 0.4, 1, 2, 3, 4, 5, 6)}},
		"equal weights":       {path, limits{Strengths: weigh(path, false, 0.1, 7, 7, 7, 7, 7)}},
		"both":                {path, limits{true, weigh(path, false, 0.6, 3, 4, 4, 5, 6)}},
		"both, in relations":  {relations, limits{true, weigh(relations, false, 1, 3, 4, 5, 5, 6)}},
	}
}

// Long switches would hide a fault of the swaps on graphs this small, so each
// part of a leg is held to symmetry by itself.
func TestEachPartIsSymmetric(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	parts := map[string]func(w *Walker){
		"ends":    (*Walker).swapEnds,
		"weights": func(w *Walker) { w.weigher.swapWeights() },
		"long": func(w *Walker) {
			cell := identity(w.NumTies())
			draw.Shuffle(&w.Source, cell)
			w.switcher.reshuffle(&w.State, w.owner, cell[:3], cell[3:], partTries)
		},
	}
	for name, model := range limitedModels() {
		states := model.states()
		for part, move := range parts {
			w := model.start(t).NewWalker()
			if w.Begin(t.Context(), draw.Stream{}, 0); part == "weights" && model.Strengths == nil || part == "ends" && len(w.ranked) == 0 {
				continue
			}
			flow := map[[2]string]float64{}
			for _, from := range slices.Sorted(maps.Keys(states)) {
				start := states[from].start(t)
				for range 30_000 / len(states) {
					w.load(start)
					move(w)
					flow[[2]string{from, model.keyOf(&w.Position)}]++
				}
			}
			var chi2, pairs float64
			for step, there := range flow {
				if back := flow[[2]string{step[1], step[0]}]; step[0] != step[1] && (step[0] < step[1] || back == 0) {
					chi2, pairs = chi2+(there-back)*(there-back)/(there+back), pairs+1
				}
			}
			if chi2 > pairs+5*math.Sqrt(2*pairs)+8 || pairs == 0 && part == "long" {
				t.Errorf("%s, %s: χ² is %.0f over %v pairs of states", name, part, chi2, pairs)
			}
		}
	}
}

func TestWalkIsUniform(t *testing.T) {
	for name, model := range limitedModels() {
		states, start := model.states(), model.start(t)
		if len(states) < 5 {
			t.Errorf("%s has only %d states", name, len(states))
		}
		if listed := start.all; model.Relation == nil {
			var keys []string
			for _, p := range listed {
				keys = append(keys, model.keyOf(p))
			}
			if slices.Sort(keys); !slices.Equal(keys, slices.Sorted(maps.Keys(states))) {
				t.Errorf("%s: the %d positions listed are not the %d states", name, len(listed), len(states))
			}
		}
		start.all = nil
		w := start.NewWalker()
		err := uniform(states, 20, func(i int) string {
			if err := w.Advance(t.Context(), start, draw.Stream{Index: i}, 300, i%2 == 0); err != nil {
				t.Fatal(err)
			}
			return model.keyOf(&w.Position)
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func randomTree(rng *rand.Rand, nodes, extra int) Ties {
	t, has := Ties{Nodes: nodes}, map[[2]int32]bool{}
	for v := int32(1); len(has) < nodes-1+extra; v++ {
		to := min(v, int32(nodes-1))
		if int(v) >= nodes {
			to = 1 + rng.Int32N(to)
		}
		if pair := [2]int32{rng.Int32N(to), to}; !has[pair] {
			has[pair], t.Owner = true, append(t.Owner, pair[:]...)
		}
	}
	t.Kind = make([]int32, len(t.Owner))
	return t
}

// The tree's verdict on every swap is that of a plain search.
func TestTreeAgreesWithSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, extra := range []int{0, 3, 20} {
		start := limited{randomTree(rng, 40, extra), limits{Connected: true}}.start(t)
		w, verdicts := start.NewWalker(), map[bool]int{}
		w.load(start)
		for range 4000 {
			h, k := rng.Int32N(int32(len(w.owner))), rng.Int32N(int32(len(w.owner)))
			u, x, v, y := w.owner[h], w.owner[h^1], w.owner[k], w.owner[k^1]
			if u == v || u == y || v == x || w.joined(v, x, h) || w.joined(u, y, k) {
				continue
			}
			w.exchange(h, k)
			want := connected(w.nodes, w.owner)
			if got := w.guards[0].follow([]int32{u, x, v, y}, nil); got != want {
				t.Fatalf("%d extra ties: connected is %v, want %v", extra, got, want)
			}
			if verdicts[want]++; !want {
				w.exchange(h, k)
			}
		}
		if len(verdicts) < 2 {
			t.Errorf("%d extra ties: the verdicts were %v", extra, verdicts)
		}
	}
}

func TestStrengthsHoldAtAnyMagnitude(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	ties := randomTree(rng, 60, 140)
	for name, next := range map[string]func() float64{
		"600 orders": func() float64 { return math.Pow(10, 600*rng.Float64()-300) },
		"largest":    func() float64 { return math.MaxFloat64 * (1 - rng.Float64()/2) },
		"smallest":   func() float64 { return math.SmallestNonzeroFloat64 * float64(1+rng.IntN(9)) },
		"tenths":     func() float64 { return 0.1 * float64(1+rng.IntN(9)) },
	} {
		weights := make([]float64, len(ties.Owner)/2)
		for i := range weights {
			weights[i] = next()
		}
		start := limited{ties, limits{true, weigh(ties, false, 0.1, weights...)}}.start(t)
		end := start.NewWalker()
		if err := end.Leg(t.Context(), start, draw.Stream{}, 300, false); err != nil {
			t.Fatal(err)
		}
		strength := func(p *Position, v int32) *big.Rat {
			sum, weights := new(big.Rat), p.Weights()
			for h, u := range p.owner {
				if u == v {
					sum.Add(sum, new(big.Rat).SetFloat64(weights[h/2]))
				}
			}
			return sum
		}
		largest := 0.0
		for v := range int32(ties.Nodes) {
			ratio, _ := new(big.Rat).Quo(strength(&end.Position, v), strength(start, v)).Float64()
			largest = max(largest, math.Abs(ratio-1))
		}
		if largest > 0.1 || math.Abs(largest-end.Drift()) > 1e-12 {
			t.Errorf("%s: a strength moved by %v, reported as %v", name, largest, end.Drift())
		}
		if !slices.Equal(slices.Sorted(slices.Values(end.Weights())), slices.Sorted(slices.Values(weights))) {
			t.Errorf("%s: the weights changed", name)
		}
		if key(ties, end.owner) == key(ties, start.owner) || !connected(ties.Nodes, end.owner) {
			t.Errorf("%s: the graph did not move, or fell apart", name)
		}
	}
}

func TestLegStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	start := limited{randomTree(rand.New(rand.NewPCG(7, 8)), 500, 0), limits{Connected: true}}.start(t)
	if err := start.NewWalker().Leg(ctx, start, draw.Stream{}, 1<<20, false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// apart is a guard that keeps nodes 0 and 1 from being joined.
type apart struct{ *Walker }

func (a apart) load() bool               { return !slices.Contains(a.around(0), a.code(1, 0)) }
func (a apart) follow(_, _ []int32) bool { return a.load() }

// A guard that agreed to a move follows it back when a later one refuses, so their
// order changes nothing.
func TestGuardsCombineInAnyOrder(t *testing.T) {
	in, inOnePiece := Input{Ties: parse("0-2 0-3 0-4 1-2 1-5 1-6 6-7 7-8 8-9 3-4", false)}, KeepConnected(notice.Option{})
	notJoined := Constraint{TellsNodesApart: true, attach: func(w *Walk) error {
		w.newGuards = append(w.newGuards, func(w *Walker) guard { return apart{w} })
		return nil
	}}
	var runs [2][]string
	for i, constraints := range [][]Constraint{{inOnePiece, notJoined}, {notJoined, inOnePiece}} {
		walk, err := NewWalk(in, constraints...)
		if err != nil {
			t.Fatal(err)
		}
		walk.all = nil
		w := walk.NewWalker()
		for index := range 300 {
			if err := w.Leg(t.Context(), walk.Start(), draw.Stream{Index: index}, 10, false); err != nil {
				t.Fatal(err)
			}
			if runs[i] = append(runs[i], key(in.Ties, w.owner)); !w.load(w.Keep()) || !connected(in.Nodes, w.owner) {
				t.Fatalf("%v breaks a constraint", w.owner)
			}
		}
	}
	if !slices.Equal(runs[0], runs[1]) || runs[0][0] == runs[0][1] {
		t.Error("the order of the guards shows in the samples, or they do not move")
	}
}
