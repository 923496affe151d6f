package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/joho/godotenv"
	"github.com/urfave/cli/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/jdmnull/jdmnull/neo4jsync"
)

const neo4jConnectionCategory = "Reaching Neo4j (with NEO4J_USERNAME and NEO4J_PASSWORD; the word neo4j stands for NEO4J_URI)"

// neo4jConnectionFlags returns the flags for reaching a server, whatever its role.
func neo4jConnectionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: neo4jConnectionCategory, Name: "env-file", Usage: "take the NEO4J_ variables from `FILE`, such as Aura's credentials file"},
		&cli.StringFlag{Category: neo4jConnectionCategory, Name: "database", Usage: "the database's `NAME` (default NEO4J_DATABASE, or the home database)"},
		&cli.StringFlag{Category: neo4jConnectionCategory, Name: "ca-file", Usage: "trust the certificate authority in this PEM `FILE` too, for neo4j+s:// and bolt+s://"},
	}
}

// A server is a database that has not been reached yet, or has been once.
type server struct {
	c      *call
	config neo4jsync.Config
	db     *neo4jsync.DB
	// passwordFrom says where a password would be taken from.
	passwordFrom string
}

// newServer gathers the settings for a URI, or for NEO4J_URI if the location is
// the word neo4j or empty. One that keeps runs looks first at those
// that are for a destination alone.
func newServer(c *call, location string, keepsRuns bool) (*server, error) {
	setting, err := neo4jSettings(c, keepsRuns)
	if err != nil {
		return nil, err
	}
	s := &server{c: c, passwordFrom: "NEO4J_PASSWORD, or give --env-file", config: neo4jsync.Config{
		URI: location, Username: setting("USERNAME"), Password: setting("PASSWORD"), Database: setting("DATABASE"),
	}}
	if keepsRuns && c.flags.IsSet("out") && isNeo4j(c.flags.Args().First()) {
		s.passwordFrom = "NEO4J_OUT_PASSWORD, or give --out-env-file, if it is not that of SOURCE"
	}
	if location == "neo4j" || location == "" {
		s.config.URI = setting("URI")
	}
	switch {
	case s.config.URI == "" && location == "":
		return nil, usagef("give the server's URI, or --env-file, or set NEO4J_URI")
	case s.config.URI == "":
		return nil, usagef("the word neo4j stands for NEO4J_URI, which is not set: set it, give --env-file or a URI, or write ./neo4j for a file or folder")
	case !neo4jsync.IsURI(s.config.URI):
		return nil, usagef("%s is not a Neo4j URI: give one such as neo4j://localhost:7687 or neo4j+s://HOST, or the path of a file", s)
	}
	return s, s.trustAuthority()
}

// neo4jSettings returns the look-up of URI, USERNAME, PASSWORD and DATABASE. A
// flag comes before a file, and a file before the environment.
func neo4jSettings(c *call, keepsRuns bool) (func(name string) string, error) {
	type layer struct{ databaseFlag, fileFlag, prefix string }
	layers := []layer{{"database", "env-file", "NEO4J_"}}
	if out := (layer{"out-database", "out-env-file", "NEO4J_OUT_"}); keepsRuns && c.flags.IsSet(out.fileFlag) {
		layers = []layer{out} // nothing of the source's goes to a server that has a file of its own
	} else if keepsRuns {
		layers = append([]layer{out}, layers...)
	}
	var lookups []func(string) string
	for _, l := range layers {
		file, err := readEnvFile(c.flags.String(l.fileFlag))
		if err != nil {
			return nil, fmt.Errorf("--%s: %w", l.fileFlag, err)
		}
		flags := map[string]string{"DATABASE": c.flags.String(l.databaseFlag)}
		lookups = append(lookups, func(name string) string { return cmp.Or(flags[name], file["NEO4J_"+name], c.env(l.prefix+name)) })
	}
	return func(name string) (value string) {
		for _, lookup := range lookups {
			value = cmp.Or(value, lookup(name))
		}
		return value
	}, nil
}

func readEnvFile(path string) (map[string]string, error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// Windows editors add a byte-order mark, and may save UTF-16.
	text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	// A $ in a password is not a variable, so the parser is not shown it.
	settings, err := godotenv.UnmarshalBytes(bytes.ReplaceAll(text, []byte("$"), []byte{0}))
	if err != nil {
		// The parser's own message would quote the file, password and all.
		return nil, fmt.Errorf("%s is not a list of NAME=value lines", path)
	}
	found := false
	for name, value := range settings {
		settings[name] = strings.ReplaceAll(value, "\x00", "$")
		found = found || strings.HasPrefix(name, "NEO4J_")
	}
	if !found {
		return nil, fmt.Errorf("%s sets none of NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE", path)
	}
	return settings, nil
}

func (s *server) trustAuthority() error {
	path := s.c.flags.String("ca-file")
	if path == "" {
		return nil
	}
	scheme, _, _ := strings.Cut(strings.ToLower(s.config.URI), "://")
	if !strings.HasSuffix(scheme, "+s") && isNeo4j(s.c.flags.Args().First()) && isNeo4j(s.c.flags.String("out")) {
		s.c.console.Notef("--ca-file is not used for %s, which checks no certificate", s)
		return nil
	}
	pem, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("--ca-file: %w", err)
	}
	if s.config.RootCAs, err = x509.SystemCertPool(); err != nil {
		s.config.RootCAs = x509.NewCertPool()
	}
	if !s.config.RootCAs.AppendCertsFromPEM(pem) {
		return fmt.Errorf("--ca-file: %s holds no certificate: it needs one in PEM form, from a line -----BEGIN CERTIFICATE-----", path)
	}
	return nil
}

func (s *server) String() string { return s.config.String() }

// connect logs in on its first call.
func (s *server) connect(ctx context.Context) (*neo4jsync.DB, error) {
	if s.db != nil {
		return s.db, nil
	}
	db, err := neo4jsync.Connect(ctx, s.config)
	switch {
	case errors.Is(err, neo4jsync.ErrLogin):
		return nil, fmt.Errorf("%w; set %s", err, s.passwordFrom)
	case errors.Is(err, neo4jsync.ErrAuthority):
		return nil, fmt.Errorf("%w (--ca-file takes the certificate)", err)
	case err != nil:
		return nil, err
	}
	db.Notify = func(message string) { s.c.console.Notef("%s", message) }
	s.db = db
	return db, nil
}

// Close ends the connections, if there are any.
func (s *server) Close() error {
	if s.db == nil {
		return nil
	}
	return s.db.Close(s.c.ctx)
}
