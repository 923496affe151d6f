package job_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

var karate = job.File{Path: "../testdata/karate.txt"}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// A run that was interrupted is resumed with the settings that it stored.
func ExampleSample_resume() {
	folder := runfolder.Folder{Path: must(os.MkdirTemp("", "run"))}
	defer os.RemoveAll(folder.Path)

	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	_, err := job.Sample(ctx, job.Job{
		Source: karate, Store: folder, Samples: 50, Sampler: sampler.Options{Seed: 7, Rounds: 12, Workers: 1},
		Watch: func(e job.Event) {
			if e.Text == "sampling" && e.Done == 10 {
				interrupt()
			}
		},
	})
	fmt.Println(err)

	result := must(job.Sample(context.Background(), job.Job{Source: karate, Store: folder, Existing: store.Resume, FreshSeed: true}))
	fmt.Println(result.Run, result.Summary.Samples, result.Plan.Method, result.Plan.Rounds)
	// Output:
	// context canceled
	// seed_7 50 chain 12
}

// Shards may run on different machines. Merged, they give what one job would.
func ExampleMerge() {
	ctx := context.Background()
	folder := runfolder.Folder{Path: must(os.MkdirTemp("", "run"))}
	defer os.RemoveAll(folder.Path)

	j := job.Job{Source: karate, Samples: 100, Sampler: sampler.Options{Seed: 1}}
	measures := job.Measures{Statistics: must(compare.Named("triangles"))}
	whole := must(job.Compare(ctx, j, measures)).Comparison.Results[0].Statistics[0]
	for i := range 3 {
		j.Store, j.Shard = folder, store.Shard{Index: i, Count: 3}
		must(job.Compare(ctx, j, measures))
	}
	merged := must(job.Merge(ctx, folder, "")).Comparison.Results[0].Statistics[0]
	fmt.Println(merged.Name, merged.Verdict, *merged.Mean == *whole.Mean)
	// Output: triangles higher true
}

// Two models show what degrees explain, and what their correlations add.
func ExampleCompare_twoModels() {
	result := must(job.Compare(context.Background(),
		job.Job{Source: karate, Samples: 400, Sampler: sampler.Options{Seed: 1}},
		job.Measures{Statistics: must(compare.Named("triangles")), Models: []sampler.Model{sampler.JDM, sampler.Degree}}))
	for _, r := range result.Comparison.Results {
		f := r.Statistics[0]
		fmt.Printf("%s: %v against %.0f, %s\n", r.Plan.Model, *f.Observed, *f.Mean, f.Verdict)
	}
	// Output:
	// degree: 45 against 39, consistent
	// jdm: 45 against 30, higher
}

// Any Gonum graph is a source.
func ExampleGonum() {
	wheel := simple.NewUndirectedGraph()
	for i := range 8 {
		wheel.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node((i + 1) % 8)})
		wheel.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(8)})
	}
	result := must(job.Compare(context.Background(),
		job.Job{Source: job.Gonum("wheel", wheel), Samples: 100, Sampler: sampler.Options{Seed: 1}},
		job.Measures{Statistics: must(compare.Named("triangles"))}))
	f := result.Comparison.Results[0].Statistics[0]
	fmt.Println(result.Plan.Edges, *f.Observed, *f.Mean >= 8)
	// Output: 16 8 true
}
