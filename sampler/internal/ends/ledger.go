package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A ledger follows the accounts of a walker.
type ledger struct {
	sum  []uint64 // for each account
	held []int32  // the weight on each strand: the inverse of holder

	// The draft of a long switch.
	ports, accounts []int32 // the ports of its ties, and their new accounts
	strands, dealt  []int32 // its strands, and their new weights
	draft           []uint64
	newHeld         []int32
}

func (w *walker) openLedger() {
	l := &w.ledger
	l.sum = w.sums(l.sum)
	l.held, l.newHeld, l.draft = draw.Sized(l.held, len(w.holder)), draw.Sized(l.newHeld, len(w.holder)), draw.Sized(l.draft, len(l.sum))
	for i, s := range w.holder {
		l.held[s] = int32(i)
	}
}

// shuffleEqual ranks equal weights at random, so that who is near whom does not
// depend on how the graph came to be.
func (w *walker) shuffleEqual() {
	for _, run := range w.book.equal {
		draw.Shuffle(&w.Source, w.holder[run.from:run.to])
		for i := run.from; i < run.to; i++ {
			w.ledger.held[w.holder[i]] = i
		}
	}
}

// after returns account a's sum with one weight in place of another, and whether
// its cell holds that.
func (w *walker) after(a int32, out, in *weight) (uint64, bool) {
	c := &w.book.cells[a]
	sum := w.ledger.sum[a] - c.load(out) + c.load(in)
	return sum, c.holds(sum)
}

// swapWeights proposes to exchange weights of one deck that are near in rank.
func (w *walker) swapWeights() {
	w.shuffleEqual()
	weights, holder, l := w.book.weights, w.holder, &w.ledger
proposals:
	for n := len(weights); n > 0 && w.Spend(32); n-- {
		i := w.Below(len(weights))
		j := near(w.Uint64(), i, int(weights[i].deck.from), int(weights[i].deck.to))
		s, t := holder[i], holder[j]
		accounts := [4]int32{w.account[2*s], w.account[2*s+1], w.account[2*t], w.account[2*t+1]}
		pair := [2]*weight{&weights[i], &weights[j]}
		var sums [4]uint64
		for k, a := range accounts {
			var fits bool
			if a == accounts[k^2] || a == accounts[k^3] { // on both strands
				sums[k] = l.sum[a]
			} else if sums[k], fits = w.after(a, pair[k>>1], pair[k>>1^1]); !fits {
				continue proposals
			}
		}
		for k, a := range accounts {
			l.sum[a] = sums[k]
		}
		holder[i], holder[j], l.held[s], l.held[t] = t, s, int32(j), int32(i)
	}
}

// rankEnds sorts each kind's ends by the weight at their first ports. A coin
// orders the two ends of a strand.
func (w *walker) rankEnds() {
	w.shuffleEqual()
	b, start := w.book, w.movable.start
	w.scratch = append(w.scratch[:0], start...)
	next := w.scratch
	var coins uint64
	for n, i := range b.bySize {
		if coins >>= 1; n%64 == 0 {
			coins = w.Uint64()
		}
		first := 2*w.holder[i] + int32(coins&1)
		for _, port := range [2]int32{first, first ^ 1} {
			h := b.endOf[port]
			if kind := w.kind[h]; b.leads[port] && next[kind] < start[kind+1] {
				w.ranked[next[kind]] = h
				next[kind]++
			}
		}
	}
}

func (w *walker) weightAt(port int32) *weight { return &w.book.weights[w.ledger.held[port>>1]] }

// endsFit reports whether the owners of two ends can exchange their weights there.
func (w *walker) endsFit(h, k int32) bool {
	others := w.book.ports.at(k)
	for i, p := range w.book.ports.at(h) {
		q := others[i]
		atP, atQ := w.weightAt(p), w.weightAt(q)
		if _, fits := w.after(w.account[p], atP, atQ); !fits {
			return false
		}
		if _, fits := w.after(w.account[q], atQ, atP); !fits {
			return false
		}
	}
	return true
}

func (w *walker) exchangeAccounts(h, k int32) {
	others, sum := w.book.ports.at(k), w.ledger.sum
	for i, p := range w.book.ports.at(h) {
		q := others[i]
		a, b, atP, atQ := w.account[p], w.account[q], w.weightAt(p), w.weightAt(q)
		sum[a], _ = w.after(a, atP, atQ)
		sum[b], _ = w.after(b, atQ, atP)
		w.account[p], w.account[q] = b, a
	}
}

// draftDeal drafts a long switch with the weights of its ties shuffled within
// their decks, and reports whether every cell would hold.
func (w *walker) draftDeal(ends, from []int32) bool {
	b, l := w.book, &w.ledger
	l.ports, l.accounts, l.dealt, l.strands = l.ports[:0], l.accounts[:0], l.dealt[:0], l.strands[:0]
	for i, h := range ends {
		sources := b.ports.at(from[i])
		for j, port := range b.ports.at(h) {
			a := w.account[sources[j]]
			l.ports, l.accounts, l.draft[a] = append(l.ports, port), append(l.accounts, a), l.sum[a]
			if port&1 == 0 {
				l.dealt = append(l.dealt, l.held[port>>1])
			}
		}
	}
	slices.Sort(l.dealt)
	first := 0
	for i, weight := range l.dealt { // shuffles inside out, deck by deck
		if l.strands = append(l.strands, w.holder[weight]); i > 0 && l.dealt[i-1] < b.weights[weight].deck.from {
			first = i
		}
		j := first + w.Below(i+1-first)
		l.dealt[i], l.dealt[j] = l.dealt[j], l.dealt[i]
	}
	for i, s := range l.strands {
		l.newHeld[s] = l.dealt[i]
	}
	for _, port := range l.ports {
		a := w.account[port]
		l.draft[a] -= b.cells[a].load(w.weightAt(port))
	}
	for i, a := range l.accounts {
		l.draft[a] = add(l.draft[a], b.cells[a].load(&b.weights[l.newHeld[l.ports[i]>>1]]))
	}
	return !slices.ContainsFunc(l.accounts, func(a int32) bool { return !b.cells[a].holds(l.draft[a]) })
}

func (w *walker) commitDeal() {
	l := &w.ledger
	for i, a := range l.accounts {
		w.account[l.ports[i]], l.sum[a] = a, l.draft[a]
	}
	for i, s := range l.strands {
		l.held[s], w.holder[l.dealt[i]] = l.dealt[i], s
	}
}
