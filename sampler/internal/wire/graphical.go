package wire

import "github.com/jdmnull/jdmnull/sampler/internal/draw"

// A Run is a number of nodes with the same degree.
type Run struct {
	Degree, Count int
}

// ErdosGallai reports whether runs, in descending order of degree and with an
// even sum, are the degrees of a simple graph. Only the ends of the runs need
// testing (Tripathi and Vijay), so the cost does not depend on the counts.
func ErdosGallai(runs []Run) bool {
	// Of the nodes after the first k, those in runs[small:] have degree below k
	// and offer their degree; the other big ones offer k each.
	big, offered, small := 0, 0, len(runs)
	for _, r := range runs {
		big += r.Count
	}
	k, need := 0, 0
	for i, r := range runs {
		k += r.Count
		need += r.Count * r.Degree
		if i < small {
			big -= r.Count
		} else {
			offered -= r.Count * r.Degree
		}
		for small > i+1 && runs[small-1].Degree < k {
			small--
			big -= runs[small].Count
			offered += runs[small].Count * runs[small].Degree
		}
		if need > k*(k-1)+k*big+offered {
			return false
		}
		if r.Degree < k {
			break // later inequalities follow from this one
		}
	}
	return true
}

// SurelyGraphical reports whether every sequence with this even sum and no
// degree above top is graphical. The first k ≤ top nodes need at most k·top,
// and the others offer at least the share k/top of their degrees.
func SurelyGraphical(sum, top int) bool { return sum >= top*(top+1) }

// centreList is the side of a block whose nodes become centres in turn.
type centreList struct {
	stubs   []Stub
	next    int   // stubs[next:] have not been centres yet
	atLeast []int // atLeast[k] of all the stubs have degree k or more
	sumFrom []int // the sum of the degrees in stubs[i:]
	squares int   // the sum of the squared degrees in stubs[next:]
}

func (h *centreList) reset(stubs []Stub) {
	h.stubs, h.next, h.squares = stubs, 0, 0
	h.atLeast = conjugate(h.atLeast, stubs)
	h.sumFrom = draw.Sized(h.sumFrom, len(stubs)+1)
	h.sumFrom[len(stubs)] = 0
	for i := len(stubs) - 1; i >= 0; i-- {
		d := int(stubs[i].Degree)
		h.sumFrom[i] = h.sumFrom[i+1] + d
		h.squares += d * d
	}
}

func (h *centreList) pop() Stub {
	centre := h.stubs[h.next]
	h.next++
	h.squares -= int(centre.Degree) * int(centre.Degree)
	return centre
}

func (h *centreList) count() int { return len(h.stubs) - h.next }
func (h *centreList) sum() int   { return h.sumFrom[h.next] }

// top returns the largest degree left.
func (h *centreList) top() int {
	if h.count() == 0 {
		return 0
	}
	return int(h.stubs[h.next].Degree)
}

// supply returns Σ min(degree, k) over the centres left: the most edges that they
// can give to k nodes.
func (h *centreList) supply(k int) int {
	if k >= h.top() {
		return h.sum()
	}
	big := h.atLeast[k]
	return k*(big-h.next) + h.sumFrom[big]
}

// conjugate returns, at k, the number of the sorted stubs of degree k or more.
func conjugate(buf []int, stubs []Stub) []int {
	buf = draw.Sized(buf, int(stubs[0].Degree)+1)
	k := 0
	for i := len(stubs) - 1; i >= 0; i-- {
		for ; k <= int(stubs[i].Degree); k++ {
			buf[k] = i + 1
		}
	}
	return buf
}

// fulkerson tests a bi-degree sequence, given node by node in descending order
// of in-degree and then of out-degree.
type fulkerson struct {
	centres *centreList
	k, need int
	// Of the first k nodes, barred have out-degree k or more. Each offers one
	// arc less than supply counts, as it cannot point at itself.
	barred  int
	withOut []int
}

func (f *fulkerson) reset(centres *centreList) {
	f.centres, f.k, f.need, f.barred = centres, 0, 0, 0
	f.withOut = draw.Sized(f.withOut, centres.top()+1)
	clear(f.withOut)
}

// slackAfter adds a node, and returns how many more arcs the nodes so far could
// receive than they need.
func (f *fulkerson) slackAfter(in, out int32) int {
	if f.k < len(f.withOut) {
		f.barred -= f.withOut[f.k]
	}
	f.k++
	f.need += int(in)
	if int(out) >= f.k {
		f.withOut[out]++
		f.barred++
	}
	return f.centres.supply(f.k) - f.barred - f.need
}
