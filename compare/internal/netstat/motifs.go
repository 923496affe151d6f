package netstat

// memo holds the results that several statistics share, once one has asked.
type memo struct {
	motifs *[len(MotifNames)]float64
	paths  *weightedPaths
}

// MotifNames are the connected graphs on four nodes, in the order of [Graph.Motifs].
var MotifNames = [...]string{"path", "star", "square", "paw", "diamond", "clique"}

// Motifs returns the number of sets of four nodes that induce each connected graph.
func (m *Graph) Motifs() [len(MotifNames)]float64 {
	if m.memo.motifs == nil {
		m.memo.motifs = new(m.countMotifs())
	}
	return *m.memo.motifs
}

// countMotifs counts the copies of each pattern, induced or not, from degrees and
// triangles, and takes away those that lie inside denser patterns (Pinar,
// Seshadhri and Vishal 2017). Only the cliques are met one by one.
func (m *Graph) countMotifs() [len(MotifNames)]float64 {
	r := m.ranked()
	onEdge, cliques := m.trianglesAndCliques()
	var corners, paws, diamonds int64
	var stars float64 // a node of five million neighbours would overflow an int64
	for u := range int32(r.len()) {
		d := int64(r.degree(u))
		stars += float64(d*(d-1)/2) * float64(d-2) / 3
		for at := r.split[u]; at < r.start[u+1]; at++ {
			t := int64(onEdge[at])
			corners += t
			paws += t * (d + int64(r.degree(r.to[at])) - 4) // each paw twice
			diamonds += t * (t - 1) / 2
		}
	}
	diamonds -= 6 * cliques
	paws = paws/2 - 4*diamonds - 12*cliques
	squares := int64(m.FourCycles()) - diamonds - 3*cliques
	paths := m.threeSteps() - corners - 4*squares - 2*paws - 6*diamonds - 12*cliques
	stars -= float64(paws + 2*diamonds + 4*cliques)
	return [...]float64{float64(paths), stars, float64(squares), float64(paws), float64(diamonds), float64(cliques)}
}

// threeSteps returns the number of paths of three edges, plus three for each triangle.
func (m *Graph) threeSteps() (walks int64) {
	r := m.ranked()
	for u := range int32(r.len()) {
		for _, v := range r.higher(u) {
			walks += int64(r.degree(u)-1) * int64(r.degree(v)-1)
		}
	}
	return walks
}
