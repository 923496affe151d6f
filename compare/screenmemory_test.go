package compare_test

import (
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// The estimate is set against the cells that the samples really fill, at the 200
// bytes that one was measured to take.
func TestTallyMemory(t *testing.T) {
	g := load("lesmis.csv")
	s := must(sampler.New(t.Context(), g, degreeChain))
	graphs, _ := drawn(t, s, 20)
	cells := map[[3]int]bool{}
	for _, h := range append(graphs, g) {
		for u := range h.NumNodes() {
			for v := range u {
				if a, b, shared := h.Out().Degree(u), h.Out().Degree(v), int(sharedBy(h, u, v)); shared > 0 {
					cells[[3]int{min(a, b), max(a, b), shared}] = true
				}
			}
		}
	}
	once, perWorker, err := compare.TallyMemory(t.Context(), g, s, compare.Options{Samples: 20, Statistics: append(named("triangles"), allPairs)})
	if want := int64(200 * len(cells)); err != nil || once < want*2/3 || once > want*3/2 || perWorker <= 0 || perWorker >= once {
		t.Errorf("got %d and %d bytes and the error %v, want about %d and less", once, perWorker, err, want)
	}
	if once, perWorker, err := compare.TallyMemory(t.Context(), g, s, compare.Options{}); once != 0 || perWorker != 0 || err != nil {
		t.Errorf("the defaults take %d and %d bytes, with the error %v", once, perWorker, err)
	}
}
