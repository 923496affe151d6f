package spectra

import "github.com/jdmnull/jdmnull/sampler/internal/draw"

// guide weighs the values k of a node's edges towards a partner of n nodes, with
// E stubs left for it and the r nodes after it:
//
//	ln u(k) = ln C(n, k) + ln C(r·n, E − k) + θ·k + η·(k² + g(E − k))
//
// The binomials count the ways to place the stubs. θ allows for the later nodes
// having to reach their degree too, and η for the partner's own degrees; g(x) is
// the expected sum of squares of r hypergeometric rows that hold x stubs.
//
// In a large class u changes little from one node to the next, so a partner is
// weighed again only when its range moves or r has fallen by a share. Any u is
// correct, as the weight uses the probability of the draw that was made.
type guide struct {
	factors   []draw.Factor // one for each partner
	programme draw.Programme
	picks     []draw.Pick

	// All factors were weighed when r nodes were left, and θ = slope·(1 − 2p)
	// for a partner of density p.
	r     int
	slope float64
}

// staleShare is the inverse of the share by which r may fall between weighings.
const staleShare = 24

func (g *guide) begin(partners int) { g.factors, g.r = draw.Sized(g.factors, partners), 0 }

// due reports whether every partner must be weighed again, and if so sets θ.
func (g *guide) due(st *draw.State, partners []partner, r int) bool {
	if g.r > 0 && (g.r-r)*staleShare < g.r {
		return false
	}
	st.Spend(3 * len(partners))
	rows, variance := float64(r+1), 0.0
	for i := range partners {
		left := float64(partners[i].left)
		variance += left * (1 - left/(rows*float64(partners[i].size)))
	}
	g.r, g.slope = r, 0
	if variance > 0 {
		g.slope = min(float64(r-1)/2/(variance*float64(r)/rows), 2)
	}
	return true
}

// weigh sets factor i by the ratios u(k+1)/u(k). Terms that all partners share
// are left out, since the counts have a fixed sum.
func (g *guide) weigh(st *draw.State, i int, p *partner, r int) {
	f := &g.factors[i]
	ratios := f.Ratios(p.low, p.high)
	st.Work += int64(20 + 4*len(ratios))
	if len(ratios) > 0 {
		n, e, k := float64(p.size), float64(p.left), float64(p.low)
		cells := float64(r) * n
		exponent, step := -2*g.slope*e/(cells+n), 1.0
		if p.eta != 0 && p.size > 1 {
			gamma := (n - 1) / (cells - 1) // g(x) = x + γ·x(x − 1)
			exponent += 2 * p.eta * (k - gamma*(e-k-1))
			step = draw.Tilt(2 * p.eta * (1 + gamma))
		}
		// Older factors carry 1/g.r where this one has 1/r.
		tilt := draw.Tilt(exponent) * float64(r) / float64(g.r)
		for j := range ratios {
			ratios[j] = tilt * (n - k) * (e - k) / ((k + 1) * (cells - e + k + 1))
			tilt, k = max(1e-9, min(tilt*step, 1e9)), k+1
		}
	}
	f.Finish()
}

// Outlook returns the logarithm of the number of ways to wire class c's stubs
// to the later classes, were their nodes free to have any degree. Of two draws
// of the class, it says how many more completions one is likely to have.
func (t *Table) Outlook(c int, factorials draw.LogFactorials) float64 {
	class, sum := t.layout.classes[c], 0.0
	for i := class.from; i < class.to; i++ {
		if other := t.layout.sides[i].other; other > c {
			n := len(t.layout.classes[other].nodes)
			for _, s := range t.side(i) {
				sum += factorials.Choose(n, int(s.Degree))
			}
		}
	}
	return sum
}
