package page

import (
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/report/internal/render"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestOnlyWarningsThatBearOnVerdictsAreAtTheTop(t *testing.T) {
	karate, err := os.ReadFile("../../testdata/karate.txt")
	if err != nil {
		t.Fatal(err)
	}
	read, err := graphio.Read(t.Context(), strings.NewReader(string(karate)), "karate.txt", graphio.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for samples, doubtful := range map[int]bool{25: true, 59: false, 1000: false} {
		r, err := compare.Graph(t.Context(), read.Graph, sampler.Options{Seed: 1}, compare.Options{Samples: samples})
		if err != nil {
			t.Fatal(err)
		}
		p := newPage(render.Comparison{Results: []*compare.Result{r}})
		if len(render.Warnings(r)) == 0 || strings.Contains(p.Readings[0], "warnings") != doubtful || (len(p.Warnings) > 0) != doubtful {
			t.Errorf("%d samples: %q under %q, of %q", samples, p.Warnings, p.Readings, render.Warnings(r))
		}
	}
}
