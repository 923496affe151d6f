package neo4jsync_test

import (
	"fmt"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/sampler"
)

// Only Enterprise has privileges, and only Aura limits, so these start from the
// words in which those refuse.

func TestAMissingPrivilegeIsNamed(t *testing.T) {
	server, db := shared(t)
	run := must(db.Write(t.Context(), newSampler(t, goldenGraph(t), sampler.Options{}), options{Run: server.RunName(t, ""), Samples: 1}))(t)
	for action, want := range map[string]string{
		"Creating new node label":               "CREATE NEW NODE LABEL",
		"Create relationship with type 'A'":     "CREATE (a part of WRITE)",
		"Set property for property 'set label'": "SET PROPERTY",
		"Delete node with labels 'JDMNode'":     "DELETE",
		"Show indexes":                          "SHOW INDEX",
		"Schema operation 'create_constraint'":  "CREATE CONSTRAINT,",
	} {
		refusal := &neo4j.Neo4jError{Code: "Neo.ClientError.Security.Forbidden", Msg: action + " on database 'neo4j' is not allowed for user 'ann' with roles [reader]."}
		fails(t, run.Explain(t.Context(), refusal), "lacks the privilege "+want, "'ann'")
	}
}

func TestAFullDatabaseSaysHowManySamplesFit(t *testing.T) {
	server, db := shared(t)
	// Samples so large that what other tests store meanwhile cannot change the answer.
	name := loadGolden(t, server)
	server.Query(t, `MATCH (r:JDMRun {run: $run}) SET r.plan = replace(replace(r.plan, '"nodes":7', '"nodes":9999999'), '"edges":7', '"edges":30000000')`, "run", name)
	run := must(db.Open(t.Context(), name))(t)
	full := func(limit int, what string) error {
		return run.Explain(t.Context(), &neo4j.Neo4jError{
			Code: "Neo.ClientError.Transaction.TransactionHookFailed", Msg: fmt.Sprintf("You have exceeded the logical size limit of %d %s in your database", limit, what),
		})
	}
	fails(t, full(75_000_000, "nodes"), "allows 75,000,000 nodes", "WriteOptions.Samples=7,")
	fails(t, full(75_000_000, "relationships"), "WriteOptions.Samples=2,")
	fails(t, full(400_000, "relationships"), "not one sample fits")
}
