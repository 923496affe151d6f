package jdm

import (
	"fmt"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A SequenceError says why no simple graph has a degree or bi-degree sequence.
type SequenceError struct {
	Reason string
}

// Unwrap gives the error its [notice.Code].
func (e *SequenceError) Unwrap() error { return errNotGraphical }

func (e *SequenceError) Error() string { return "not graphical: " + e.Reason }

func sequenceError(reason string) error { return &SequenceError{Reason: reason} }

// CheckDegrees returns nil if a simple undirected graph has these degrees, and
// a [*SequenceError] otherwise. It is the Erdős–Gallai test, in linear time;
// the degrees may come in any order.
func CheckDegrees(degrees []int) error {
	count, sum, err := histogram(degrees, "degree")
	if err != nil {
		return err
	}
	if sum%2 != 0 {
		return sequenceError(fmt.Sprintf("the degrees add up to %d, which is odd, but every edge has two ends", sum))
	}
	// While the k-th largest degree d is at least k, the nodes after it offer
	// Σ min(d_i, k) = capped − k², where capped is that sum over all nodes.
	// Later inequalities follow from these.
	k, need, capped, atLeastK := 0, 0, 0, len(degrees)
	for d := len(count) - 1; d > 0; d-- {
		for range count[d] {
			if k >= d {
				return nil
			}
			atLeastK -= count[k]
			k++
			need += d
			capped += atLeastK
			if room := capped - k; need > room {
				return sequenceError(fmt.Sprintf("the Erdős–Gallai inequality fails at k = %d: the %s of highest degree must have %d edge ends, and there is room for %d",
					k, words.Count(k, "node"), need, room))
			}
		}
	}
	return nil
}

// CheckBidegrees returns nil if a simple directed graph gives node i the
// in-degree in[i] and the out-degree out[i], and a [*SequenceError] otherwise.
// It is the Fulkerson test, in linear time; the nodes may come in any order.
func CheckBidegrees(in, out []int) error {
	if len(in) != len(out) {
		return notice.BadInput.Errorf("there are %d in-degrees and %d out-degrees: give one of each for every node", len(in), len(out))
	}
	inCount, inSum, err := histogram(in, "in-degree")
	if err != nil {
		return err
	}
	outCount, outSum, err := histogram(out, "out-degree")
	if err != nil {
		return err
	}
	if inSum != outSum {
		return sequenceError(fmt.Sprintf("the in-degrees add up to %d and the out-degrees to %d, but every arc has one end of each kind", inSum, outSum))
	}
	order := make([]int, len(in))
	for i := range order {
		order[i] = i
	}
	order = sortDescending(sortDescending(order, out, outCount), in, inCount)

	// The first k nodes can receive Σ min(out_i, k) arcs, less one for each of
	// them whose out-degree is k or more, as it cannot point at itself.
	need, capped, atLeastK, ownAtLeastK := 0, 0, len(in), 0
	own := make([]int, len(in)+1) // out-degrees of the first k nodes
	for i, node := range order {
		k := i + 1
		atLeastK -= outCount[i]
		ownAtLeastK -= own[i]
		if out[node] >= k {
			own[out[node]]++
			ownAtLeastK++
		}
		need += in[node]
		capped += atLeastK
		if room := capped - ownAtLeastK; need > room {
			return sequenceError(fmt.Sprintf("the Fulkerson inequality fails at k = %d: the %s of highest in-degree must receive %d arcs, and there is room for %d",
				k, words.Count(k, "node"), need, room))
		}
	}
	return nil
}

// histogram counts the nodes of each degree, which must lie in [0, n).
func histogram(degrees []int, what string) (count []int, sum int, err error) {
	count = make([]int, len(degrees))
	for i, d := range degrees {
		if d < 0 {
			return nil, 0, sequenceError(fmt.Sprintf("entry %d has %s %d, which is negative", i+1, what, d))
		}
		if d >= len(degrees) {
			return nil, 0, sequenceError(fmt.Sprintf("entry %d has %s %d, but among %s the most is %d",
				i+1, what, d, words.Count(len(degrees), "node"), len(degrees)-1))
		}
		count[d]++
		sum += d
	}
	return count, sum, nil
}

// sortDescending is a stable counting sort of nodes by key.
func sortDescending(nodes, key, count []int) []int {
	next := make([]int, len(count))
	for d := len(count) - 2; d >= 0; d-- {
		next[d] = next[d+1] + count[d+1]
	}
	sorted := make([]int, len(nodes))
	for _, v := range nodes {
		sorted[next[key[v]]] = v
		next[key[v]]++
	}
	return sorted
}
