package neo4jsync

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// PropertyNames returns the properties that [Run.WriteProperties] sets for the
// named per-node statistics, or an error if it could not.
func PropertyNames(prefix string, statistics []string) ([]string, error) {
	if len(statistics) == 0 {
		return nil, notice.BadOption.Errorf("there are no per-node statistics to write as properties: ask for some with compare.PerNode")
	}
	if err := checkName("property prefix", prefix); err != nil {
		return nil, err
	}
	var names []string
	for _, statistic := range statistics {
		names = append(names, prefix+"_"+statistic+"_z", prefix+"_"+statistic+"_fdr")
	}
	return names, nil
}

// CheckProperties changes nothing. It returns the error that [Run.WriteProperties]
// would give for the named run and per-node statistics, so that it can come before
// the samples are drawn. The run need not be there.
func (db *DB) CheckProperties(ctx context.Context, run string, origin *Network, prefix string, statistics []string) error {
	names, err := PropertyNames(prefix, statistics)
	switch {
	case err != nil:
		return err
	case origin == nil || origin.names == nil:
		return notice.BadOption.Errorf("properties are written on the nodes that the graph was read from, and it was not read from Neo4j")
	case origin.named:
		return notice.BadOption.Errorf("the query returns names, so there are no nodes to write properties on: return the nodes themselves")
	case origin.stored:
		return notice.BadOption.Errorf("the graph is a stored sample, and properties are written only on nodes of your own")
	}
	return db.read(ctx, func(t tx) error {
		selected := make(map[string]foundNode, len(origin.nodes))
		for batch := range slices.Chunk(origin.nodes, defaultBatch) {
			found, err := first[int64](t, matchOriginals+"RETURN count(n)", origin.identify(batch))
			if err != nil {
				return err
			}
			if int(found) < len(batch) {
				return notice.Neo4j.Errorf("the selected nodes are not all in the run's database, or have changed since they were read: keep the run in the database that holds the graph")
			}
			for _, node := range batch {
				selected[node.id] = node
			}
		}
		_, others, err := findWritten(t, run, names)
		for _, other := range others {
			if node, ok := selected[other.id]; ok {
				return notice.RunExists.Errorf("the node %s has a property %q that the run %q did not write, and it is not overwritten: choose another prefix, or drop the run that wrote it",
					show(node.key), other.property, run)
			}
		}
		return err
	})
}

// matchOriginals finds nodes n by element id, each with its place i. An id is
// promised only within one transaction, so the node's key is checked.
const matchOriginals = `UNWIND range(0, size($ids) - 1) AS i MATCH (n) WHERE elementId(n) = $ids[i]
	WITH i, n WHERE $keyProperties = [] OR $keys[i] IN [name IN $keyProperties | toStringOrNull(n[name])] `

// identify returns the parameters of matchOriginals.
func (n *Network) identify(nodes []foundNode) values {
	ids, keys, properties := make([]string, len(nodes)), make([]string, len(nodes)), []string{}
	for i, node := range nodes {
		ids[i], keys[i] = node.id, node.ownKey
	}
	for _, rule := range n.rules {
		properties = append(properties, rule.property)
	}
	return values{"ids": ids, "keys": keys, "keyProperties": properties}
}

// WriteProperties puts each node's z and false discovery rate, where it has them,
// on the user's own node, as PREFIX_statistic_z and PREFIX_statistic_fdr. It
// returns how many properties it set. The origin is the observed graph as it was
// read from this database, and the result its comparison with this run.
//
// It replaces what this run wrote under those names before, and refuses to
// overwrite anything else. [DB.Drop] takes the properties away, but for those
// whose values have been changed since.
func (r *Run) WriteProperties(ctx context.Context, origin *Network, prefix string, result *compare.Result) (int, error) {
	if err := r.info.Plan.Match(result.Plan); err != nil {
		return 0, fmt.Errorf("the result is not of the run %q, as %w", r.info.Name, err)
	}
	var statistics []string
	for _, table := range result.Nodes {
		statistics = append(statistics, table.Name)
	}
	if err := r.db.CheckProperties(ctx, r.info.Name, origin, prefix, statistics); err != nil {
		return 0, err
	}
	names, _ := PropertyNames(prefix, statistics)
	if err := r.db.takeBack(ctx, r.info.Name, names, r.repeat); err != nil {
		return 0, err
	}
	written := 0
	for i, name := range names {
		var (
			nodes   []foundNode
			numbers []float64
		)
		for _, f := range result.Nodes[i/2].Nodes {
			at, ok := origin.names.Index(f.Name)
			if !ok {
				return written, errOtherOrigin
			}
			if value := []*float64{f.Z, f.FDR}[i%2]; value != nil {
				nodes, numbers = append(nodes, origin.nodes[at]), append(numbers, *value)
			}
		}
		if err := r.repeat(ctx, setProperty(origin, name, nodes, numbers)); err != nil {
			return written, err
		}
		written += len(nodes)
	}
	return written, nil
}

// setProperty goes on from where the run's record ends. It raises the run's
// format version, so that a release which would leave the properties cannot drop it.
func setProperty(origin *Network, name string, nodes []foundNode, numbers []float64) stage {
	return func(t tx, run string, size int) (Size, bool, error) {
		done, err := first[int64](t, "MATCH (w:JDMWritten {run: $run, property: $name}) RETURN sum(size(w.ids))", values{"run": run, "name": name})
		lo, hi := int(done), min(int(done)+size, len(nodes))
		if err != nil || lo >= hi {
			return Size{}, false, err
		}
		params := origin.identify(nodes[lo:hi])
		maps.Copy(params, values{"run": run, "name": name, "values": numbers[lo:hi], "version": LatestFormatVersion})
		set, err := first[int64](t, matchOriginals+`WITH i, n WHERE n[$name] IS NULL SET n[$name] = $values[i] WITH count(n) AS count
			CREATE (:JDMWritten {run: $run, property: $name, ids: $ids, keyProperties: $keyProperties, keys: $keys, values: $values})
			WITH count `+matchRun+"SET r.formatVersion = $version RETURN count", params)
		if err == nil && int(set) != hi-lo {
			err = notice.Neo4j.Errorf("%s went, or got a property %q, while it was being written: try again when nothing else writes to them", words.Count(hi-lo-int(set), "node"), name)
		}
		return Size{}, hi < len(nodes), err
	}
}
