package draw

import "math"

// A Factor gives each value of one count a positive weight u. It reuses its buffer, so
// two copies of one must not both be used.
type Factor struct {
	// Low is the least value. Everything else counts from it.
	Low int
	// MaxAfter bounds the sum of the counts of the later factors.
	MaxAfter int
	// u adds up to 1, and is padded with zeros to a multiple of four.
	u     []float64
	width int
}

// Ratios begins a factor with values from low to high. The caller fills the
// result with u(k+1)/u(k) for k from low, and then calls Finish.
func (f *Factor) Ratios(low, high int) []float64 {
	f.Low, f.width, f.MaxAfter = low, high-low, math.MaxInt
	f.u = Sized(f.u, (f.width+4)&^3)
	*(*[4]float64)(f.u[len(f.u)-4:]) = [4]float64{}
	return f.u[1 : f.width+1]
}

// Finish turns the ratios into weights.
func (f *Factor) Finish() {
	u := f.u[:f.width+1]
	u[0] = 1
	last, sum := 1.0, 1.0
	for k := 1; k < len(u); k++ {
		last *= u[k]
		u[k] = last
		if sum += last; sum > 1e100 {
			scale(u[:k+1], 1/sum)
			last, sum = u[k], 1
		}
	}
	scale(u, 1/sum)
}

func scale(u []float64, by float64) {
	for k := range u {
		u[k] *= by
	}
}

// A Programme draws counts k₁, k₂, … with a given sum, with probability in
// proportion to u₁(k₁)·u₂(k₂)·…, and knows that probability exactly.
type Programme struct {
	factors []Factor
	// Row g of the table holds, at s, the total weight of the ways in which the
	// factors from g on add up to s.
	table  []float64
	stride int
}

// A Pick is a count above its factor's Low.
type Pick struct {
	Factor, Extra int
}

// Solve prepares draws whose counts exceed their Lows by total. It returns
// false if st refuses the work, or if the weights of all such draws underflow;
// the caller must then choose in another way.
func (p *Programme) Solve(st *State, factors []Factor, total int) bool {
	stride, terms := total+1, 0
	for g := range factors {
		terms += min(factors[g].width, total)/4 + 1
	}
	if !st.Spend(terms*(stride+3) + 3*len(factors)) {
		return false
	}
	p.factors, p.stride = factors, stride
	p.table = Sized(p.table, (len(factors)+1)*stride)
	next := p.row(len(factors))
	clear(next)
	next[0] = 1
	for g := len(factors) - 1; g >= 0; g-- {
		f, row := &factors[g], p.row(g)
		if f.MaxAfter < total {
			clear(next[f.MaxAfter+1:])
		}
		convolve(row, next, f.u)
		next = row
		if stride > 1<<10 && !st.poll() {
			return false
		}
	}
	return next[total] > 1e-200
}

func (p *Programme) row(g int) []float64 { return p.table[g*p.stride:][:p.stride] }

// convolve sets dst[s] = Σ u[k]·src[s−k], four values of k to a pass.
func convolve(dst, src, u []float64) {
	var a, b, c float64 // src[s−1], src[s−2], src[s−3]
	u0, u1, u2, u3 := u[0], u[1], u[2], u[3]
	dst = dst[:len(src)]
	for s, x := range src {
		dst[s] = u0*x + u1*a + (u2*b + u3*c)
		a, b, c = x, a, b
	}
	for k := 4; k+3 < len(u) && k < len(dst); k += 4 {
		a, b, c = 0, 0, 0
		u0, u1, u2, u3 = u[k], u[k+1], u[k+2], u[k+3]
		out := dst[k:]
		for s, x := range src[:len(out)] {
			out[s] += u0*x + u1*a + (u2*b + u3*c)
			a, b, c = x, a, b
		}
	}
}

// Draw appends the picks of one draw, and divides st's weight by its
// probability. Factors that stay at their Low are passed over at the cost of a
// comparison each: one random number finds the next that does not.
func (p *Programme) Draw(st *State, picks []Pick) []Pick {
	for g, left := 0, p.stride-1; left > 0; g++ {
		from := g
		whole := p.table[g*p.stride+left]
		x, passed := st.Unit()*whole, 1.0
		for ; ; g++ {
			// stay is the weight of the draws in which factors from..g all stay.
			u0 := p.factors[g].u[0]
			if stay := passed * u0 * p.table[(g+1)*p.stride+left]; x >= stay {
				x -= stay
				break
			}
			passed *= u0
		}
		k, weight := p.scan(g, left, 1, x/passed)
		if k < 0 { // rounding left x past the last choice
			g = from - 1
			continue
		}
		st.Weight.Mul(whole / (passed * weight))
		picks = append(picks, Pick{g, k})
		left -= k
	}
	return picks
}

// DrawOne draws the extra count of factor g, at least least, when the factors
// from g on must add up to left. It returns -1 if every choice has underflowed.
func (p *Programme) DrawOne(st *State, g, left, least int) int {
	f, next, whole := &p.factors[g], p.row(g+1), 0.0
	for k := least; k <= min(f.width, left); k++ {
		whole += f.u[k] * next[left-k]
	}
	for whole > 0 {
		if k, weight := p.scan(g, left, least, st.Unit()*whole); k >= 0 {
			st.Weight.Mul(whole / weight)
			return k
		}
	}
	return -1
}

// scan finds the choice for factor g on which x falls, and its weight.
func (p *Programme) scan(g, left, least int, x float64) (int, float64) {
	f, next := &p.factors[g], p.row(g+1)
	for k := least; k <= min(f.width, left); k++ {
		weight := f.u[k] * next[left-k]
		if x < weight {
			return k, weight
		}
		x -= weight
	}
	return -1, 0
}
