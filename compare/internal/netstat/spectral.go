package netstat

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
)

// The Lanczos iteration stops at this relative residual, whose square is about
// the error. Only long chains with branches and large lattices, whose top eigenvalues crowd
// together, use up the steps, and then have some six digits right.
const (
	lanczosResidual = 1e-7
	lanczosSteps    = 1000
)

// SpectralRadius returns the largest eigenvalue of the adjacency matrix, by the
// Lanczos iteration. It starts from the degrees, which cannot be orthogonal to
// the leading eigenvector, since that has no negative entry.
func (m *Graph) SpectralRadius() float64 {
	r := m.ranked()
	if len(r.to) == 0 {
		return 0
	}
	// The top eigenvalues of paths and cycles lie too close for the iteration.
	if r.degree(int32(r.len()-1)) <= 2 {
		c := m.components()
		if len(r.to)/2 > r.len()-c.count {
			return 2
		}
		return 2 * math.Cos(math.Pi/float64(c.largest+1))
	}
	v, previous := make([]float64, r.len()), make([]float64, r.len())
	for u := range v {
		v[u] = float64(r.degree(int32(u)))
	}
	floats.Scale(1/math.Sqrt(dot(v, v)), v)
	var alphas, betas []float64
	beta, check := 0.0, 4
	for step := 1; ; step++ {
		w := previous
		for u := range w {
			if m.stopped(int(r.degree(int32(u)))) {
				return math.NaN()
			}
			w[u] = sumAt(v, r.all(int32(u))) - beta*w[u]
		}
		alpha := dot(w, v)
		floats.AddScaled(w, -alpha, v)
		beta = math.Sqrt(dot(w, w))
		alphas, betas = append(alphas, alpha), append(betas, beta)
		if step == check || step == lanczosSteps || beta <= lanczosResidual*alphas[0] {
			radius, residual := topRitzValue(alphas, betas)
			if residual <= lanczosResidual*radius || step == lanczosSteps {
				return radius
			}
			check = step + 2 + step/8
		}
		floats.Scale(1/beta, w)
		v, previous = w, v
	}
}

// dot adds up in one fixed order. That of floats.Dot may depend on where the
// slices lie in memory, and results must repeat to the last bit.
func dot(x, y []float64) float64 {
	total := 0.0
	for i := range x {
		total += x[i] * y[i]
	}
	return total
}

// topRitzValue returns the largest eigenvalue of the tridiagonal matrix with
// diagonal alphas and all but the last of betas beside it. The residual is the
// last beta times the last entry of the unit eigenvector.
func topRitzValue(alphas, betas []float64) (value, residual float64) {
	k := len(alphas)
	eigenvalues := slices.Clone(alphas)
	if !(gonum.Implementation{}).Dsterf(k, eigenvalues, slices.Clone(betas)) {
		return math.NaN(), 0
	}
	value = eigenvalues[k-1]
	entry, after, norm := 1.0, 0.0, 1.0
	for j := k - 1; j > 0 && norm < 1e100; j-- {
		entry, after = ((value-alphas[j])*entry-betas[j]*after)/betas[j-1], entry
		norm += entry * entry
	}
	return value, betas[k-1] / math.Sqrt(norm)
}
