// Package neo4jtest gives tests a real Neo4j server. Only tests import it.
//
// It connects only to servers that scripts/neo4j started, which it knows by
// their passwords before it sends a byte. A database of one's own in NEO4J_URI
// is therefore never touched.
package neo4jtest

import (
	"context"
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Server is a running scratch server.
type Server struct {
	URI, Username, Password string
	Driver                  neo4j.DriverWithContext

	home string // of a server that the test has to itself
}

// Shared returns the server that the environment names, which tests in all
// packages use at once. Without one it skips the test, or fails it if
// JDMNULL_REQUIRE_NEO4J is 1.
func Shared(t testing.TB) *Server {
	t.Helper()
	require(t)
	s := &Server{URI: os.Getenv("NEO4J_URI"), Username: os.Getenv("NEO4J_USERNAME"), Password: os.Getenv("NEO4J_PASSWORD")}
	s.connect(t)
	return s
}

func require(t testing.TB) {
	t.Helper()
	switch why := unusable(os.Getenv); {
	case why == "":
	case os.Getenv("JDMNULL_REQUIRE_NEO4J") == "1":
		t.Fatal(why)
	default:
		t.Skip(why)
	}
}

// unusable says why the environment names no scratch server, if it does not.
func unusable(env func(string) string) string {
	const advice = ": run export $(scripts/neo4j start), or use scripts/test"
	switch uri := env("NEO4J_URI"); {
	case uri == "":
		return "NEO4J_URI is not set" + advice
	case !strings.HasPrefix(uri, "neo4j://127.0.0.1:") || !strings.HasPrefix(env("NEO4J_PASSWORD"), "scratch-"):
		return "NEO4J_URI is not a scratch server, and is left alone" + advice
	}
	return ""
}

func (s *Server) connect(t testing.TB) {
	t.Helper()
	driver, err := neo4j.NewDriverWithContext(s.URI, neo4j.BasicAuth(s.Username, s.Password, ""))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = driver.Close(context.Background()) })
	s.Driver = driver
	s.Query(t, "RETURN 1") // a server that has just started takes its time
}

// Private returns a server for one test alone, with more settings. It is not
// started, and is erased when the test ends.
func Private(t testing.TB, settings ...string) *Server {
	t.Helper()
	require(t)
	s := &Server{home: t.TempDir()}
	if err := os.Mkdir(filepath.Join(s.home, "conf"), 0o700); err != nil {
		t.Fatal(err)
	}
	s.Configure(t, settings...)
	t.Cleanup(func() { s.Script(t, "erase") })
	return s
}

// Configure replaces a private server's own settings, from its next start.
func (s *Server) Configure(t testing.TB, settings ...string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(s.home, "conf", "extra.conf"), []byte(strings.Join(settings, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
}

// Command returns one of the project's scripts, set to use a private server.
func (s *Server) Command(t testing.TB, script string, args ...string) *exec.Cmd {
	t.Helper()
	if s.home == "" {
		t.Fatal("scripts are run only on a private server")
	}
	_, here, _, _ := runtime.Caller(0)
	cmd := exec.Command(filepath.Join(filepath.Dir(here), "..", "..", "scripts", script), args...)
	cmd.Env = append(os.Environ(), "JDMNULL_NEO4J_HOME="+s.home)
	return cmd
}

// Script runs scripts/neo4j on a private server, and returns what it printed.
func (s *Server) Script(t testing.TB, args ...string) string {
	t.Helper()
	out, err := s.Command(t, "neo4j", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("scripts/neo4j %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

// Start starts a private server, on the port that it had before.
func (s *Server) Start(t testing.TB) {
	t.Helper()
	fields := map[string]*string{"NEO4J_URI": &s.URI, "NEO4J_USERNAME": &s.Username, "NEO4J_PASSWORD": &s.Password}
	for line := range strings.Lines(s.Script(t, "start")) {
		if name, value, _ := strings.Cut(strings.TrimSpace(line), "="); fields[name] != nil {
			*fields[name] = value
		}
	}
	s.connect(t)
}

// Crash ends a private server as a power cut would.
func (s *Server) Crash(t testing.TB) {
	t.Helper()
	if s.home == "" {
		t.Fatal("only a private server may be crashed")
	}
	text, err := os.ReadFile(filepath.Join(s.home, "pid"))
	if err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("bash", "-c", `kill -9 "$0"`, strings.TrimSpace(string(text))).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	s.Script(t, "stop") // waits for its end
}

// Address returns the server's host and port.
func (s *Server) Address() string { return strings.TrimPrefix(s.URI, "neo4j://") }

// Env returns the variables that lead the command to the server.
func (s *Server) Env() map[string]string {
	return map[string]string{"NEO4J_URI": s.URI, "NEO4J_USERNAME": s.Username, "NEO4J_PASSWORD": s.Password}
}

// Unique returns a name that no other test uses.
func Unique(prefix string) string { return prefix + rand.Text()[:10] }
