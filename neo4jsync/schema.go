package neo4jsync

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/jdmnull/jdmnull/notice"
)

var schema = []string{
	"CREATE CONSTRAINT jdmnull_run IF NOT EXISTS FOR (r:JDMRun) REQUIRE r.run IS UNIQUE",
	"CREATE CONSTRAINT jdmnull_sample IF NOT EXISTS FOR (s:JDMSample) REQUIRE (s.run, s.index) IS UNIQUE",
	"CREATE INDEX jdmnull_node IF NOT EXISTS FOR (n:JDMNode) ON (n.run, n.sample)",
}

// ensureSchema makes what is missing, so that a user who may not change the
// schema can write once someone else has made it.
func (db *DB) ensureSchema(ctx context.Context) error {
	const show = `SHOW INDEXES YIELD type, labelsOrTypes AS labels, properties, state, owningConstraint AS owner
		WHERE type = 'RANGE' AND (
			labels = ['JDMRun'] AND properties = ['run'] AND owner IS NOT NULL OR
			labels = ['JDMSample'] AND properties = ['run', 'index'] AND owner IS NOT NULL OR
			labels = ['JDMNode'] AND properties = ['run', 'sample'])
		RETURN state`
	for made := false; ; made = true {
		var states []string
		err := db.write(ctx, func(t tx) (err error) {
			states, err = column[string](t, show, nil)
			return err
		})
		switch {
		case err != nil:
			return err
		case len(states) < len(schema) && !made:
			err = db.makeSchema(ctx)
		case len(states) < len(schema) || slices.Contains(states, "FAILED"):
			return notice.Neo4j.Errorf("the indexes that runs need have failed, or others have taken their names: see SHOW INDEXES, and drop those named jdmnull_…")
		case slices.Contains(states, "POPULATING"):
			err = sleep(ctx, 50*time.Millisecond)
		default:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (db *DB) makeSchema(ctx context.Context) error {
	for _, statement := range schema {
		err := db.write(ctx, func(t tx) error {
			_, err := t.exec(statement, nil)
			return err
		})
		if err != nil {
			return fmt.Errorf("cannot run %s: %w", statement, err)
		}
	}
	return nil
}
