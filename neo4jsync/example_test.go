package neo4jsync_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// What jdmnull compare does with a URI as both its source and its destination.
func ExampleSource() {
	ctx := context.Background()
	db, err := neo4jsync.Connect(ctx, neo4jsync.Config{URI: os.Getenv("NEO4J_URI"), Password: os.Getenv("NEO4J_PASSWORD")})
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close(ctx)

	club := new(neo4jsync.Network)
	result, err := job.Compare(ctx, job.Job{
		Source:  neo4jsync.Source{DB: db, Selection: neo4jsync.Selection{Labels: []string{"Member"}, Key: "id"}, Origin: club},
		Store:   &neo4jsync.Store{DB: db, Origin: club},
		Sampler: sampler.Options{Seed: 1, Run: "friends"},
		Samples: 99,
	}, job.Measures{})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(result.Comparison.Results[0].Statistics[0].Verdict)
}

// Null models of a graph in the database, written beside it.
func ExampleDB_Write() {
	ctx := context.Background()
	db, err := neo4jsync.Connect(ctx, neo4jsync.Config{URI: os.Getenv("NEO4J_URI"), Password: os.Getenv("NEO4J_PASSWORD")})
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close(ctx)

	club, err := db.Read(ctx, neo4jsync.Selection{Labels: []string{"Member"}, Types: []string{"FRIEND"}, Key: "id"})
	if err != nil {
		log.Panic(err)
	}
	s, err := sampler.New(ctx, club.Graph, sampler.Options{Seed: 1})
	if err != nil {
		log.Panic(err)
	}
	run, err := db.Write(ctx, s, neo4jsync.WriteOptions{Run: "example", Samples: 100, Origin: club})
	if err != nil {
		log.Panic(err)
	}
	fmt.Printf("ESS %.0f\n", run.Summary().ESS)
}

// A stored run is an ensemble, so it can be compared without sampling again.
// This example brings its own driver.
func ExampleDB_Open() {
	ctx := context.Background()
	driver, err := neo4j.NewDriverWithContext(os.Getenv("NEO4J_URI"), neo4j.BasicAuth("neo4j", os.Getenv("NEO4J_PASSWORD"), ""))
	if err != nil {
		log.Fatal(err)
	}
	defer driver.Close(ctx)
	db := neo4jsync.New(driver, "")

	club, err := db.Read(ctx, neo4jsync.Selection{Labels: []string{"Member"}, Key: "id"})
	if err != nil {
		log.Panic(err)
	}
	run, err := db.Open(ctx, "example")
	if err != nil {
		log.Panic(err)
	}
	result, err := compare.Run(ctx, club.Graph, run, compare.Options{Samples: run.Info().Samples})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(result.Statistics[0].Name)
}

func ExampleSampleLabel() {
	fmt.Println(neo4jsync.SampleLabel("friends", 3))
	// Output: JDM_friends_3
}

func ExampleRedact() {
	fmt.Println(neo4jsync.Redact("neo4j+s://ada:p@ssword@localhost:7687"))
	// Output: neo4j+s://ada@localhost:7687
}
