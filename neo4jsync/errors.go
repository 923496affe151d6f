package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// code returns the server's status code for an error, if it has one.
func code(err error) string {
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return e.Code
	}
	return ""
}

func isOutOfMemory(err error) bool {
	return strings.HasSuffix(code(err), "OutOfMemoryError") || strings.HasSuffix(code(err), "TransactionMemoryLimit")
}

// A plainError has a message of ours, and the driver's error behind it.
type plainError struct {
	message string
	cause   error
}

func (e *plainError) Error() string { return e.message }
func (e *plainError) Unwrap() error { return e.cause }

func plain(code notice.Code, message string, cause error) error {
	return code.Errorf("%w", &plainError{message, cause})
}

const queryWrites = "the query would change the database, and is run read-only: take out its writes"

func inPlainWords(err error) error {
	e, ok := errors.AsType[*neo4j.Neo4jError](err)
	if _, done := errors.AsType[*plainError](err); done || !ok {
		return err
	}
	says := fmt.Sprintf("Neo4j says: %s (%s)", strings.TrimSpace(e.Msg), e.Code)
	switch e.Code {
	case "Neo.ClientError.Statement.AccessMode":
		says = queryWrites
	case "Neo.ClientError.Security.Forbidden":
		if privilege := missingPrivilege(e.Msg); privilege != "" {
			says = fmt.Sprintf("the user lacks the privilege %s, which an administrator can grant; %s", privilege, says)
		}
	case "Neo.ClientError.General.ForbiddenOnReadOnlyDatabase", "Neo.ClientError.General.WriteOnReadOnlyAccessDatabase":
		says = "the database is read-only: keep the run in another database, or in a folder; " + says
	}
	if limit, what := sizeLimit(err); limit > 0 {
		says = fmt.Sprintf("the database is full, as its tier allows %s", words.Count(limit, what))
	}
	return plain(notice.Neo4j, says, err)
}

// privileges pairs the words with which the server begins to refuse an action with the
// privilege that allows it. The first that matches counts.
var privileges = [][2]string{
	{"creating new node label", "CREATE NEW NODE LABEL (a part of NAME MANAGEMENT)"},
	{"creating new property name", "CREATE NEW PROPERTY NAME (a part of NAME MANAGEMENT)"},
	{"creating new relationship type", "CREATE NEW RELATIONSHIP TYPE (a part of NAME MANAGEMENT)"},
	{"create node", "CREATE (a part of WRITE)"},
	{"create relationship", "CREATE (a part of WRITE)"},
	{"delete node", "DELETE (a part of WRITE)"},
	{"delete relationship", "DELETE (a part of WRITE)"},
	{"set label", "SET LABEL (a part of WRITE)"},
	{"set property", "SET PROPERTY (a part of WRITE)"},
	{"write operations", "WRITE"},
	{"show indexes", "SHOW INDEX"},
	{"schema operation 'create_index", "CREATE INDEX"},
	{"schema operation 'create_constraint", "CREATE CONSTRAINT"},
	{"schema operation", "CREATE INDEX and CREATE CONSTRAINT"},
	{"executing procedure", "EXECUTE PROCEDURE"},
	{"executing a user defined", "EXECUTE FUNCTION"},
	{"access on database", "ACCESS"},
	{"database access", "ACCESS"},
}

func missingPrivilege(message string) string {
	for _, p := range privileges {
		if strings.HasPrefix(strings.ToLower(message), p[0]) {
			return p[1]
		}
	}
	return ""
}

// The limits of AuraDB Free.
const freeNodes, freeRelationships = 200_000, 400_000

var overLimit = regexp.MustCompile(`logical size limit of (\d+) (node|relationship)s`)

// sizeLimit returns the limit of Aura's that an error tells of, or 0.
func sizeLimit(err error) (limit int64, what string) {
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		if m := overLimit.FindStringSubmatch(e.Msg); m != nil {
			limit, _ = strconv.ParseInt(m[1], 10, 64)
			return limit, m[2]
		}
	}
	return 0, ""
}

// withRoom adds to the error of a full database how many samples would fit
// beside all else that it holds.
func (r *Run) withRoom(ctx context.Context, full error) error {
	limit, what := sizeLimit(full)
	if limit == 0 {
		return full
	}
	limits := map[string]int64{what: limit}
	if limits["node"] == freeNodes || limits["relationship"] == freeRelationships {
		limits["node"], limits["relationship"] = freeNodes, freeRelationships
	}
	const copies = "(n:JDMNode WHERE n.run = $run AND n.sample >= 0)"
	others, err := readFirst[values](ctx, r.db, "RETURN {node: COUNT { () } - COUNT { "+copies+" } - COUNT { "+matchSamples+" }, "+
		"relationship: COUNT { ()-->() } - COUNT { "+copies+"-->() }}", values{"run": r.info.Name})
	if err != nil {
		return full
	}
	each, fit := map[string]int64{"node": int64(r.info.Plan.Nodes) + 1, "relationship": int64(max(r.info.Plan.Edges, 1))}, limit
	for what, limit := range limits {
		fit = min(fit, (limit-field[int64](others, what))/each[what])
	}
	if fit < 1 {
		return notice.TooLarge.Errorf("%w: not one sample fits beside the rest, so drop other runs, or keep this one in a folder", full)
	}
	return notice.TooLarge.Errorf("%w: %s would fit, so replace the run by one with %v, or a few less to leave room for findings",
		full, words.Count(fit, "sample"), option.WriteSamples.IsInt(int(fit)))
}
