package neo4jsync

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"

	"github.com/jdmnull/jdmnull/notice"
)

const (
	connectTimeout = 8 * time.Second
	greetings      = 6
)

// Failures of [Connect] that callers may look for with [errors.Is], to say how
// their own users give a password or a certificate.
var (
	ErrLogin     = notice.Neo4j.Errorf("the login was refused")
	ErrAuthority = notice.Neo4j.Errorf("the certificate's authority is unknown")
)

// A Config says how to reach a database.
type Config struct {
	// URI is SCHEME://[USER[:PASSWORD]@]HOST[:PORT][/DATABASE]. What it gives
	// takes the place of the fields below.
	URI string
	// Username is "neo4j" if empty. Without a Password no login is made, which
	// suits a server that has authentication switched off.
	Username, Password string
	// Database is the user's home database if empty.
	Database string
	// RootCAs, if not nil, are the authorities that may sign the server's
	// certificate, in place of the system's. They need a +s scheme.
	RootCAs *x509.CertPool
}

// String returns the URI without its password, so that printing a Config is safe.
func (c Config) String() string { return Redact(c.URI) }

// Connect logs in, and checks that the database is there. It fails within
// seconds, with an error that names the likely cause and holds no password. A
// login that is refused is not repeated.
func Connect(ctx context.Context, c Config) (*DB, error) {
	t, err := c.target()
	if err != nil {
		return nil, err
	}
	if c.RootCAs != nil && !strings.HasSuffix(t.scheme, "+s") {
		return nil, notice.BadOption.Errorf("a certificate authority was given, but %s:// checks no certificate: use %s+s://", t.scheme, t.protocol())
	}
	auth := neo4j.NoAuth()
	if t.Password != "" {
		auth = neo4j.BasicAuth(t.Username, t.Password, "")
	}
	driver, err := neo4j.NewDriverWithContext(t.uri(), auth, func(d *config.Config) {
		d.UserAgent, d.TelemetryDisabled = "jdmnull", true
		d.TlsConfig = &tls.Config{RootCAs: c.RootCAs, MinVersion: tls.VersionTLS12}
	})
	if err != nil {
		return nil, notice.BadOption.Errorf("cannot use the URI %s: %w", t.uri(), err)
	}
	db := New(driver, t.Database)
	db.ownsDriver, db.name = true, c.String()
	if err := db.greet(ctx); err != nil {
		_ = db.Close(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, plain(notice.Neo4j, t.explain(err), errors.Join(err, kindOf(err)))
	}
	return db, nil
}

// greet tries again only where the connection was cut, as a few times tell that
// from a port that closes every connection.
func (db *DB) greet(ctx context.Context) (err error) {
	for range greetings {
		if err = db.greetOnce(ctx); err == nil || !wasCut(err) {
			break
		}
	}
	return err
}

func (db *DB) greetOnce(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	answers, err := db.transact(limited, neo4j.AccessModeRead, func(t tx) error {
		t.ctx = ctx // the server has answered, and may be slow over its first query
		summary, err := t.exec("RETURN 1", nil)
		if err != nil {
			return err
		}
		return checkVersion(summary.Server().Agent())
	})
	if err != nil && answers == 0 && limited.Err() != nil {
		return limited.Err()
	}
	return err
}

// wasCut goes by the error's text, for the reason given at explain.
func wasCut(err error) bool {
	return code(err) == "" && slices.ContainsFunc([]string{"EOF", "reset", "broken pipe", "forcibly closed"}, func(words string) bool {
		return strings.Contains(err.Error(), words)
	})
}

// checkVersion refuses servers that cannot take a label as a parameter.
func checkVersion(agent string) error {
	var major, minor int
	if n, _ := fmt.Sscanf(agent, "Neo4j/%d.%d", &major, &minor); n == 2 && (major < 5 || major == 5 && minor < 26) {
		return notice.Neo4j.Errorf("the server is %s, and 5.26 or later is needed", agent)
	}
	return nil
}

func kindOf(err error) error {
	switch {
	case code(err) == "Neo.ClientError.Security.Unauthorized":
		return ErrLogin
	case strings.Contains(err.Error(), "unknown authority"), strings.Contains(err.Error(), "not trusted"):
		return ErrAuthority
	}
	return nil
}

// explain words a failure to connect. Under neo4j:// the driver keeps only the
// text of a network error, so it is the text that tells them apart.
func (t target) explain(err error) string {
	switch code(err) {
	case "Neo.ClientError.Security.Unauthorized":
		if t.Password == "" {
			return fmt.Sprintf("Neo4j at %s needs a password, and none was given", t.address)
		}
		return fmt.Sprintf("Neo4j at %s refused the login of %q: the user name or the password is wrong", t.address, t.Username)
	case "Neo.ClientError.Security.AuthenticationRateLimit":
		return fmt.Sprintf("Neo4j at %s has locked %q out after too many wrong passwords: wait a little, and check the password", t.address, t.Username)
	case "Neo.ClientError.Security.CredentialsExpired":
		return fmt.Sprintf("Neo4j at %s wants the password of %q changed first: log in with Neo4j Browser or cypher-shell", t.address, t.Username)
	case "Neo.ClientError.Database.DatabaseNotFound":
		return fmt.Sprintf("Neo4j at %s has no database %q: check the name, or leave it out to use the home database", t.address, t.Database)
	}
	says := func(words string) bool { return strings.Contains(err.Error(), words) }
	switch {
	case code(err) != "":
	case says("connection refused"), says("actively refused"):
		return fmt.Sprintf("no server listens at %s: check that Neo4j is running, and its Bolt port (7687 by default)", t.address)
	case says("lookup "):
		return fmt.Sprintf("cannot find the host of %s: check its spelling", t.address)
	case says("HTTP"):
		return fmt.Sprintf("%s is an HTTP port: give Neo4j's Bolt port (7687 by default, where the browser's is 7474)", t.address)
	case errors.Is(kindOf(err), ErrAuthority):
		return fmt.Sprintf("the TLS certificate of %s is signed by an unknown authority: give that authority's certificate, or use %s+ssc:// to skip the check",
			t.address, t.protocol())
	case says("x509: "):
		_, why, _ := strings.Cut(err.Error(), "x509: ")
		return fmt.Sprintf("the TLS certificate of %s cannot be accepted: %s", t.address, why)
	case errors.Is(err, context.DeadlineExceeded), says("timeout"), says("timed out"):
		return fmt.Sprintf("no answer from %s in time: check the host, the port and any firewall", t.address)
	case t.encrypted() && (says("TLS") || says("tls: ") || wasCut(err)):
		return fmt.Sprintf("%s does not speak TLS on this port: check that it is the Bolt port, or use %s:// for a server without encryption", t.address, t.protocol())
	case wasCut(err):
		return fmt.Sprintf("%s closed the connection: if the server requires TLS, use %s+s://; otherwise check that this is its Bolt port", t.address, t.protocol())
	}
	return fmt.Sprintf("cannot use Neo4j at %s: %v", t.address, inPlainWords(err))
}
