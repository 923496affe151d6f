// Demo plays the tour of docs/neo4j.md for scripts/neo4j-demo: it runs the page's
// own Cypher and commands, in order, and shows what they give.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"text/tabwriter"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

var (
	tour  = regexp.MustCompile(`(?s)\n## A tour\r?\n(.*?)\n## `)
	block = regexp.MustCompile("(?s)```(cypher|bash)\r?\n(.*?)```")
)

func main() {
	log.SetFlags(0)
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string) error {
	password := os.Getenv("NEO4J_PASSWORD")
	if len(args) != 1 || !strings.HasPrefix(password, "scratch-") {
		return errors.New("this is a part of scripts/neo4j-demo: run that")
	}
	page, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	steps := block.FindAllStringSubmatch(tour.FindString(string(page)), -1)
	if len(steps) == 0 {
		return fmt.Errorf("%s has no tour", args[0])
	}
	driver, err := neo4j.NewDriverWithContext(os.Getenv("NEO4J_URI"), neo4j.BasicAuth(os.Getenv("NEO4J_USERNAME"), password, ""))
	if err != nil {
		return err
	}
	defer driver.Close(ctx)
	for _, step := range steps {
		fmt.Printf("\n%s\n", step[2])
		if step[1] == "cypher" {
			err = query(ctx, driver, step[2])
		} else {
			shell := exec.CommandContext(ctx, "bash", "-ec", step[2])
			shell.Stdout, shell.Stderr = os.Stdout, os.Stderr
			err = shell.Run()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func query(ctx context.Context, driver neo4j.DriverWithContext, cypher string) error {
	result, err := neo4j.ExecuteQuery(ctx, driver, cypher, nil, neo4j.EagerResultTransformer)
	if err != nil {
		return err
	}
	if len(result.Records) == 0 {
		return errors.New("the query gave no rows")
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\t"+strings.Join(result.Keys, "\t"))
	for _, record := range result.Records {
		for _, value := range record.Values {
			if number, ok := value.(float64); ok {
				value = fmt.Sprintf("%.3g", number)
			}
			fmt.Fprint(table, "\t", value)
		}
		fmt.Fprintln(table)
	}
	return table.Flush()
}
