package neo4jsync

import (
	"context"
	"maps"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Each transaction that sets a property on the user's nodes also creates a
//
//	(:JDMWritten {run, property, ids, keyProperties, keys, values})
//
// which lists them. So whenever the work ends, the run knows just what it put there.

// A holding is one property of one node of the user's.
type holding struct {
	id, property string
	value        float64
}

// findWritten divides the properties of the given names into those that a run
// wrote and all others. No names means all that it wrote.
//
// A property is the run's if it has the value that the run gave it. The node is
// known by element id or, where no node holds the value under that id, by key, as
// a database that is restored or copied has new ids.
func findWritten(t tx, run string, names []string) (own, others []holding, err error) {
	var (
		keyOf         = map[holding]string{}
		keyProperties = map[string]bool{}
		wanted        = slices.Clone(names)
	)
	err = t.each(matchWritten+"RETURN w.property, w.ids, w.keys, w.values, w.keyProperties", values{"run": run, "names": names}, func(row *neo4j.Record) error {
		name, _ := row.Values[0].(string)
		ids, keys := texts(row.Values[1]), texts(row.Values[2])
		numbers, _ := row.Values[3].([]any)
		for i := range min(len(ids), len(keys), len(numbers)) {
			value, _ := number(numbers[i])
			keyOf[holding{ids[i], name, value}] = keys[i]
		}
		for _, property := range texts(row.Values[4]) {
			keyProperties[property] = true
		}
		if !slices.Contains(wanted, name) {
			wanted = append(wanted, name)
		}
		return nil
	})
	if err != nil || len(wanted) == 0 {
		return nil, nil, err
	}
	unknown := map[holding][]string{} // with the keys that each may have
	err = t.each("MATCH (n) WHERE NOT "+ofRun("n")+` UNWIND $names AS name WITH n, name WHERE n[name] IS NOT NULL
		RETURN elementId(n), name, CASE WHEN n[name] IS :: FLOAT THEN n[name] END, [key IN $keyProperties | toStringOrNull(n[key])]`,
		values{"names": wanted, "keyProperties": slices.AppendSeq([]string{}, maps.Keys(keyProperties))}, func(row *neo4j.Record) error {
			value, isFloat := row.Values[2].(float64)
			h := holding{row.Values[0].(string), row.Values[1].(string), value}
			switch _, ok := keyOf[h]; {
			case !isFloat:
				others = append(others, h)
			case ok:
				own = append(own, h)
				delete(keyOf, h)
			default:
				unknown[h] = texts(row.Values[3])
			}
			return nil
		})
	lost := map[holding]bool{} // with the key in place of the id
	for h, key := range keyOf {
		lost[holding{key, h.property, h.value}] = true
	}
	for h, keys := range unknown {
		if slices.ContainsFunc(keys, func(key string) bool { return lost[holding{key, h.property, h.value}] }) {
			own = append(own, h)
		} else {
			others = append(others, h)
		}
	}
	return own, others, err
}

const matchWritten = "MATCH (w:JDMWritten {run: $run}) WHERE coalesce(size($names), 0) = 0 OR w.property IN $names "

// takeBack removes the properties of the given names that a run wrote, or all,
// and then its record of them.
func (db *DB) takeBack(ctx context.Context, run string, names []string, repeat func(context.Context, stage) error) error {
	var (
		own      []holding
		recorded bool
	)
	err := db.read(ctx, func(t tx) (err error) {
		if recorded, err = first[bool](t, "RETURN EXISTS { "+matchWritten+"}", values{"run": run, "names": names}); recorded {
			own, _, err = findWritten(t, run, names)
		}
		return err
	})
	if err != nil || !recorded {
		return err
	}
	for batch := range slices.Chunk(own, defaultBatch) {
		rows := make([][]any, len(batch))
		for i, h := range batch {
			rows[i] = []any{h.id, h.property, h.value}
		}
		err := repeat(ctx, func(t tx, _ string, size int) (Size, bool, error) {
			removed, err := first[int64](t, `UNWIND $rows AS row MATCH (n) WHERE elementId(n) = row[0]
				WITH n, row WHERE n[row[1]] = row[2] WITH n, row[1] AS name LIMIT $size REMOVE n[name] RETURN count(*)`, values{"rows": rows, "size": size})
			return Size{Properties: removed}, int(removed) == size, err
		})
		if err != nil {
			return err
		}
	}
	return repeat(ctx, func(t tx, run string, _ int) (Size, bool, error) {
		removed, err := remove(t, matchWritten+"WITH w LIMIT 10 DETACH DELETE w", values{"run": run, "names": names})
		return removed, removed.Nodes == 10, err
	})
}
