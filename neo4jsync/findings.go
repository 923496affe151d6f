package neo4jsync

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/table"
)

// findingLabels has that of each kind of finding.
var findingLabels = func() (labels []string) {
	for _, kind := range table.AsNamed(new(compare.Result).Tables()) {
		labels = append(labels, kind.Label)
	}
	return labels
}()

var matchFindings = "MATCH (n:" + strings.Join(findingLabels, "|") + " {run: $run}) "

// A finding is a node that holds one answer of a comparison.
type finding struct {
	label      string
	properties values
}

// findingsOf returns the findings in the JSON of a compare.Result; other JSON has
// none. Keys are strings, but for the integers given.
func findingsOf(run string, comparison json.RawMessage, integers map[string]int64) (all []finding) {
	var result compare.Result
	if json.Unmarshal(comparison, &result) != nil {
		return nil
	}
	for _, kind := range table.AsNamed(result.Tables()) {
		for _, t := range kind.Tables {
			if kind.Joint {
				all = append(all, finding{kind.Label, wholeProperties(run, t)})
				continue
			}
			for i := range t.Len {
				row := t.Row(i)
				if verdict := compare.Verdict(table.Find(row, table.Outcome).Text); !kind.Sifted || verdict == compare.Higher || verdict == compare.Lower {
					all = append(all, finding{kind.Label, cellProperties(run, row, integers)})
				}
			}
		}
	}
	return all
}

// wholeProperties are those of a table that is stored as one node.
func wholeProperties(run string, t table.Table[compare.About]) values {
	cells := slices.Clone(t.Whole)
	for i := range t.Len {
		cells = append(cells, slices.DeleteFunc(t.Row(i), func(c table.Cell) bool { return !c.List })...)
	}
	v, a := cellProperties(run, cells, nil), t.About
	maps.Copy(v, values{"statistic": a.Name, "type": a.Type, "description": a.Description, "status": string(a.Status), "reason": a.Reason, "warnings": a.Warnings})
	return withoutEmpty(v)
}

// cellProperties leaves out what is undefined or empty, but for a key.
func cellProperties(run string, cells []table.Cell, integers map[string]int64) values {
	v, lists := values{"run": run}, map[string][]table.Cell{}
	for _, c := range cells {
		switch key, isInteger := integers[c.Text]; {
		case c.Property == "":
		case c.List:
			lists[c.Property] = append(lists[c.Property], c)
		case c.Style == table.Node && isInteger:
			v[c.Property] = key
		case c.Style == table.Node || c.Text != "":
			v[c.Property] = c.Text
		case c.Style == table.Count && c.Number != nil:
			v[c.Property] = int64(*c.Number)
		case c.Number != nil:
			v[c.Property] = *c.Number
		}
	}
	for name, list := range lists {
		v[name] = listProperty(list, integers)
	}
	return v
}

// listProperty returns a list of one type, and without a null, as Neo4j requires. So an
// undefined number is NaN, and keys are integers only if all of them are.
func listProperty(cells []table.Cell, integers map[string]int64) any {
	var whole []int64
	var numbers []float64
	var texts []string
	for _, c := range cells {
		numbers, texts = append(numbers, *cmp.Or(c.Number, new(math.NaN()))), append(texts, c.Text)
		if key, ok := integers[c.Text]; ok && c.Style == table.Node {
			whole = append(whole, key)
		} else if c.Style == table.Count && c.Number != nil {
			whole = append(whole, int64(*c.Number))
		}
	}
	switch {
	case len(whole) == len(cells):
		return whole
	case cells[0].Style < table.Count:
		return texts
	}
	return numbers
}

// integersOf returns the keys that are integers, by node name.
func integersOf(keys []any) map[string]int64 {
	integers := map[string]int64{}
	for _, key := range keys {
		if n, ok := key.(int64); ok {
			name, _ := keyName(n)
			integers[name] = n
		}
	}
	return integers
}

func rowsOf(findings []finding, label string) []values {
	var rows []values
	for _, f := range findings {
		if f.label == label {
			rows = append(rows, f.properties)
		}
	}
	return rows
}

func createFindings(t tx, findings []finding) error {
	for _, label := range findingLabels {
		if rows := rowsOf(findings, label); len(rows) > 0 {
			if _, err := t.exec("UNWIND $rows AS row CREATE (n:"+label+") SET n = row", values{"rows": rows}); err != nil {
				return err
			}
		}
	}
	return nil
}

func dropFindings(t tx, run string, size int) (Size, bool, error) {
	removed, err := remove(t, matchFindings+"WITH n LIMIT $size DETACH DELETE n", values{"run": run, "size": size})
	return removed, removed.Nodes == int64(size), err
}

// dropStaleFindings removes the findings of a run that has no comparison: it has
// been given more samples, or an earlier run of its name left them.
func (r *Run) dropStaleFindings(ctx context.Context) error {
	stale := matchRun + "WHERE r.comparison IS NULL RETURN EXISTS { " + matchFindings + "}"
	params := values{"run": r.info.Name}
	if found, err := readFirst[bool](ctx, r.db, stale, params); !found {
		return err
	}
	return r.repeat(ctx, func(t tx, run string, size int) (Size, bool, error) {
		if found, err := first[bool](t, stale, params); !found { // now under the run's lock
			return Size{}, false, err
		}
		return dropFindings(t, run, size)
	})
}
