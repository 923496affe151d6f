package page

import (
	"math"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

func TestAProfileHasLengthOneAndNoUnjoinedTriads(t *testing.T) {
	r := new(compare.Result)
	for name, z := range map[string]*float64{"triad-003": new(99.0), "triad-030T": new(3.0), "triad-300": new(-4.0), "triad-210": nil, "motif-paw": new(1.0)} {
		r.Statistics = append(r.Statistics, compare.Finding{About: compare.About{Name: name}, Z: z})
	}
	figures := profiles(render.Comparison{Results: []*compare.Result{r}})
	if len(figures) != 1 || figures[0].Title != "Triads" {
		t.Fatalf("got %d figures", len(figures))
	}
	for label, want := range map[string]bool{">030T<": true, ">210<": true, ">003<": false} {
		if strings.Contains(string(figures[0].Plot), label) != want {
			t.Errorf("want the label %s: %v", label, want)
		}
	}
	r.Statistics = []compare.Finding{{Z: new(3.0)}, {}, {Z: new(-4.0)}}
	if p, ok := newProfile(r, []int{0, 1, 2}); !ok || math.Abs(*p.values[0]-0.6) > 1e-15 || p.values[1] != nil || math.Abs(*p.values[2]+0.8) > 1e-15 {
		t.Errorf("got %v", p.values)
	}
}
