package neo4jsync

import (
	"context"
	"encoding/json"
	"maps"
	"math"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
)

var matchFindings = "MATCH (n:" + strings.Join(findingLabels, "|") + " {run: $run}) "

// A finding is a node that holds one answer of a comparison.
type finding struct {
	label      string
	properties values
}

// findingsOf returns the findings in the JSON of a compare.Result; other JSON has
// none. Keys are strings, but for the integers given.
func findingsOf(run string, comparison json.RawMessage, integers map[string]int64) []finding {
	var result compare.Result
	if json.Unmarshal(comparison, &result) != nil {
		return nil
	}
	var all []finding
	add := func(label string, parts ...values) {
		properties := values{"run": run}
		for _, part := range parts {
			maps.Copy(properties, defined(part))
		}
		all = append(all, finding{label, properties})
	}
	key := func(name string) any {
		if n, ok := integers[name]; ok {
			return n
		}
		return name
	}
	for _, f := range result.Statistics {
		add(findingLabel, aboutProperties(f.About), values{
			"observed": f.Observed, "mean": f.Mean, "sd": f.SD, "se": f.SE, "low": f.Low, "high": f.High, "ratio": f.Ratio,
			"z": f.Z, "p": f.P, "pJoint": f.PJoint, "pAdjusted": f.PAdjusted, "verdict": string(f.Verdict),
		})
		if f.Interval != nil {
			all[len(all)-1].properties["interval"] = []float64{f.Interval.Low, f.Interval.High}
		}
	}
	for _, c := range result.Curves {
		add(curveFindingLabel, aboutProperties(c.About), pointProperties(c.Points), values{"p": c.P, "pJoint": c.PJoint, "verdict": string(c.Verdict)})
	}
	for _, table := range result.Nodes {
		for _, n := range table.Nodes {
			if standsOut(n.Verdict) {
				add(nodeFindingLabel, values{
					"statistic": table.Name, "degree": int64(n.Degree), "observed": n.Observed, "mean": n.Mean, "sd": n.SD,
					"z": n.Z, "p": n.P, "fdr": n.FDR, "verdict": string(n.Verdict),
				})
				all[len(all)-1].properties["key"] = key(n.Name) // which may be empty
			}
		}
	}
	for _, p := range result.Pairs {
		if standsOut(p.Verdict) {
			add(pairFindingLabel, values{"observed": float64(p.Observed), "mean": p.Mean, "sd": p.SD, "z": p.Z, "fdr": p.FDR, "verdict": string(p.Verdict)})
			maps.Copy(all[len(all)-1].properties, values{"a": key(p.A), "b": key(p.B)})
		}
	}
	for _, g := range result.Groups {
		if result.AboutGroups != nil {
			add(groupFindingLabel, values{
				"attribute": result.AboutGroups.Attribute, "a": g.A, "b": g.B,
				"observed": float64(g.Observed), "mean": g.Mean, "sd": g.SD, "z": g.Z, "fdr": g.FDR, "verdict": string(g.Verdict),
			})
		}
	}
	return all
}

func standsOut(v compare.Verdict) bool { return v == compare.Higher || v == compare.Lower }

func aboutProperties(a compare.About) values {
	return values{"statistic": a.Name, "type": a.Type, "description": a.Description, "status": string(a.Status), "reason": a.Reason, "warnings": a.Warnings}
}

// pointProperties has a list for each column. A list can hold no null, so an
// undefined number is NaN.
func pointProperties(points []compare.Point) values {
	if len(points) == 0 {
		return nil
	}
	var degrees []int64
	columns := map[string][]float64{}
	for _, p := range points {
		degrees = append(degrees, int64(p.Degree))
		for name, value := range map[string]*float64{"observed": p.Observed, "mean": p.Mean, "bandLow": p.BandLow, "bandHigh": p.BandHigh, "ratio": p.Ratio} {
			if value == nil {
				value = new(math.NaN())
			}
			columns[name] = append(columns[name], *value)
		}
	}
	v := values{"degrees": degrees}
	for name, column := range columns {
		v[name] = column
	}
	return v
}

// defined leaves out what is undefined or empty.
func defined(v values) values {
	for name, value := range v {
		if number, ok := value.(*float64); ok && number == nil {
			delete(v, name)
		} else if ok {
			v[name] = *number
		}
	}
	return withoutEmpty(v)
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
