package ends

import "slices"

// lists are numbered lists in one array. The zero value has none.
type lists struct {
	start, items []int32
}

// group lists, for each value from 0 to the largest, the indices that have it. There must be one.
func group(values []int32) lists { return groupBelow(int(slices.Max(values))+1, values) }

// groupBelow is group for each value below n.
func groupBelow(n int, values []int32) lists {
	start := make([]int32, n+2)
	for _, v := range values {
		start[v+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	items := make([]int32, len(values))
	for i, v := range values {
		items[start[v+1]] = int32(i)
		start[v+1]++
	}
	return lists{start[:len(start)-1], items}
}

func (l *lists) len() int { return max(len(l.start)-1, 0) }

func (l *lists) at(i int32) []int32 { return l.items[l.start[i]:l.start[i+1]] }

func (l *lists) add(items []int32) {
	if len(l.start) == 0 {
		l.start = append(l.start, 0)
	}
	l.items = append(l.items, items...)
	l.start = append(l.start, int32(len(l.items)))
}

func identity(n int) []int32 {
	values := make([]int32, n)
	for i := range values {
		values[i] = int32(i)
	}
	return values
}

// A forest is a union-find structure. A root holds minus the size of its set.
type forest []int32

func newForest(n int) forest { return slices.Repeat(forest{-1}, n) }

func (f forest) find(u int32) int32 {
	for f[u] >= 0 {
		u = f[u]
	}
	return u
}

func (f forest) size(root int32) int { return int(-f[root]) }

// join reports false if u and v are in one set already.
func (f forest) join(u, v int32) bool {
	if u, v = f.find(u), f.find(v); u == v {
		return false
	}
	if f.size(u) < f.size(v) {
		u, v = v, u
	}
	f[u], f[v] = f[u]+f[v], u
	return true
}
