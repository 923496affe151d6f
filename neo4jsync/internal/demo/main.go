// Demo plays pages of the docs for scripts/neo4j-demo: it runs their own Cypher and
// commands, in order, and shows what they give. Of a page with a tour it plays that.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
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
	block = regexp.MustCompile("(?s)```(cypher|bash|text)\r?\n(.*?)```")
)

func main() {
	log.SetFlags(0)
	if err := run(context.Background(), os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, pages []string) error {
	password := os.Getenv("NEO4J_PASSWORD")
	if len(pages) == 0 || !strings.HasPrefix(password, "scratch-") {
		return errors.New("this is a part of scripts/neo4j-demo: run that")
	}
	driver, err := neo4j.NewDriverWithContext(os.Getenv("NEO4J_URI"), neo4j.BasicAuth(os.Getenv("NEO4J_USERNAME"), password, ""))
	if err != nil {
		return err
	}
	defer driver.Close(ctx)
	for _, path := range pages {
		page, err := os.ReadFile(path)
		if err == nil {
			err = play(ctx, driver, cmp.Or(tour.FindString(string(page)), string(page)))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	return nil
}

// play runs the blocks marked cypher and bash. One marked text quotes what the
// step before it gives.
func play(ctx context.Context, driver neo4j.DriverWithContext, text string) (err error) {
	steps := block.FindAllStringSubmatch(text, -1)
	if len(steps) == 0 {
		return errors.New("there is nothing to play")
	}
	var given strings.Builder
	out := io.MultiWriter(os.Stdout, &given)
	for _, step := range steps {
		kind, body := step[1], step[2]
		if kind != "text" {
			given.Reset()
			fmt.Printf("\n%s\n", body)
		}
		switch kind {
		case "text":
			err = checkQuote(body, given.String())
		case "cypher":
			err = query(ctx, driver, body, out)
		default:
			shell := exec.CommandContext(ctx, "bash", "-ec", body)
			shell.Stdout, shell.Stderr = out, os.Stderr
			err = shell.Run()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkQuote returns nil if each line of a quote is in the output, spacing apart.
func checkQuote(quote, output string) error {
	squeeze := func(text string) string { return " " + strings.Join(strings.Fields(text), " ") + " " }
	for line := range strings.Lines(quote) {
		if line = strings.TrimSpace(line); line != "" && !strings.Contains(squeeze(output), squeeze(line)) {
			return fmt.Errorf("the page quotes a line that the step did not give: %s", line)
		}
	}
	return nil
}

func query(ctx context.Context, driver neo4j.DriverWithContext, cypher string, out io.Writer) error {
	result, err := neo4j.ExecuteQuery(ctx, driver, cypher, nil, neo4j.EagerResultTransformer)
	if err != nil {
		return err
	}
	if len(result.Records) == 0 {
		return errors.New("the query gave no rows")
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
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
