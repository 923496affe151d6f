package wire

import (
	"sort"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// choose sets how many the centre takes from each group: need in all, from the
// given number of candidates. It reports whether the state lets the work go on.
func (w *Wirer) choose(need, candidates int, r rest) bool {
	st := w.State
	if !st.Spend(60 + 12*need + 25*len(w.groups)) {
		return false
	}
	if need == candidates {
		takeFirst(w.groups, need)
		return true
	}
	if len(w.groups) == 1 {
		w.groups[0].take = need
		st.Weight.MulExp(st.Factorials.Choose(candidates, need))
		return true
	}
	if r != nil && w.anyChoiceWorks(need, r) {
		r = nil
	}
	if w.Guided && w.solve(need) {
		w.chooseGuided(need, r)
	} else if st.Err() == nil {
		w.choosePaper(need, r)
	}
	return st.Err() == nil
}

// takeFirst adds n picks to the earliest groups with room. Of all ways to place
// them this is the one most likely to work.
func takeFirst(groups []group, n int) (unplaced int) {
	for i := 0; n > 0 && i < len(groups); i++ {
		more := min(n, groups[i].size-groups[i].take)
		groups[i].take += more
		n -= more
	}
	return n
}

// anyChoiceWorks tries the worst choice: the last candidates.
func (w *Wirer) anyChoiceWorks(need int, r rest) bool {
	for i := len(w.groups) - 1; need > 0; i-- {
		w.groups[i].take = min(need, w.groups[i].size)
		need -= w.groups[i].take
	}
	ok := r.graphical(w.groups)
	for i := range w.groups {
		w.groups[i].take = 0
	}
	return ok
}

// completes reports whether the picks so far, with n more from group g and then
// left more from the groups from first on, can leave a graphical rest.
func (w *Wirer) completes(r rest, g, n, first, left int) bool {
	w.State.Spend(20 * len(w.groups))
	w.trial = append(w.trial[:0], w.groups...)
	return takeFirst(w.trial[g:], n) == 0 && takeFirst(w.trial[first:], left) == 0 && r.graphical(w.trial)
}

// choosePaper places the centre's edges one by one, each uniformly among the
// candidates that leave a completion. Any of the need! orders gives the same
// edges, so the weight is ∏ allowed / need!.
func (w *Wirer) choosePaper(need int, r rest) {
	st, groups := w.State, w.groups
	for left := need; left > 0 && st.Spend(2*len(groups)); left-- {
		open := len(groups)
		if r != nil {
			open = sort.Search(open, func(g int) bool { return !w.completes(r, g, 1, 0, left-1) })
		}
		allowed, taken := 0, 0
		for i := range groups[:open] {
			allowed += groups[i].size - groups[i].take
			if taken += groups[i].take; groups[i].quota-taken >= left {
				break
			}
		}
		st.Weight.Mul(float64(allowed))
		g := 0
		for x := st.Below(allowed); x >= groups[g].size-groups[g].take; g++ {
			x -= groups[g].size - groups[g].take
		}
		groups[g].take++
	}
	st.Weight.MulExp(-st.Factorials[need])
}

// solve sets up the programme in which taking t of a group has the weight
// C(size, t)·odds^t, within the quotas.
func (w *Wirer) solve(need int) bool {
	free := need
	for _, g := range w.groups {
		if g.odds == 0 {
			free -= g.size
		}
	}
	w.factors = draw.Sized(w.factors, len(w.groups))
	scale, forced := centre(w.groups, free), 0
	for i, g := range w.groups {
		f := &w.factors[i]
		if g.odds == 0 {
			f.Ratios(g.size, g.size)
			forced += g.size
		} else {
			ratios, odds := f.Ratios(0, min(g.size, free)), g.odds*scale
			for t := range ratios {
				ratios[t] = odds * float64(g.size-t) / float64(t+1)
			}
		}
		f.Finish()
		f.MaxAfter = free - max(g.quota-forced, 0)
	}
	return w.programme.Solve(w.State, w.factors, free)
}

// centre returns a common factor for the odds under which about n are taken. It
// changes no probability, but keeps the programme clear of underflow.
func centre(groups []group, n int) float64 {
	scale := 1.0
	for step := 0; n > 8 && step < 12; step++ {
		var in, out float64
		for _, g := range groups {
			if g.odds > 0 {
				share := float64(g.size) / (1 + scale*g.odds)
				in, out = in+share*scale*g.odds, out+share
			}
		}
		want := min(float64(n), in+out-0.5)
		if (in-want)*(in-want) < 4*want {
			break
		}
		scale *= want / (in + out - want) * out / in
	}
	return scale
}

// chooseGuided draws from the solved programme. The members are then taken
// uniformly, for which the weight gains ∏ C(size, take).
func (w *Wirer) chooseGuided(need int, r rest) {
	st := w.State
	if r == nil {
		w.picks = w.programme.Draw(st, w.picks[:0])
		for i := range w.groups {
			w.groups[i].take = w.factors[i].Low
		}
		for _, p := range w.picks {
			w.groups[p.Factor].take += p.Extra
		}
	} else {
		w.drawTested(need, r)
	}
	for _, g := range w.groups {
		if g.take > 0 {
			st.Weight.MulExp(st.Factorials.Choose(g.size, g.take))
		}
	}
}

// drawTested goes down the groups, and draws each count among those that leave
// a completion, so that there are no dead ends.
func (w *Wirer) drawTested(need int, r rest) {
	free := need
	for i := range w.groups {
		free -= w.factors[i].Low
	}
	for i := 0; need > 0; i++ {
		g, low := &w.groups[i], w.factors[i].Low
		works := func(extra int) bool { return w.completes(r, i, low+extra, i+1, need-low-extra) }
		most, least := min(g.size-low, free), 0
		if most > 0 && !works(0) {
			least = sort.Search(most, works)
		}
		extra := w.programme.DrawOne(w.State, i, free, least)
		if extra < 0 {
			extra = least + w.State.Below(most-least+1)
			w.State.Weight.Mul(float64(most - least + 1))
		}
		g.take = low + extra
		need, free = need-g.take, free-extra
	}
}
