// Demo runs the Cypher of scripts/neo4j-demo, as the scratch server has no
// cypher-shell.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/graphio"
)

const loadQuery = `UNWIND $edges AS edge
MERGE (a:Member {id: edge[0]})
MERGE (b:Member {id: edge[1]})
MERGE (a)-[:FRIEND]->(b)`

const compareQuery = `MATCH (s:JDMSample {run: $run})
WITH s.weight AS w, COUNT {
  MATCH (a:JDMNode {run: s.run, sample: s.index})-[:JDM_LINK]-(b)-[:JDM_LINK]-(c)-[:JDM_LINK]-(a)
} / 6 AS x
WITH sum(w * x) AS mean, sum(w * x * x) AS squares
RETURN COUNT { (a:Member)-[:FRIEND]-(b)-[:FRIEND]-(c)-[:FRIEND]-(a) } / 6 AS observed,
  mean, sqrt(squares - mean * mean) AS sd`

func main() {
	log.SetFlags(0)
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	steps := map[string]func(context.Context, neo4j.DriverWithContext, string) error{"load": load, "compare": compare}
	password := os.Getenv("NEO4J_PASSWORD")
	if len(args) != 2 || steps[args[0]] == nil || !strings.HasPrefix(password, "scratch-") {
		return errors.New("this is a part of scripts/neo4j-demo: run that")
	}
	driver, err := neo4j.NewDriverWithContext(os.Getenv("NEO4J_URI"), neo4j.BasicAuth(os.Getenv("NEO4J_USERNAME"), password, ""))
	if err != nil {
		return err
	}
	defer driver.Close(ctx)
	return steps[args[0]](ctx, driver, args[1])
}

func load(ctx context.Context, driver neo4j.DriverWithContext, path string) error {
	file, err := graphio.ReadFile(ctx, path, graphio.ReadOptions{})
	if err != nil {
		return err
	}
	var edges [][]int64
	nodes := file.Graph.NodeSet()
	for p := range file.Graph.Pairs() {
		edges = append(edges, []int64{nodes.ID(int(p.U)), nodes.ID(int(p.V))})
	}
	if _, err := neo4j.ExecuteQuery(ctx, driver, loadQuery, map[string]any{"edges": edges}, neo4j.EagerResultTransformer); err != nil {
		return err
	}
	fmt.Printf("Loaded %s as (:Member)-[:FRIEND]->(:Member).\n\n", path)
	return nil
}

func compare(ctx context.Context, driver neo4j.DriverWithContext, run string) error {
	result, err := neo4j.ExecuteQuery(ctx, driver, compareQuery, map[string]any{"run": run}, neo4j.EagerResultTransformer)
	if err != nil {
		return err
	}
	row := result.Records[0].Values
	fmt.Printf("\n%s\n\nTriangles: %d observed, against %.1f (sd %.1f) in graphs with the same joint degree matrix.\n", compareQuery, row[0], row[1], row[2])
	return nil
}
