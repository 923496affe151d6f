package neo4jsync_test

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

const secret = "s3cr@t:/#?% w0rd"

// refused checks the message of a failure to connect.
func refused(t *testing.T, c neo4jsync.Config, phrases ...string) error {
	t.Helper()
	_, err := neo4jsync.Connect(t.Context(), c)
	fails(t, err, phrases...)
	if text := fmt.Sprint(err, c); strings.Contains(text, "s3cr") || strings.Contains(text, "w0rd") || strings.Contains(text, "scratch-") {
		t.Errorf("the password is shown: %s", text)
	}
	return err
}

func TestPortsThatAreNotBolt(t *testing.T) {
	if testing.Short() {
		t.Skip("this waits for a silent port")
	}
	web := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(web.Close)
	closed := must(net.Listen("tcp", "127.0.0.1:0"))(t)
	succeeds(t, closed.Close())
	for address, want := range map[string]string{
		closed.Addr().String(): "no server listens at",
		// It answers as Neo4j's own HTTP port does, without waiting for a line's end.
		neo4jtest.Listen(t, func(c net.Conn) {
			_, _ = c.Read(make([]byte, 100))
			_, _ = io.WriteString(c, "HTTP/1.1 400 Bad Request\r\n\r\n")
		}): "is an HTTP port",
		web.Listener.Addr().String(): "no answer from",
	} {
		for _, scheme := range []string{"neo4j", "bolt"} {
			t.Run(scheme+" "+want, func(t *testing.T) {
				t.Parallel()
				_ = refused(t, neo4jsync.Config{URI: scheme + "://me:" + secret + "@" + address}, want, address)
			})
		}
	}
}

func TestBadURIs(t *testing.T) {
	for uri, want := range map[string]string{
		"http://me:" + secret + "@127.0.0.1": "not a Neo4j URI",
		"neo4j://me:" + secret + "@":         "no valid host",
		"neo4j://me:s3cret":                  "no valid host",
		"neo4j://":                           "no valid host",
	} {
		_ = refused(t, neo4jsync.Config{URI: uri}, want)
	}
}

func TestRedact(t *testing.T) {
	for given, want := range map[string]string{
		"neo4j://me:" + secret + "@host:7687/db": "neo4j://me@host:7687/db",
		"--out=bolt+s://me@firm:pw@[::1]:7687":   "--out=bolt+s://me@firm@[::1]:7687",
		"neo4j://me:s3cret":                      "neo4j://me",
		"neo4j://host:7687/db?policy=a":          "neo4j://host:7687/db?policy=a",
		"neo4j://[::1]:7687":                     "neo4j://[::1]:7687",
		"neo4j://me@host:7687":                   "neo4j://me@host:7687",
		"a:b@c.txt":                              "a:b@c.txt",
	} {
		if got := neo4jsync.Redact(given); got != want {
			t.Errorf("Redact(%q) = %q, want %q", given, got, want)
		}
	}
}

func TestLogins(t *testing.T) {
	server := neo4jtest.Shared(t)
	// A user of its own, so that a lock-out cannot touch other tests.
	user := neo4jtest.Unique("user")
	server.Query(t, "CREATE USER $user SET PASSWORD $password CHANGE NOT REQUIRED", "user", user, "password", secret)
	t.Cleanup(func() { server.Query(t, "DROP USER $user", "user", user) })

	for _, scheme := range []string{"neo4j", "bolt"} {
		uri := scheme + "://" + server.Address()
		// The third wrong password in a row would lock the user out.
		for range 2 {
			err := refused(t, neo4jsync.Config{URI: uri, Username: user, Password: secret + "x"}, "the password is wrong", user)
			if !errors.Is(err, neo4jsync.ErrLogin) {
				t.Errorf("%v is not an ErrLogin", err)
			}
		}
		for _, password := range []string{secret, url.PathEscape(secret)} {
			db := must(neo4jsync.Connect(t.Context(), neo4jsync.Config{URI: scheme + "://" + user + ":" + password + "@" + server.Address() + "/neo4j"}))(t)
			succeeds(t, db.Close(t.Context()))
		}
		_ = refused(t, neo4jsync.Config{URI: uri}, "needs a password")
		_ = refused(t, neo4jsync.Config{URI: uri, Password: server.Password, Database: "absent"}, `no database "absent"`)
		_ = refused(t, neo4jsync.Config{URI: scheme + "+s://" + server.Address(), Password: server.Password}, "does not speak TLS", "use "+scheme+"://")
	}
}

func TestTheCallersDriverStaysOpen(t *testing.T) {
	server, db := shared(t)
	succeeds(t, db.Close(t.Context()))
	succeeds(t, server.Driver.VerifyConnectivity(t.Context()))
}

func TestOldServersAreRefused(t *testing.T) {
	for agent, old := range map[string]bool{"Neo4j/4.4.30": true, "Neo4j/5.9.0": true, "Neo4j/5.26.0": false, "Neo4j/5.27-aura": false, "Neo4j/2026.08.1": false} {
		if err := neo4jsync.CheckVersion(agent); (err != nil) != old {
			t.Errorf("%s: got %v", agent, err)
		}
	}
}
