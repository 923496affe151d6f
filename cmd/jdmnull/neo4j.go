package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/neo4jenv"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/notice"
)

// neo4jOptions are what the flags for Neo4j fill.
type neo4jOptions struct {
	in, out    neo4jenv.Layer
	caFile     string
	selection  neo4jsync.Selection
	properties []string
	dryRun     bool
	measures   []string
	store      neo4jsync.Store
	// besideRun is true if the graph is read from the database of a stored run.
	besideRun bool
	// origin is the network that was read from Neo4j, if any, whose keys and
	// properties a store copies with their types.
	origin neo4jsync.Network
}

// neo4jConnectionFlags returns the flags for reaching a server, whatever its role.
func (o *options) neo4jConnectionFlags() []cli.Flag {
	const g cliargs.Group = "Reaching Neo4j (with NEO4J_USERNAME and NEO4J_PASSWORD; the word neo4j stands for NEO4J_URI)"
	return []cli.Flag{
		g.Text(&o.neo4j.in.File, "env-file", "take the NEO4J_ variables from `FILE`, such as Aura's credentials file"),
		g.Text(&o.neo4j.in.Database, "database", "the database's `NAME` (default NEO4J_DATABASE, or the home database)"),
		g.Text(&o.neo4j.caFile, "ca-file", "trust the certificate authority in this PEM `FILE` too, for neo4j+s:// and bolt+s://"),
	}
}

// refuseConnection refuses those flags unless one of the locations is a server.
func (c *call) refuseConnection(locations ...string) error {
	return c.refuseIf(!slices.ContainsFunc(locations, isNeo4j), "without a Neo4j URI", cliargs.Names(c.neo4jConnectionFlags())...)
}

// A server is a database that has not been reached yet.
type server struct {
	neo4jsync.Config
	c *call
	// passwordFrom says where a password would be taken from.
	passwordFrom string
}

// newServer gathers the settings for a URI, or for NEO4J_URI if the location is
// the word neo4j or empty. One that keeps runs looks first at those that are for
// a destination alone.
func (c *call) newServer(location string, keepsRuns bool) (s *server, err error) {
	s = &server{c: c, passwordFrom: "NEO4J_PASSWORD, or give --env-file"}
	if keepsRuns {
		s.Config, err = neo4jenv.ForRuns(c.env, c.neo4j.in, c.neo4j.out)
	} else {
		s.Config, err = neo4jenv.ForSource(c.env, c.neo4j.in)
	}
	if location != "neo4j" && location != "" {
		s.URI = location
	}
	twoServers := isNeo4j(c.out) && isNeo4j(c.flags.Args().First())
	if keepsRuns && twoServers {
		s.passwordFrom = "NEO4J_OUT_PASSWORD, or give --out-env-file, if it is not that of SOURCE"
	}
	switch scheme, _, _ := strings.Cut(strings.ToLower(s.URI), "://"); {
	case err != nil:
	case s.URI == "" && location == "":
		err = usagef("give the server's URI, or --env-file, or set NEO4J_URI")
	case s.URI == "":
		err = usagef("the word neo4j stands for NEO4J_URI, which is not set: set it, give --env-file or a URI, or write ./neo4j for a file or folder")
	case !neo4jsync.IsURI(s.URI):
		err = usagef("%s is not a Neo4j URI: give one such as neo4j://localhost:7687 or neo4j+s://HOST, or the path of a file", s)
	case c.neo4j.caFile == "":
	case twoServers && !strings.HasSuffix(scheme, "+s"):
		c.console.Notef("--ca-file is not used for %s, which checks no certificate", s)
	default:
		s.RootCAs, err = neo4jenv.Authorities(c.neo4j.caFile)
	}
	return s, err
}

// connect logs in, until the command ends.
func (s *server) connect(ctx context.Context) (*neo4jsync.DB, error) {
	db, err := neo4jsync.Connect(ctx, s.Config)
	switch {
	case errors.Is(err, neo4jsync.ErrLogin):
		return nil, fmt.Errorf("%w; set %s", err, s.passwordFrom)
	case errors.Is(err, neo4jsync.ErrAuthority):
		return nil, fmt.Errorf("%w (--ca-file takes the certificate)", err)
	case err != nil:
		return nil, err
	}
	db.OnNotice = func(n *notice.Notice) { s.c.console.Notef("%s", n.Text(notice.Flags)) }
	s.c.closers = append(s.c.closers, func() error { return db.Close(ctx) })
	return db, nil
}
