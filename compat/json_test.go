package compat

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const releasedStatistics = "triangles,transitivity,clustering,four-cycles,assortativity,components,giant-component," +
	"degeneracy,mean-distance,diameter,modularity,spectral-radius,clustering-by-degree,neighbour-degree,rich-club"

func TestJSONKeepsItsFieldsAndValues(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		const guided = " --seed 1 -n 8 --method guided"
		for _, line := range []string{
			"extract karate.txt --format json",
			"extract davis.gml --keep side --in-format gml --format json",
			"extract lesmis.csv --in-format csv --delimiter comma --header yes --comments no --source-column 2 --target-column source --encoding utf-8 --format json",
			"sample florentine.txt --in-format edgelist --out -" + guided,
			"sample lesmis.csv --edge-weight weight --decimal point --out -" + guided,
			"sample arcs.csv --model degree --directed --out -" + guided,
			"sample --jdm matrix.json --out -" + guided,
			"compare florentine.txt --format json" + guided,
			"compare karate.txt --attributes karate-clubs.csv --homophily club --nodes betweenness,pagerank,closeness,clustering --format json --stats " + releasedStatistics + guided,
			"compare karate.txt --model degree,jdm --stats triangles,assortativity --format json" + guided,
			"compare arcs.csv --model degree --directed --edge-weight amount --stats reciprocity,triad-census --format json" + guided,
			"compare lesmis.csv --edge-weight weight --stats weighted-clustering --format json" + guided,
		} {
			t.Run(line, func(t *testing.T) { keepsValues(t, current.run(t, line), release.run(t, line)) })
		}
	})
}

// These name their rounds, as the defaults may change.
func TestJSONOfTheSecondReleaseKeepsItsFieldsAndValues(t *testing.T) {
	t.Parallel()
	const chain = " --seed 1 -n 20 --rounds 12"
	for _, line := range []string{
		"extract ties.csv --directed --format json",
		"extract ties.csv --mutual --edge-type kind --format json",
		"sample ties.csv --together --edge-type kind --directed --out -" + chain,
		"sample lesmis.csv --edge-weight weight --strengths --connected --out -" + chain,
		"compare karate.txt --attributes karate-clubs.csv --groups club --pairs --nodes pagerank --format json" + chain,
		"compare davis.gml --keep side --model degree,jdm --format json" + chain,
		"compare ties.csv --mutual --edge-type kind --edge-weight hours --format json" + chain,
		"compare lesmis.csv --edge-weight weight --min-weight 2 --giant --model edges --format json" + chain,
	} {
		t.Run(line, func(t *testing.T) { keepsValues(t, current.run(t, line), second.run(t, line)) })
	}
}

// A new run of the chain is free to make other moves.
func TestJSONOfTheChainKeepsItsFields(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		for _, line := range []string{"sample karate.txt --out -", "compare karate.txt --stats triangles --format json"} {
			line += " --seed 1 -n 8 --method chain"
			keeps(t, current.run(t, line), release.run(t, line), false)
		}
	})
}

func keepsValues(t *testing.T, got, want string) {
	t.Helper()
	keeps(t, got, want, true)
}

// keeps fails the test unless each document in got has all the fields of its
// fellow in want, with the same types and, if asked, the same values.
func keeps(t *testing.T, got, want string, values bool) {
	t.Helper()
	c := comparer{values: values}
	gots, wants := documents(t, got), documents(t, want)
	if len(gots) != len(wants) {
		t.Fatalf("there are %d JSON documents, and the release has %d", len(gots), len(wants))
	}
	for i := range wants {
		c.compare("", gots[i], wants[i])
	}
	if len(c.faults) > 0 {
		t.Fatalf("%d differences from the release's JSON:\n%s", len(c.faults), strings.Join(c.faults[:min(len(c.faults), 10)], "\n"))
	}
}

func documents(t *testing.T, text string) (all []any) {
	t.Helper()
	for decoder := json.NewDecoder(strings.NewReader(text)); len(all) == 0 || decoder.More(); {
		var document any
		must(t, decoder.Decode(&document))
		all = append(all, document)
	}
	return all
}

// prose names the fields whose wording, or judgement, may improve.
var prose = []string{"command", "created", "description", "explained", "reading", "reason", "verdict", "version", "warnings"}

type comparer struct {
	values bool
	// widened is true among more statistics than the release had, which Holm's correction counts.
	widened bool
	faults  []string
}

func (c *comparer) fault(path string, got, want any) {
	c.faults = append(c.faults, fmt.Sprintf("%s is %.80s, and was %.80s", path, fmt.Sprint(got), fmt.Sprint(want)))
}

func (c *comparer) compare(path string, got, want any) {
	if reflect.TypeOf(got) != reflect.TypeOf(want) {
		c.fault(path, got, want)
		return
	}
	switch want := want.(type) {
	case map[string]any:
		c.object(path, got.(map[string]any), want)
	case []any:
		c.list(path, got.([]any), want)
	case float64:
		if c.values && math.Abs(got.(float64)-want) > 1e-12*max(1, math.Abs(want)) {
			c.fault(path, got, want)
		}
	default:
		if c.values && got != want {
			c.fault(path, got, want)
		}
	}
}

func (c *comparer) object(path string, got, want map[string]any) {
	for _, key := range slices.Sorted(maps.Keys(want)) {
		value, ok := got[key]
		switch {
		case key == "warnings" && path != "" && !ok: // there only if there are any
		case !ok:
			c.fault(path+"."+key, "missing", want[key])
		default:
			values := c.values
			c.values = values && !slices.Contains(prose, key) && (key != "p_adjusted" || !c.widened)
			c.compare(path+"."+key, value, want[key])
			c.values = values
		}
	}
}

// list pairs items by name if they have names, and otherwise by place.
func (c *comparer) list(path string, got, want []any) {
	if len(want) > 0 && nameOf(want[0]) != nil {
		defer func(was bool) { c.widened = was }(c.widened)
		c.widened = len(got) > len(want)
		for _, item := range want {
			var fellow any = "missing"
			if i := slices.IndexFunc(got, func(g any) bool { return nameOf(g) == nameOf(item) }); i >= 0 {
				fellow = got[i]
			}
			c.compare(fmt.Sprintf("%s[%v]", path, nameOf(item)), fellow, item)
		}
		return
	}
	if c.values && len(got) != len(want) {
		c.fault("the length of "+path, len(got), len(want))
	}
	for i := range min(len(got), len(want)) {
		c.compare(fmt.Sprintf("%s[%d]", path, i), got[i], want[i])
	}
}

func nameOf(item any) any {
	object, _ := item.(map[string]any)
	return object["name"]
}
